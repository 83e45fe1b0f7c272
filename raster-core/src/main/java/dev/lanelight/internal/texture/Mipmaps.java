package dev.lanelight.internal.texture;

import dev.lanelight.internal.ir.Resource.Shape;
import java.util.Arrays;

/** Fills a texture's smaller mip levels with box-filtered copies of the first, averaging in linear light. */
public final class Mipmaps {
    private Mipmaps() {}

    public static TextureData generate(TextureData texture) {
        return generateBelow(texture, 0);
    }

    /** Fills only the levels that are smaller than {@code source}. */
    public static TextureData generateBelow(TextureData texture, int source) {
        for (int level = source + 1; level < texture.levels; level++) {
            for (int slice = 0; slice < texture.slices(level); slice++) {
                for (int y = 0; y < texture.height(level); y++) {
                    reduceRow(texture, level, y, slice);
                }
            }
        }
        if (texture.shape == Shape.TEXTURE_CUBE) {
            CubeBorders.fill(texture);
        }
        return texture;
    }

    private static void reduceRow(TextureData texture, int level, int y, int slice) {
        int above = level - 1;
        boolean halves = texture.width(above) % 2 == 0
                && texture.height(above) % 2 == 0
                && texture.slices(above) == texture.slices(level);
        int[] words = texture.words;
        int to = texture.index(level, 0, y, slice);
        if (halves
                && (texture.format == TexelFormat.UNORM8
                        || texture.format == TexelFormat.SRGB8
                        || texture.format == TexelFormat.RGB9E5)) {
            int from = texture.index(above, 0, 2 * y, slice);
            // Each format has a loop of its own, so that the JIT compiles only those that a model needs.
            switch (texture.format) {
                case UNORM8 -> halvePlain(words, from, from + texture.pitch(above), to, texture.width(level));
                case SRGB8 -> halveSrgb(words, from, from + texture.pitch(above), to, texture.width(level));
                default -> halveSharedExponent(words, from, from + texture.pitch(above), to, texture.width(level));
            }
            return;
        }
        float[] texel = new float[4];
        float[] sum = new float[4];
        for (int x = 0; x < texture.width(level); x++) {
            boxFilter(texture, level, x, y, slice, texel, sum);
            texture.set(to + x, sum);
        }
    }

    private static void halvePlain(int[] words, int upper, int lower, int to, int count) {
        for (int x = 0; x < count; x++) {
            int a = words[upper + 2 * x];
            int b = words[upper + 2 * x + 1];
            int c = words[lower + 2 * x];
            int d = words[lower + 2 * x + 1];
            words[to + x] = pairMean(a, b, c, d) | pairMean(a >>> 8, b >>> 8, c >>> 8, d >>> 8) << 8;
        }
    }

    private static void halveSrgb(int[] words, int upper, int lower, int to, int count) {
        for (int x = 0; x < count; x++) {
            int a = words[upper + 2 * x];
            int b = words[upper + 2 * x + 1];
            int c = words[lower + 2 * x];
            int d = words[lower + 2 * x + 1];
            words[to + x] = ((a ^ b) | (a ^ c) | (a ^ d)) == 0
                    ? a
                    : pairMean(a >>> 24, b >>> 24, c >>> 24, d >>> 24) << 24
                            | SrgbMeans.of(a >> 16, b >> 16, c >> 16, d >> 16) << 16
                            | SrgbMeans.of(a >> 8, b >> 8, c >> 8, d >> 8) << 8
                            | SrgbMeans.of(a, b, c, d);
        }
    }

    private static void halveSharedExponent(int[] words, int upper, int lower, int to, int count) {
        for (int x = 0; x < count; x++) {
            int a = words[upper + 2 * x];
            int b = words[upper + 2 * x + 1];
            int c = words[lower + 2 * x];
            int d = words[lower + 2 * x + 1];
            words[to + x] = TexelFormat.RGB9E5.encode(
                    sharedMean(a, b, c, d, 0), sharedMean(a, b, c, d, 9), sharedMean(a, b, c, d, 18), 1);
        }
    }

    /**
     * Averages two 8-bit channels of four texels at once. Ties round to even, or each level would come out brighter
     * than the last.
     */
    private static int pairMean(int a, int b, int c, int d) {
        int pair = 0x00ff00ff;
        int sum = (a & pair) + (b & pair) + (c & pair) + (d & pair);
        return (sum + 0x00010001 + (sum >> 2 & 0x00010001)) >> 2 & pair;
    }

    private static float sharedMean(int a, int b, int c, int d, int shift) {
        return (TexelFormat.sharedChannel(a, shift)
                        + TexelFormat.sharedChannel(b, shift)
                        + TexelFormat.sharedChannel(c, shift)
                        + TexelFormat.sharedChannel(d, shift))
                * 0.25f;
    }

    private static void boxFilter(TextureData texture, int level, int x, int y, int slice, float[] texel, float[] sum) {
        int above = level - 1;
        int firstSlice = texture.slices(above) == texture.slices(level) ? slice : 2 * slice;
        Arrays.fill(sum, 0);
        for (int k = firstSlice; k < firstSlice + 3; k++) {
            float depthShare = share(slice, k, texture.slices(above), texture.slices(level));
            for (int j = 2 * y; j < 2 * y + 3 && depthShare > 0; j++) {
                float rowShare = depthShare * share(y, j, texture.height(above), texture.height(level));
                for (int i = 2 * x; i < 2 * x + 3; i++) {
                    float weight = rowShare * share(x, i, texture.width(above), texture.width(level));
                    if (weight > 0) {
                        texture.get(texture.index(above, i, j, k), texel);
                        for (int channel = 0; channel < 4; channel++) {
                            sum[channel] += weight * texel[channel];
                        }
                    }
                }
            }
        }
    }

    /** Returns the weight of a texel of the larger level in a texel of the smaller one, along one axis. */
    private static float share(int small, int large, int largeCount, int smallCount) {
        int overlap = Math.min((small + 1) * largeCount, (large + 1) * smallCount)
                - Math.max(small * largeCount, large * smallCount);
        return Math.max(overlap, 0) / (float) largeCount;
    }
}
