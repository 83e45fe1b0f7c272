package dev.lanelight.internal.texture;

import java.util.stream.IntStream;

/** Converts between 8-bit sRGB codes and linear values. */
public final class Srgb {
    private static final int ONE = (1 << 18) - 1;
    private static final int[] FIXED = IntStream.range(0, 256)
            .map(code -> (int) Math.rint(exactly(code / 255.0) * ONE))
            .toArray();
    private static final float[] LINEAR = new float[FIXED.length];

    static {
        for (int code = 0; code < LINEAR.length; code++) {
            LINEAR[code] = FIXED[code] * (1f / ONE);
        }
    }

    private Srgb() {}

    /**
     * Returns a code's linear value in 18-bit fixed point, so that three channels and an 8-bit alpha fit in two words.
     */
    public static int decodeToFixed(int code) {
        return FIXED[code & 255];
    }

    /** Returns a code's linear value, which is within 2e-6 of the exact one. */
    public static float decode(int code) {
        return LINEAR[code & 255];
    }

    /**
     * Returns the code that an sRGB render target stores for a linear value. A polynomial in the fourth root stands in
     * for the power curve, and is within 0.002 of a code before rounding.
     */
    public static int encode(float value) {
        float x = TexelFormat.bounded(value, 1);
        float s = (float) Math.sqrt((float) Math.sqrt(x));
        float curve = -0.0613403845f
                + s
                        * (0.162028013f
                                + s * (1.25539763f + s * (-0.577470406f + s * (0.289522422f + s * -0.0681438474f))));
        return TexelFormat.unorm(x <= 0.0031308f ? 12.92f * x : curve, 255);
    }

    /** Returns the exact linear value of an encoded one from 0 to 1. */
    public static double exactly(double encoded) {
        return encoded <= 0.04045 ? encoded / 12.92 : StrictMath.pow((encoded + 0.055) / 1.055, 2.4);
    }
}
