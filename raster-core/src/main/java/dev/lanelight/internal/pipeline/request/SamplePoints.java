package dev.lanelight.internal.pipeline.request;

import java.math.BigInteger;
import java.util.stream.IntStream;
import org.joml.Vector3d;

/**
 * Spreads the subframes of a picture evenly over the pixel, the lens and the lights. Each of those gets the same Fibonacci lattice
 * in another order, so that they do not move together.
 */
public enum SamplePoints {
    PIXEL(0),
    LENS(0.382),
    LIGHT(0.707);

    private static final double GOLDEN = 0.6180339887498949;

    /** Successive subframes take points that are about this fraction of the lattice apart. */
    private final double stride;

    SamplePoints(double stride) {
        this.stride = stride;
    }

    /** Returns a subframe's point in the unit cube. Its first two coordinates are the most evenly spread. */
    public Vector3d at(int subframe, int count) {
        int step = Math.max((int) (stride * count), 1);
        while (!BigInteger.valueOf(step).gcd(BigInteger.valueOf(count)).equals(BigInteger.ONE)) {
            step++;
        }
        int index = subframe * step % count;
        // Ranking the multiples of the golden ratio gives each row of the square exactly one point.
        long row = IntStream.range(0, count)
                .filter(other -> other * GOLDEN % 1 < index * GOLDEN % 1)
                .count();
        return new Vector3d(
                (index + 0.5) / count, ((row + count / 3) % count + 0.5) / count, (index + 0.5) * Math.sqrt(2) % 1);
    }

    /** Returns a subframe's point in the unit ball. Its projection along any axis is uniform over the unit disc. */
    public Vector3d inBall(int subframe, int count) {
        // The result is three of the four coordinates of a uniform point on the unit sphere in four dimensions.
        Vector3d point = at(subframe, count);
        double radius = Math.sqrt(point.x);
        return new Vector3d(
                radius * StrictMath.cos(2 * Math.PI * point.y),
                radius * StrictMath.sin(2 * Math.PI * point.y),
                Math.sqrt(1 - point.x) * StrictMath.cos(2 * Math.PI * point.z));
    }
}
