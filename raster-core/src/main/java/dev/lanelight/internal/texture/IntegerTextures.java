package dev.lanelight.internal.texture;

/** Lays out the buffers that stand for textures of integers, as {@code Resource.INTEGER_TEXTURE} describes. */
public final class IntegerTextures {
    private IntegerTextures() {}

    /** Returns a texture of zeros. Texel {@code i} has the four words from {@code 4 * (i + 1)}. */
    private static int[] empty(int width, int height, int depth) {
        int[] words = new int[4 * (width * height * depth + 1)];
        System.arraycopy(new int[] {width, height, depth, 1}, 0, words, 0, 4);
        return words;
    }

    /** Returns a texture that has these four words for each texel. */
    public static int[] of(int width, int height, int depth, int[] rgba) {
        int[] words = empty(width, height, depth);
        System.arraycopy(rgba, 0, words, 4, rgba.length);
        return words;
    }

    /** Returns the stored bytes of an 8-bit texture's first level, as integers from 0 to 255. */
    public static int[] ofBytes(TextureData image) {
        int width = image.width(0);
        int height = image.height(0);
        int[] words = empty(width, height, image.slices(0));
        for (int i = 0; i < width * height * image.slices(0); i++) {
            int argb = image.words[image.index(0, i % width, i / width % height, i / width / height)];
            System.arraycopy(
                    new int[] {argb >> 16 & 255, argb >> 8 & 255, argb & 255, argb >>> 24}, 0, words, 4 * (i + 1), 4);
        }
        return words;
    }
}
