package dev.lanelight.internal.texture;

/** How a texel fills 32-bit words: one, in all but {@link #RGBA32F}. */
public enum TexelFormat {
    /** {@code 0xAARRGGBB}. */
    UNORM8,
    /** As {@link #UNORM8}, with the colour decoded before it is filtered. */
    SRGB8,
    /** Red in the low half, green in the high. */
    RG16,
    /** Three 9-bit mantissas, red lowest, under a shared 5-bit exponent. */
    RGB9E5,
    /** Red lowest. */
    RGB10A2,
    R32F,
    /** As {@link #R32F}, for a driver to rasterize into. */
    DEPTH32F,
    /** Each channel has a plane of its own, and is encoded as {@link #R32F}. */
    RGBA32F;

    public static final float MAX_RGB9E5 = 65408;

    public int planes() {
        return this == RGBA32F ? 4 : 1;
    }

    public void decode(int word, float[] rgba) {
        switch (this) {
            case UNORM8, SRGB8 -> {
                for (int i = 0; i < 3; i++) {
                    int code = word >> (16 - 8 * i) & 255;
                    rgba[i] = this == SRGB8 ? Srgb.decode(code) : code * (1f / 255);
                }
                rgba[3] = (word >>> 24) * (1f / 255);
            }
            case RG16 -> {
                rgba[0] = (word & 0xffff) * (1f / 65535);
                rgba[1] = (word >>> 16) * (1f / 65535);
                rgba[2] = 0;
                rgba[3] = 1;
            }
            case RGB9E5 -> {
                for (int i = 0; i < 3; i++) {
                    rgba[i] = sharedChannel(word, 9 * i);
                }
                rgba[3] = 1;
            }
            case RGB10A2 -> {
                for (int i = 0; i < 3; i++) {
                    rgba[i] = (word >> (10 * i) & 1023) * (1f / 1023);
                }
                rgba[3] = (word >>> 30) * (1f / 3);
            }
            case R32F, DEPTH32F, RGBA32F -> {
                rgba[0] = Float.intBitsToFloat(word);
                rgba[1] = 0;
                rgba[2] = 0;
                rgba[3] = 1;
            }
        }
    }

    public int encode(float r, float g, float b, float a) {
        return switch (this) {
            case UNORM8 -> unorm(a, 255) << 24 | unorm(r, 255) << 16 | unorm(g, 255) << 8 | unorm(b, 255);
            case SRGB8 -> unorm(a, 255) << 24 | Srgb.encode(r) << 16 | Srgb.encode(g) << 8 | Srgb.encode(b);
            case RG16 -> unorm(g, 65535) << 16 | unorm(r, 65535);
            case RGB9E5 -> sharedExponent(bounded(r, MAX_RGB9E5), bounded(g, MAX_RGB9E5), bounded(b, MAX_RGB9E5));
            case RGB10A2 -> unorm(a, 3) << 30 | unorm(b, 1023) << 20 | unorm(g, 1023) << 10 | unorm(r, 1023);
            case R32F, DEPTH32F, RGBA32F -> Float.floatToRawIntBits(r);
        };
    }

    /** Direct3D's conversion: NaN is 0, and ties go to even. */
    public static int unorm(float value, int largest) {
        return (int) Math.rint(bounded(value, 1) * largest);
    }

    static float bounded(float value, float limit) {
        return value > 0 ? (value < limit ? value : limit) : 0;
    }

    static float sharedChannel(int word, int shift) {
        return (word >> shift & 511) * powerOfTwo((word >>> 27) - 24);
    }

    private static int sharedExponent(float r, float g, float b) {
        // The half step that rounding may add can carry the peak into the next exponent.
        int peak =
                Math.max(Float.floatToRawIntBits(r), Math.max(Float.floatToRawIntBits(g), Float.floatToRawIntBits(b)));
        int exponent = Math.max(((peak + 0x4000) >> 23) - 111, 0);
        float scale = powerOfTwo(24 - exponent);
        return exponent << 27 | (int) (b * scale + 0.5) << 18 | (int) (g * scale + 0.5) << 9 | (int) (r * scale + 0.5);
    }

    private static float powerOfTwo(int exponent) {
        return Float.intBitsToFloat((exponent + 127) << 23);
    }
}
