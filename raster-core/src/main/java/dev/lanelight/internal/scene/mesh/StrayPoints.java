package dev.lanelight.internal.scene.mesh;

import java.util.stream.IntStream;

/** Finds the extent of a point cloud without the few far outliers that scanners and photogrammetry leave. */
final class StrayPoints {
    /** At most this fraction of the points, on each side of each axis, can count as strays. */
    private static final double MAX_SHARE = 0.01;

    private static final int SAMPLES = 20_000;

    private StrayPoints() {}

    /** Returns the bounds of the points that are no further from the bulk of the cloud than the bulk is wide. */
    static Bounds boundsWithout(float[][] positions) {
        double[][] bulk = new double[3][];
        double width = 0;
        for (int axis = 0; axis < 3; axis++) {
            bulk[axis] = middleRange(positions[axis]);
            width = Math.max(width, bulk[axis][1] - bulk[axis][0]);
        }
        if (!(width > 0)) {
            return MeshData.boundsOf(positions);
        }
        Bounds limit = new Bounds(bulk[0][0], bulk[1][0], bulk[2][0], bulk[0][1], bulk[1][1], bulk[2][1]).grown(width);
        double[] low = {Double.MAX_VALUE, Double.MAX_VALUE, Double.MAX_VALUE};
        double[] high = {-Double.MAX_VALUE, -Double.MAX_VALUE, -Double.MAX_VALUE};
        for (int v = 0; v < positions[0].length; v++) {
            for (int axis = 0; axis < 3 && limit.contains(positions[0][v], positions[1][v], positions[2][v]); axis++) {
                low[axis] = Math.min(low[axis], positions[axis][v]);
                high[axis] = Math.max(high[axis], positions[axis][v]);
            }
        }
        return low[0] > high[0]
                ? MeshData.boundsOf(positions)
                : new Bounds(low[0], low[1], low[2], high[0], high[1], high[2]);
    }

    /** Returns the range of a coordinate without its lowest and highest values, from an even sample of the points. */
    private static double[] middleRange(float[] values) {
        int points = values.length;
        int count = Math.min(points, SAMPLES);
        double[] sorted = IntStream.range(0, count)
                .mapToDouble(i -> values[(int) ((long) i * points / count)])
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        int ignored = (int) (sorted.length * MAX_SHARE);
        return sorted.length == 0 ? new double[2] : new double[] {sorted[ignored], sorted[sorted.length - 1 - ignored]};
    }
}
