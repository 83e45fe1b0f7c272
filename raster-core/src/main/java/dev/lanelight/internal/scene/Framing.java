package dev.lanelight.internal.scene;

import dev.lanelight.Camera;
import dev.lanelight.LanelightException;
import dev.lanelight.internal.scene.camera.Bearing;
import dev.lanelight.internal.scene.camera.Lens;
import dev.lanelight.internal.scene.camera.PlaceableCamera;
import dev.lanelight.internal.scene.camera.Viewpoint;
import dev.lanelight.internal.scene.material.MaterialData;
import dev.lanelight.internal.scene.mesh.Bounds;
import dev.lanelight.internal.scene.mesh.MeshData;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.joml.Matrix4d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.joml.Vector4d;
import org.jspecify.annotations.Nullable;

/** A camera that frames some objects: it stands as close as it can while every vertex stays in view, with a margin. */
public final class Framing implements PlaceableCamera {
    private static final double USUAL_FILL = 0.88;

    private static final double WIDEST_MARGIN = 0.45;
    /**
     * With more vertices than this, the objects' bounding boxes are framed in place of their vertices, to save time.
     */
    private static final long MAX_VERTICES = 4_000_000;

    /**
     * A scene with at most this many objects is framed by its vertices however many it has. That takes far less time
     * than reading such a scan did.
     */
    private static final int FEW_OBJECTS = 64;

    private record Placed(int width, int height, Viewpoint viewpoint) {}

    private final List<SceneObject> objects;

    /** The camera's axes and lens. Its position is ignored. */
    private final Viewpoint start;

    /** The fraction of the picture's width or height that the objects span. */
    private final double fill;

    private volatile @Nullable Placed last;

    public Framing(List<SceneObject> objects, Lens lens) {
        this(objects, Bearing.USUAL.viewpoint(lens), USUAL_FILL);
    }

    private Framing(List<SceneObject> objects, Viewpoint start, double fill) {
        this.fill = fill;
        this.objects = objects;
        this.start = start;
    }

    /** Returns the framing of other objects from the same side. */
    public Framing of(List<SceneObject> others) {
        return new Framing(others, start, fill);
    }

    /** Returns the framing of the same objects from another side. */
    public Framing from(Bearing bearing) {
        return new Framing(objects, bearing.viewpoint(start.lens()), fill);
    }

    /**
     * Returns the framing for a turntable. It fits the upright cylinder that the objects sweep as they turn about the
     * centre of their bounds.
     */
    public static Framing fromAllRound(List<SceneObject> objects, Bounds bounds) {
        if (bounds.isEmpty()) {
            return new Framing(objects, Lens.DEFAULT);
        }
        int sides = 32;
        Vector3d centre = bounds.center();
        Framing tight = new Framing(objects, Lens.DEFAULT);
        List<Vector3d> directions = IntStream.range(0, sides)
                .mapToObj(i -> new Vector3d(
                        StrictMath.cos(2 * Math.PI * i / sides), 0, StrictMath.sin(2 * Math.PI * i / sides)))
                .toList();
        double radius = directions.stream()
                .mapToDouble(direction -> tight.reach(direction) - direction.dot(centre))
                .max()
                .orElseThrow();
        float[][] rims = new float[3][2 * sides];
        for (int i = 0; i < 2 * sides; i++) {
            rims[0][i] = (float) (radius * directions.get(i / 2).x);
            rims[1][i] = (float) ((i % 2 == 0 ? bounds.minY() : bounds.maxY()) - centre.y);
            rims[2][i] = (float) (radius * directions.get(i / 2).z);
        }
        return new Framing(
                List.of(new SceneObject(
                        new MeshData(Map.of(MeshData.POSITION, rims), new int[0]),
                        MaterialData.DEFAULT,
                        new Matrix4d().translation(centre))),
                Lens.DEFAULT);
    }

    @Override
    public Framing withMargin(double margin) {
        return new Framing(objects, start, fillWith(margin));
    }

    /** Returns the fraction of a picture that is left between two margins. */
    public static double fillWith(double margin) {
        if (!(margin >= 0 && margin <= WIDEST_MARGIN)) {
            throw new LanelightException(
                    "the margin is a fraction of the picture from 0 to " + WIDEST_MARGIN + ", not " + margin);
        }
        return 1 - 2 * margin;
    }

    /**
     * Changes framing cameras so that they all show the scene at the scale of the one that shows it smallest. In perspective, that is
     * the scale at the depth of the scene's centre.
     */
    public static List<Viewpoint> atOneScale(List<Viewpoint> cameras, Vector3dc centre) {
        ToDoubleFunction<Viewpoint> depth =
                camera -> new Vector3d(centre).sub(camera.eye()).dot(camera.forward());
        double farthest = cameras.stream().mapToDouble(depth).max().orElseThrow();
        double tallest = cameras.stream()
                .mapToDouble(camera -> camera.lens().halfHeight())
                .max()
                .orElseThrow();
        return cameras.stream()
                .map(camera -> new Viewpoint(
                        new Vector3d(camera.forward())
                                .mul(depth.applyAsDouble(camera) - farthest)
                                .add(camera.eye()),
                        camera.forward(),
                        camera.right(),
                        camera.up(),
                        camera.lens().withHalfHeight(tallest),
                        null))
                .toList();
    }

    @Override
    public Lens lens() {
        return start.lens();
    }

    @Override
    public Framing withLens(UnaryOperator<Lens> change) {
        return new Framing(objects, start.withLens(change), fill);
    }

    @Override
    public Camera withUp(Vector3dc up) {
        return new Framing(objects, start.withUp(up), fill);
    }

    @Override
    public Viewpoint place(int width, int height) {
        Placed placed = last;
        if (placed == null || placed.width() != width || placed.height() != height) {
            Lens lens = start.lens().fittedTo(width, height);
            double aspect = lens.viewAspect(width, height);
            placed = new Placed(width, height, lens.orthographic() ? fitBox(lens, aspect) : fitFrustum(lens, aspect));
            last = placed;
        }
        return placed.viewpoint();
    }

    /**
     * Pushes each side plane of the frustum against the scene. Of the horizontal and the vertical pair of planes, the one
     * that meets farther back sets the camera's distance.
     */
    private Viewpoint fitFrustum(Lens lens, double aspect) {
        Vector3d eye = new Vector3d();
        // The ray through the middle of the picture leans off the camera's axis if the principal point is off centre.
        Vector3d middleRay = new Vector3d(start.forward());
        double along = Double.POSITIVE_INFINITY;
        for (int axis = 0; axis < 2; axis++) {
            Vector3dc sideways = axis == 0 ? start.right() : start.up();
            double slope = lens.halfHeight() * fill * (axis == 0 ? aspect : 1);
            double lean = 2 * lens.halfHeight() * (axis == 0 ? -aspect * lens.shiftRight() : lens.shiftDown());
            double high = reach(new Vector3d(start.forward()).mul(-slope - lean).add(sideways));
            double low = reach(new Vector3d(start.forward()).mul(-slope + lean).sub(sideways));
            eye.fma((high - low) / 2, sideways);
            middleRay.fma(lean, sideways);
            along = Math.min(along, -(high + low) / (2 * slope));
        }
        return standingAt(eye.fma(along, middleRay), lens);
    }

    /** Centres an orthographic view on the scene, and stands back from it by the scene's size. */
    private Viewpoint fitBox(Lens lens, double aspect) {
        Vector3d eye = new Vector3d();
        double halfHeight = 0;
        for (int axis = 0; axis < 2; axis++) {
            Vector3dc sideways = axis == 0 ? start.right() : start.up();
            double high = reach(new Vector3d(sideways));
            double low = reach(new Vector3d(sideways).negate());
            eye.fma((high - low) / 2, sideways);
            halfHeight = Math.max(halfHeight, (high + low) / (2 * fill * (axis == 0 ? aspect : 1)));
        }
        eye.fma(-reach(new Vector3d(start.forward()).negate()) - 2 * halfHeight, start.forward());
        return standingAt(eye, lens.halfHeight() > 0 ? lens : lens.withHalfHeight(halfHeight > 0 ? halfHeight : 1));
    }

    private Viewpoint standingAt(Vector3d eye, Lens lens) {
        return new Viewpoint(
                eye.isFinite() ? eye : start.eye(), start.forward(), start.right(), start.up(), lens, null);
    }

    private double reach(Vector3d direction) {
        long vertices = 0;
        for (SceneObject object : objects) {
            vertices += object.mesh().vertexCount();
        }
        double furthest = Double.NEGATIVE_INFINITY;
        for (SceneObject object : objects) {
            double ofBox = object.bounds().reach(new Vector3d(), direction.x, direction.y, direction.z);
            if (!object.bounds().isEmpty() && ofBox > furthest) {
                furthest = Math.max(
                        furthest,
                        (vertices > MAX_VERTICES && objects.size() > FEW_OBJECTS) || !object.isRigid()
                                ? ofBox
                                : reach(object, direction));
            }
        }
        return furthest;
    }

    private static double reach(SceneObject object, Vector3d direction) {
        Vector4d local = new Vector4d(direction, 0).mulTranspose(object.transform());
        float[][] p = object.mesh().positions();
        // The stray points of a point cloud lie outside its bounds, and are not framed.
        Bounds counted = object.mesh().has(MeshData.POINTS) ? object.mesh().bounds() : null;
        double furthest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < p[0].length; i++) {
            if (counted != null && !counted.contains(p[0][i], p[1][i], p[2][i])) {
                continue;
            }
            double distance = local.x * p[0][i] + local.y * p[1][i] + local.z * p[2][i];
            furthest = distance > furthest && Double.isFinite(distance) ? distance : furthest;
        }
        return furthest + local.w;
    }
}
