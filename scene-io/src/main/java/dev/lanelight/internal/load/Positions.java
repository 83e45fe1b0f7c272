package dev.lanelight.internal.load;

import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;

/**
 * The positions that a mesh file lists. They are kept as floats. Once any coordinate is large, the rounding errors are
 * kept too, so that a model far from the origin can be moved towards it without loss.
 */
public final class Positions {
    private static final double NEAR_DISTANCE = 1000;

    /** The positions relative to an origin, as one array for each axis. */
    public record Centred(float[][] values, Vector3dc origin) {}

    private final FloatTable rounded = new FloatTable(3);

    private @Nullable FloatTable residuals;

    public int count() {
        return rounded.rows();
    }

    public void reserve(int count) {
        rounded.reserve(count);
    }

    public void add(double x, double y, double z) {
        if (residuals == null && (losesDetail(x) || losesDetail(y) || losesDetail(z))) {
            FloatTable zeros = new FloatTable(3);
            zeros.reserve(rounded.capacity());
            IntStream.range(0, count()).forEach(_ -> zeros.add(0, 0, 0));
            residuals = zeros;
        }
        rounded.add((float) x, (float) y, (float) z);
        if (residuals != null) {
            residuals.add((float) (x - (float) x), (float) (y - (float) y), (float) (z - (float) z));
        }
    }

    private static boolean losesDetail(double value) {
        return Math.abs(value) >= NEAR_DISTANCE && value != (float) value;
    }

    public Vector3d vector(int index) {
        return residuals == null ? rounded.vector(index) : rounded.vector(index).add(residuals.vector(index));
    }

    public Centred centred() {
        float[][] values = rounded.slice(0, 3);
        Vector3d origin = FarOrigin.find(values, NEAR_DISTANCE);
        return new Centred(
                FarOrigin.subtract(values, residuals == null ? null : residuals.slice(0, 3), origin), origin);
    }
}
