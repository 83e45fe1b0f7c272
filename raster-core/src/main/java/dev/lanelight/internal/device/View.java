package dev.lanelight.internal.device;

import dev.lanelight.internal.scene.camera.Lens;
import dev.lanelight.internal.scene.camera.Viewpoint;
import dev.lanelight.internal.scene.mesh.Bounds;
import org.joml.Matrix4d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;

/**
 * A camera together with a picture size and clip planes that are fitted to a scene. Lengths are in centimetres, as in
 * the shaders.
 */
public final class View {
    public static final double CENTIMETRES = 100;
    /**
     * The smallest ratio of the near plane's distance to the far plane's. Reversed float depth stays precise with so
     * close a near plane, so no geometry needs to be clipped.
     */
    private static final double NEAR_OVER_FAR = 1e-6;

    private final Viewpoint camera;
    private final int width;
    private final int height;
    private final double halfWidth;
    private final double halfHeight;
    private final double pixelWidth;
    private final double pixelHeight;

    /** The number of pixels by which the picture is shifted right and down from the camera's axis. */
    private final double shiftX;

    private final double shiftY;
    private final double sceneNear;
    private final double sceneFar;
    private final double near;
    private final double far;

    /** The view depths between which the scene lies, and those of the near and the far clip plane. */
    private record Depths(double sceneNear, double sceneFar, double near, double far) {}

    public View(Viewpoint camera, Bounds scene, int width, int height) {
        this(camera, fit(camera, scene), width, height);
    }

    private View(Viewpoint camera, Depths depths, int width, int height) {
        this(
                camera,
                depths,
                width,
                height,
                camera.lens().shiftRight() * width,
                camera.lens().shiftDown() * height);
    }

    /** Returns this view with its picture shifted further right and down by some pixels, as a shift lens does. */
    public View shifted(double right, double down) {
        return new View(
                camera, new Depths(sceneNear, sceneFar, near, far), width, height, shiftX + right, shiftY + down);
    }

    /** Returns the world position of a corner of the picture, numbered as in {@link Viewpoint#corner}, at a depth in metres. */
    public Vector3d corner(int index, double depth) {
        double scale = isOrthographic() ? 1 / CENTIMETRES : depth;
        return camera.corner(index, depth, camera.lens().viewAspect(width, height))
                .sub(new Vector3d(camera.right()).mul(shiftX * (pixelWidth * scale)))
                .add(new Vector3d(camera.up()).mul(shiftY * (pixelHeight * scale)));
    }

    /** Returns the distance from the camera's axis to the farthest corner of the picture, in the unit of the lens's half height. */
    public double cornerReach() {
        return camera.lens().halfHeight()
                * StrictMath.hypot(
                        1 + 2 * Math.abs(shiftY) / height,
                        (width + 2 * Math.abs(shiftX)) / height * (pixelWidth / pixelHeight));
    }

    /**
     * The numbers that fix a view's projection.
     *
     * @param halfWidth half the picture's width in centimetres, which in perspective is at a depth of 1
     * @param shiftX the pixels by which the picture is shifted right of the camera's axis
     */
    public record Projection(
            double halfWidth, double halfHeight, double near, double far, double shiftX, double shiftY) {}

    /** Returns a view with exactly this projection. The camera's axes may be left-handed. */
    public static View of(Viewpoint camera, Projection projection, int width, int height) {
        return new View(
                camera,
                new Depths(projection.near, projection.far, projection.near, projection.far),
                width,
                height,
                projection.shiftX,
                projection.shiftY,
                projection);
    }

    public Projection projection() {
        return new Projection(halfWidth, halfHeight, near, far, shiftX, shiftY);
    }

    private View(Viewpoint camera, Depths depths, int width, int height, double shiftX, double shiftY) {
        this(camera, depths, width, height, shiftX, shiftY, null);
    }

    private View(
            Viewpoint camera,
            Depths depths,
            int width,
            int height,
            double shiftX,
            double shiftY,
            @Nullable Projection exact) {
        this.shiftX = shiftX;
        this.shiftY = shiftY;
        this.camera = camera;
        this.width = width;
        this.height = height;
        halfHeight =
                exact != null ? exact.halfHeight : camera.lens().halfHeight() * (isOrthographic() ? CENTIMETRES : 1);
        boolean squarePixels = exact == null && camera.lens().calibration() == null;
        halfWidth = exact != null
                ? exact.halfWidth
                : squarePixels
                        ? halfHeight * width / height
                        : halfHeight * camera.lens().viewAspect(width, height);
        pixelHeight = 2 * halfHeight / height;
        pixelWidth = squarePixels ? pixelHeight : 2 * halfWidth / width;
        sceneNear = depths.sceneNear();
        sceneFar = depths.sceneFar();
        near = depths.near();
        far = depths.far();
    }

    /** Returns a square view with these clip planes, which are in metres. */
    public static View between(Viewpoint camera, double near, double far, int side) {
        return new View(
                camera,
                new Depths(near * CENTIMETRES, far * CENTIMETRES, near * CENTIMETRES, far * CENTIMETRES),
                side,
                side);
    }

    private static Depths fit(Viewpoint camera, Bounds scene) {
        Vector3dc forward = camera.forward();
        double furthest = scene.reach(camera.eye(), forward.x(), forward.y(), forward.z()) * CENTIMETRES;
        boolean ahead = furthest > 0 && Double.isFinite(furthest);
        double sceneFar = ahead ? furthest : CENTIMETRES;
        double sceneNear = ahead
                ? Math.clamp(
                        -scene.reach(camera.eye(), -forward.x(), -forward.y(), -forward.z()) * CENTIMETRES,
                        0,
                        sceneFar * 0.999)
                : 0;
        double near = Math.max(
                camera.lens().orthographic() ? sceneNear * 0.99 : Math.max(sceneNear / 2, sceneFar * NEAR_OVER_FAR),
                Math.min(camera.lens().near() * CENTIMETRES, sceneFar * 1.005));
        return new Depths(sceneNear, sceneFar, near, sceneFar * 1.01);
    }

    public Region whole() {
        return new Region(0, 0, width, height);
    }

    /**
     * Returns the two numbers with which shaders turn device depth into view depth: {@code DepthPlanes} in
     * {@code View.hlsl}.
     */
    public double[] depthPlanes() {
        return new double[] {isOrthographic() ? far : near, far - near};
    }

    public Viewpoint camera() {
        return camera;
    }

    public int width() {
        return width;
    }

    public int height() {
        return height;
    }

    public boolean isOrthographic() {
        return camera.lens().orthographic();
    }

    /** Returns the angle that the central pixel spans, in radians. It is 0 in an orthographic view. */
    public double pixelAngle() {
        return isOrthographic() ? 0 : pixelHeight;
    }

    /** Returns a pixel's width over its height, which is 1 unless the camera's focal lengths differ. */
    public double pixelAspect() {
        return pixelWidth / pixelHeight;
    }

    /** Returns whether some of the scene lies beyond the camera's own far plane. */
    public boolean cutsScene() {
        return camera.lens().far() * CENTIMETRES < sceneFar;
    }

    double depth(float deviceZ) {
        return isOrthographic() ? far - deviceZ * (far - near) : near / deviceZ;
    }

    double x(double pixelX, double depth) {
        return ((pixelX - shiftX) * pixelWidth - halfWidth) * (isOrthographic() ? 1 : depth);
    }

    double y(double pixelY, double depth) {
        return (halfHeight - (pixelY - shiftY) * pixelHeight) * (isOrthographic() ? 1 : depth);
    }

    /** Returns the view depth of the farthest corner of a box. The box and the result are in metres. */
    public double farthest(Bounds box) {
        return box.reach(
                camera.eye(),
                camera.forward().x(),
                camera.forward().y(),
                camera.forward().z());
    }

    /**
     * Returns the pixels that a box in world metres may cover, as left, top, right and bottom. They may lie outside the
     * picture, and are infinite if the box reaches behind the eye.
     */
    public double[] pixelBounds(Bounds box) {
        double infinity = Double.POSITIVE_INFINITY;
        double[] bounds = {infinity, infinity, -infinity, -infinity};
        for (int corner = 0; corner < 8; corner++) {
            Vector3d offset = box.corner(corner).sub(camera.eye()).mul(CENTIMETRES);
            double depth = isOrthographic() ? 1 : offset.dot(camera.forward());
            if (!(depth > 0)) {
                return new double[] {-infinity, -infinity, infinity, infinity};
            }
            double x = (offset.dot(camera.right()) / depth + halfWidth) / pixelWidth + shiftX;
            double y = (halfHeight - offset.dot(camera.up()) / depth) / pixelHeight + shiftY;
            bounds = new double[] {
                Math.min(bounds[0], x), Math.min(bounds[1], y), Math.max(bounds[2], x), Math.max(bounds[3], y)
            };
        }
        return bounds;
    }

    /**
     * Tests a box in world metres against the frustum of a region. The test is conservative: false means that the box
     * is wholly outside.
     */
    public boolean sees(Bounds box, Region region) {
        return farthest(box) >= 0
                && reaches(box, camera.right(), 1, x(region.x() - 1, 1))
                && reaches(box, camera.right(), -1, x(region.right() + 1, 1))
                && reaches(box, camera.up(), 1, y(region.bottom() + 1, 1))
                && reaches(box, camera.up(), -1, y(region.y() - 1, 1));
    }

    private boolean reaches(Bounds box, Vector3dc axis, int inward, double edge) {
        double slope = isOrthographic() ? 0 : edge;
        Vector3dc ahead = camera.forward();
        double reach = box.reach(
                camera.eye(),
                inward * (axis.x() - slope * ahead.x()),
                inward * (axis.y() - slope * ahead.y()),
                inward * (axis.z() - slope * ahead.z()));
        return reach * CENTIMETRES >= (isOrthographic() ? inward * edge : 0);
    }

    /**
     * Returns the matrix from translated world space to clip space, with the image shifted right and down by these
     * numbers of pixels.
     */
    private double[] toClip(double right, double down) {
        double[] toClip = new double[16];
        for (int axis = 0; axis < 3; axis++) {
            toClip[4 * axis] = camera.right().get(axis) / halfWidth;
            toClip[4 * axis + 1] = camera.up().get(axis) / halfHeight;
            toClip[4 * axis + 2] = isOrthographic() ? -camera.forward().get(axis) / (far - near) : 0;
            toClip[4 * axis + 3] = isOrthographic() ? 0 : camera.forward().get(axis);
        }
        toClip[14] = isOrthographic() ? far / (far - near) : near;
        toClip[15] = isOrthographic() ? 1 : 0;
        for (int row = 0; row < 16 && (right != 0 || down != 0); row += 4) {
            toClip[row] += toClip[row + 3] * 2 * right / width;
            toClip[row + 1] -= toClip[row + 3] * 2 * down / height;
        }
        return toClip;
    }

    /** Returns the matrix from world metres to clip space, for column vectors. */
    public Matrix4d worldToClip() {
        return new Matrix4d()
                .set(toClip(shiftX, shiftY))
                .scale(CENTIMETRES)
                .translate(camera.eye().negate(new Vector3d()));
    }

    /**
     * Shifts the projection in constants that {@link #describe} has filled by a fraction of a pixel, for antialiasing.
     */
    public void jitter(Constants constants, double jitterX, double jitterY) {
        double right = shiftX + jitterX;
        double down = shiftY + jitterY;
        constants
                .set("TranslatedWorldToClip", toClip(right, down))
                .set("ScreenOrigin", 1 + 2 * right / width, 1 + 2 * down / height);
    }

    /** Returns the nearest and the farthest view depth of the scene. */
    public double[] sceneDepths() {
        return new double[] {sceneNear, sceneFar};
    }

    private double[] previousToClip() {
        View previous = new View(camera.previous(), new Depths(sceneNear, sceneFar, near, far), width, height);
        return previous.toClip(
                previous.shiftX + shiftX - camera.lens().shiftRight() * width,
                previous.shiftY + shiftY - camera.lens().shiftDown() * height);
    }

    /** Fills in the camera's part of the constants in {@code Common/View.hlsl}. */
    public Constants describe(Constants constants) {
        double[] toClip = toClip(shiftX, shiftY);
        Lens lens = camera.lens();
        return constants
                .set("TranslatedWorldToClip", toClip)
                .set("ScreenOrigin", 1 + 2 * shiftX / width, 1 + 2 * shiftY / height)
                .set(
                        "PreviousTranslatedWorldToClip",
                        camera.before() == null && shiftX == 0 && shiftY == 0 ? toClip : previousToClip())
                .set("FarClipPlane", Math.min(lens.far() * CENTIMETRES, far))
                .set("ViewOrigin", camera.eye(), 1)
                .set("PreviousViewOrigin", camera.previous().eye(), 1)
                .set("ViewForward", camera.forward(), 1)
                .set("ViewRight", camera.right(), halfWidth)
                .set("ViewUp", camera.up(), halfHeight)
                .set("PixelToScreenScale", 2.0 / width, 2.0 / height)
                .set("DepthPlanes", depthPlanes())
                .set("SceneDepthRange", sceneNear, sceneFar);
    }
}
