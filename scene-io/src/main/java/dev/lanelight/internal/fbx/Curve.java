package dev.lanelight.internal.fbx;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** The keys of one animated number. Between two keys it is constant, linear, or a cubic Bézier curve in time and value. */
final class Curve {
    private static final int CONSTANT = 0x2;
    private static final int LINEAR = 0x4;
    private static final int CUBIC = 0x8;

    /** This flag makes a constant key take the next key's value, and a cubic key choose its own slopes. */
    private static final int NEXT_OR_AUTOMATIC = 0x100;

    private static final int TENSION_CONTINUITY_BIAS = 0x200;
    private static final int USER_SLOPES = 0x400;
    private static final int CLAMPED = 0x5000;
    private static final int WEIGHTED_RIGHT = 0x100_0000;
    private static final int WEIGHTED_NEXT_LEFT = 0x200_0000;
    private static final int BISECTIONS = 40;

    final double[] times;
    private final double[] values;
    private final int[] flags;

    /** For each group of keys: the slope after a key, the slope before the next, their two weights in one word, and an unused word. */
    private final float[] tangents;

    /** The group of each key, which indexes its flags and its tangents. */
    private final int[] groups;

    Curve(FbxRecord curve, double ticksPerSecond) {
        double[] ticks = curve.get("KeyTime").doubles();
        values = DoubleStream.of(curve.get("KeyValueFloat").doubles())
                .limit(ticks.length)
                .toArray();
        times = DoubleStream.of(ticks)
                .limit(values.length)
                .map(tick -> tick / ticksPerSecond)
                .toArray();
        flags = curve.get("KeyAttrFlags").ints();
        tangents = Arrays.copyOf(floatsOf(curve.get("KeyAttrDataFloat")), 4 * flags.length);
        int[] counts = curve.get("KeyAttrRefCount").ints();
        groups = new int[times.length];
        for (int key = 0, group = 0, used = 0; key < groups.length; key++, used++) {
            if (group + 1 < Math.min(counts.length, flags.length) && used >= counts[group]) {
                group++;
                used = 0;
            }
            groups[key] = group;
        }
    }

    /** Text files write each float's bits as a whole number. */
    private static float[] floatsOf(FbxRecord array) {
        if (!array.values().isEmpty() && array.values().getFirst() instanceof float[] floats) {
            return floats;
        }
        double[] numbers = array.doubles();
        float[] floats = new float[numbers.length];
        for (int i = 0; i < floats.length; i++) {
            floats[i] = Math.abs(numbers[i]) > 0xffff && numbers[i] == Math.rint(numbers[i])
                    ? Float.intBitsToFloat((int) (long) numbers[i])
                    : (float) numbers[i];
        }
        return floats;
    }

    private int flagsOf(int key) {
        return flags.length == 0 ? LINEAR : flags[groups[key]];
    }

    double at(double time) {
        int found = Arrays.binarySearch(times, time);
        int key = found >= 0 ? found : -found - 2;
        if (found >= 0 || key < 0 || key == times.length - 1) {
            return values[Math.max(key, 0)];
        }
        int kind = flagsOf(key);
        double span = times[key + 1] - times[key];
        double part = (time - times[key]) / span;
        if ((kind & CONSTANT) != 0) {
            return values[(kind & NEXT_OR_AUTOMATIC) != 0 ? key + 1 : key];
        }
        if ((kind & CUBIC) == 0) {
            return values[key] + part * (values[key + 1] - values[key]);
        }
        int weights = Float.floatToRawIntBits(tangents[4 * groups[key] + 2]);
        double right = (kind & WEIGHTED_RIGHT) != 0 ? (weights & 0xffff) / 9999.0 : 1.0 / 3;
        double left = (kind & WEIGHTED_NEXT_LEFT) != 0 ? (weights >>> 16) / 9999.0 : 1.0 / 3;
        double t = 0.5;
        for (int i = 2; i < BISECTIONS; i++) {
            t += Math.scalb(bezier(0, right, 1 - left, 1, t) < part ? 1.0 : -1.0, -i);
        }
        return bezier(
                values[key],
                values[key] + right * span * slope(key, 4 * groups[key]),
                values[key + 1] - left * span * slope(key + 1, 4 * groups[key] + 1),
                values[key + 1],
                t);
    }

    /** Returns a key's stored slope. One that has none gets the slope of the chord between its neighbours, or if it is clamped a level one at a peak. */
    private double slope(int key, int stored) {
        int kind = flagsOf(key);
        boolean isAutomatic = (kind & CUBIC) != 0 && (kind & USER_SLOPES) == 0;
        if (!isAutomatic && (flagsOf(Math.max(key - stored % 4, 0)) & TENSION_CONTINUITY_BIAS) == 0) {
            return tangents[stored];
        }
        int before = Math.max(key - 1, 0);
        int after = Math.min(key + 1, times.length - 1);
        boolean isPeak = (values[key] - values[before]) * (values[after] - values[key]) <= 0;
        return (kind & CLAMPED) != 0 && isPeak ? 0 : (values[after] - values[before]) / (times[after] - times[before]);
    }

    private static double bezier(double a, double b, double c, double d, double t) {
        double s = 1 - t;
        return s * s * (s * a + 3 * t * b) + t * t * (3 * s * c + t * d);
    }
}
