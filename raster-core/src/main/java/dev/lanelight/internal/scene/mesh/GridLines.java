package dev.lanelight.internal.scene.mesh;

import java.util.function.Consumer;
import org.joml.Matrix4dc;
import org.joml.Vector3d;
import org.joml.Vector3ic;

/** Finds where a mesh crosses the lines of a grid, whose points lie at whole coordinates from 0. */
public final class GridLines {
    /** Receives one crossing. */
    @FunctionalInterface
    public interface Listener {
        /**
         * {@code u} and {@code v} are the line's coordinates on the two axes that follow its own, and {@code along} is where it is
         * crossed. {@code entering} says whether the line meets the front of the triangle as its coordinate grows. The triangle's corners must not be kept.
         */
        void crossed(int axis, int u, int v, double along, boolean entering, Vector3d[] triangle);
    }

    /** The lines are moved off the whole numbers by these amounts, so that none runs exactly through an edge. */
    private static final double NUDGE_U = 1.31e-6;

    private static final double NUDGE_V = 0.73e-6;

    private GridLines() {}

    /** Hands the corners of each finite triangle to a consumer, which must not keep them. */
    public static void forEachTriangle(MeshData mesh, Matrix4dc transform, Consumer<Vector3d[]> consumer) {
        float[][] positions = mesh.attribute(MeshData.POSITION);
        Vector3d[] corners = {new Vector3d(), new Vector3d(), new Vector3d()};
        for (int first = 0; first < mesh.indices().length; first += 3) {
            for (int i = 0; i < 3; i++) {
                int vertex = mesh.indices()[first + i];
                transform.transformPosition(
                        corners[i].set(positions[0][vertex], positions[1][vertex], positions[2][vertex]));
            }
            if (corners[0].isFinite() && corners[1].isFinite() && corners[2].isFinite()) {
                consumer.accept(corners);
            }
        }
    }

    public static void cross(MeshData mesh, Matrix4dc toGrid, Vector3ic counts, Listener listener) {
        forEachTriangle(mesh, toGrid, corners -> {
            for (int axis = 0; axis < 3; axis++) {
                cross(corners, axis, counts, listener);
            }
        });
    }

    private static void cross(Vector3d[] corners, int axis, Vector3ic counts, Listener listener) {
        int first = (axis + 1) % 3;
        int second = (axis + 2) % 3;
        int lastU = Math.min(counts.get(first) - 1, (int) Math.floor(highest(corners, first) - NUDGE_U));
        int lastV = Math.min(counts.get(second) - 1, (int) Math.floor(highest(corners, second) - NUDGE_V));
        for (int u = Math.max(0, (int) Math.ceil(lowest(corners, first) - NUDGE_U)); u <= lastU; u++) {
            for (int v = Math.max(0, (int) Math.ceil(lowest(corners, second) - NUDGE_V)); v <= lastV; v++) {
                double a = area(corners[1], corners[2], first, second, u + NUDGE_U, v + NUDGE_V);
                double b = area(corners[2], corners[0], first, second, u + NUDGE_U, v + NUDGE_V);
                double c = area(corners[0], corners[1], first, second, u + NUDGE_U, v + NUDGE_V);
                if ((a > 0 && b > 0 && c > 0) || (a < 0 && b < 0 && c < 0)) {
                    listener.crossed(
                            axis,
                            u,
                            v,
                            (a * corners[0].get(axis) + b * corners[1].get(axis) + c * corners[2].get(axis))
                                    / (a + b + c),
                            a < 0,
                            corners);
                }
            }
        }
    }

    /** Returns twice the signed area between an edge and the point (u, v), in the plane of two axes. */
    private static double area(Vector3d from, Vector3d to, int first, int second, double u, double v) {
        return (from.get(first) - u) * (to.get(second) - v) - (from.get(second) - v) * (to.get(first) - u);
    }

    static double lowest(Vector3d[] corners, int axis) {
        return Math.min(Math.min(corners[0].get(axis), corners[1].get(axis)), corners[2].get(axis));
    }

    static double highest(Vector3d[] corners, int axis) {
        return Math.max(Math.max(corners[0].get(axis), corners[1].get(axis)), corners[2].get(axis));
    }
}
