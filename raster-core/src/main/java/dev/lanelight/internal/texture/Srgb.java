package dev.lanelight.internal.texture;

/** The sRGB transfer function on 8-bit codes. */
public final class Srgb {
    private static final float[] LINEAR = decodingTable();

    private Srgb() {}

    public static float decode(int code) {
        return LINEAR[code & 255];
    }

    /** The fixed-function conversion of a render target: within 0.002 of a step before it rounds. */
    public static int encode(float value) {
        float x = TexelFormat.bounded(value, 1);
        float s = (float) Math.sqrt((float) Math.sqrt(x));
        float curve = -0.0613403845f
                + s
                        * (0.162028013f
                                + s * (1.25539763f + s * (-0.577470406f + s * (0.289522422f + s * -0.0681438474f))));
        return TexelFormat.unorm(x <= 0.0031308f ? 12.92f * x : curve, 255);
    }

    private static float[] decodingTable() {
        float[] table = new float[256];
        for (int code = 0; code < table.length; code++) {
            double encoded = code / 255.0;
            table[code] =
                    (float) (encoded <= 0.04045 ? encoded / 12.92 : StrictMath.pow((encoded + 0.055) / 1.055, 2.4));
        }
        return table;
    }
}
