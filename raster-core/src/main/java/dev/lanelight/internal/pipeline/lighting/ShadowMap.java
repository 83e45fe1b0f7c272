package dev.lanelight.internal.pipeline.lighting;

import dev.lanelight.internal.device.Constants;
import dev.lanelight.internal.device.Region;
import dev.lanelight.internal.device.View;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.scene.camera.Viewpoint;
import dev.lanelight.internal.scene.mesh.Bounds;
import java.util.List;
import java.util.function.Predicate;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/**
 * One shadow map: the view from a light onto some shadow casters.
 *
 * @param camera the light's view. For a cube, its axes define the six faces
 * @param near the distance of the near plane, in metres, as is {@code far}
 * @param transition the view depths of the main camera over which a cascade fades into the next
 * @param used the texels that shaders can read, so that the rest need not be drawn
 */
record ShadowMap(
        Projection projection,
        Viewpoint camera,
        double near,
        double far,
        int side,
        Predicate<SceneObject> casters,
        double[] transition,
        Region used) {
    /** The kinds of map, in the order of their numbers in {@code ShadowMaps.hlsl}. */
    enum Projection {
        ORTHOGRAPHIC,
        PERSPECTIVE,
        CUBE
    }

    /** The width in texels of the border around a map, which only the shadow filter reads. */
    static final int BORDER = 8;

    /** Enlarges a map's half-size so that the area that must be covered fits inside the border. */
    static double widened(double halfSize, int side) {
        return halfSize * side / (side - 2 * BORDER);
    }

    int columns() {
        return projection == Projection.CUBE ? 3 : 1;
    }

    int rows() {
        return projection == Projection.CUBE ? 2 : 1;
    }

    /**
     * Returns the view of one face. A cube's faces lie in three columns, one for each axis; the first row looks along
     * the axis and the second against it.
     */
    View view(int column, int row) {
        if (projection != Projection.CUBE) {
            return View.between(camera, near, far, side);
        }
        List<Vector3dc> axes = List.of(camera.right(), camera.up(), new Vector3d(camera.forward()).negate());
        return View.between(
                Viewpoint.along(
                        camera.eye(),
                        new Vector3d(axes.get(column)).mul(1 - 2 * row),
                        axes.get((column + 1) % 3),
                        camera.lens()),
                near,
                far,
                side);
    }

    /** Returns a box around everything that one face of this map can shadow. */
    Bounds reach(View face) {
        Viewpoint from = face.camera();
        Vector3d low = new Vector3d(Double.POSITIVE_INFINITY);
        Vector3d high = new Vector3d(Double.NEGATIVE_INFINITY);
        for (int corner = 0; corner < 8; corner++) {
            Vector3d p = from.corner(corner, corner < 4 ? near : far, 1);
            low.min(p);
            high.max(p);
        }
        return new Bounds(low.x, low.y, low.z, high.x, high.y, high.z);
    }

    /**
     * Returns this orthographic map with only the texels that some points project to marked as used, plus {@code slack}
     * texels on each side.
     */
    ShadowMap readAbout(List<Vector3d> points, int slack) {
        Bounds box = Bounds.EMPTY;
        for (Vector3d point : points) {
            Vector3d offset = new Vector3d(point)
                    .sub(camera.eye())
                    .mul(side / (2 * camera.lens().halfHeight()));
            box = box.with(
                    Math.clamp(side / 2.0 + offset.dot(camera.right()), 0, side - 1),
                    Math.clamp(side / 2.0 - offset.dot(camera.up()), 0, side - 1),
                    0);
        }
        Region part = new Region(
                (int) box.minX(),
                (int) box.minY(),
                (int) (box.maxX() - box.minX()) + 1,
                (int) (box.maxY() - box.minY()) + 1);
        return new ShadowMap(projection, camera, near, far, side, casters, transition, part.grown(slack, side, side));
    }

    /** Writes this map's element of the shadow map buffer. Its top-left texel is (x, y) in the atlas. */
    void describe(Constants buffer, Vector3dc eye, int x, int y) {
        Vector3dc right = camera.right();
        Vector3dc up = camera.up();
        Vector3dc ahead = camera.forward();
        double unit = projection == Projection.ORTHOGRAPHIC ? View.CENTIMETRES : 1;
        buffer.set("Origin", new Vector3d(camera.eye()).sub(eye), View.CENTIMETRES)
                .setInt("Projection", projection.ordinal())
                .set(
                        "Axes",
                        right.x(),
                        right.y(),
                        right.z(),
                        up.x(),
                        up.y(),
                        up.z(),
                        -ahead.x(),
                        -ahead.y(),
                        -ahead.z())
                .set("Scale", side / (2 * camera.lens().halfHeight() * unit))
                .set("Centre", x + side / 2.0, y + side / 2.0)
                .set("Side", side)
                .set("DepthPlanes", View.between(camera, near, far, side).depthPlanes())
                .set("Transition", transition[0] * View.CENTIMETRES, transition[1] * View.CENTIMETRES);
    }
}
