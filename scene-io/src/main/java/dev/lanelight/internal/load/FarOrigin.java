package dev.lanelight.internal.load;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;

/**
 * Moves the origin of coordinates that are far from it, as those of a survey are. A float has about seven digits, so at a
 * UTM northing it resolves only half a metre. The mesh keeps small coordinates, and its transform, which is in doubles,
 * holds the rest.
 */
public final class FarOrigin {
    /** A model is moved if its centre is this many times its size away, where floats have lost six bits of its detail. */
    private static final double FAR_RATIO = 64;

    private static final int SAMPLES = 1001;

    private FarOrigin() {}

    /** Returns a point with whole coordinates near some positions if they are far and at least {@code minDistance} away, or else zero. */
    public static Vector3d find(float[][] positions, double minDistance) {
        int count = positions[0].length;
        if (count == 0
                || Stream.of(positions)
                        .allMatch(values -> Math.abs(values[count / 3]) < minDistance
                                && Math.abs(values[2 * (count / 3)]) < minDistance)) {
            return new Vector3d();
        }
        // Returns the centre of a model. It uses medians and percentiles, so that a few stray vertices, such as points
        // at 0, do not decide the result.
        double[] centre = new double[3];
        double size = 0;
        for (int axis = 0; axis < 3; axis++) {
            float[] values = positions[axis];
            double[] sorted = IntStream.range(0, SAMPLES)
                    .mapToDouble(i -> values[(int) ((long) i * count / SAMPLES)])
                    .sorted()
                    .toArray();
            centre[axis] = Math.rint(sorted[SAMPLES / 2]);
            size = Math.max(size, sorted[SAMPLES - 1 - SAMPLES / 20] - sorted[SAMPLES / 20]);
        }
        Vector3d origin = new Vector3d(centre);
        return origin.isFinite() && origin.length() >= Math.max(minDistance, FAR_RATIO * size)
                ? origin
                : new Vector3d();
    }

    /** Returns positions relative to an origin. {@code residuals}, if not null, holds what rounding to floats took from each. */
    public static float[][] subtract(float[][] positions, float @Nullable [][] residuals, Vector3d origin) {
        if (origin.lengthSquared() == 0) {
            return positions;
        }
        double[] offset = {origin.x, origin.y, origin.z};
        float[][] moved = new float[3][positions[0].length];
        for (int axis = 0; axis < 3; axis++) {
            for (int i = 0; i < moved[axis].length; i++) {
                moved[axis][i] =
                        (float) (positions[axis][i] - offset[axis] + (residuals == null ? 0 : residuals[axis][i]));
            }
        }
        return moved;
    }
}
