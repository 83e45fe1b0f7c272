package dev.lanelight.internal.load;

import dev.lanelight.internal.texture.Srgb;

/** Converts the 8-bit sRGB colours that mesh files store. */
public final class CornerColors {
    /** The colour of {@link MeshObjects#plainMaterial}, for the faces that have none among others that do. */
    public static final int PLAIN = 0xffcbcbcb;

    private CornerColors() {}

    /** Returns a colour's linear red, green and blue, and its alpha. */
    public static double[] linear(int argb) {
        return new double[] {Srgb.decode(argb >> 16), Srgb.decode(argb >> 8), Srgb.decode(argb), (argb >>> 24) / 255.0};
    }

    /** Returns the vertex attribute that holds some colours, which are taken to be opaque. */
    public static float[][] attribute(int[] colors) {
        float[][] linear = new float[3][colors.length];
        for (int i = 0; i < colors.length; i++) {
            for (int channel = 0; channel < 3; channel++) {
                linear[channel][i] = Srgb.decode(colors[i] >> (16 - 8 * channel));
            }
        }
        return MeshObjects.withAlpha(linear);
    }
}
