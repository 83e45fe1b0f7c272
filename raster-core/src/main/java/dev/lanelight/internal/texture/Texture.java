package dev.lanelight.internal.texture;

import dev.lanelight.internal.ir.Resource.Shape;

/**
 * Texels of every level in one array: level by level, slice by slice, row by row. A cube's six faces are its slices,
 * and each has a border of its neighbours' texels, so that filtering never has to leave a face.
 */
public final class Texture {
    public static final int MAX_SIDE = 16_384;

    public final Shape shape;
    public final TexelFormat format;
    public final int levels;
    public final int border;
    public final int[] words;
    /** Width, height, slices, levels, the two numbers that {@link #levelStart} works from, and the size of a plane. */
    public final int[] dimensions;

    private final int width;
    private final int height;
    private final int slices;

    public Texture(Shape shape, TexelFormat format, int width, int height, int slices, boolean mipmapped) {
        this.shape = shape;
        this.format = format;
        this.width = width;
        this.height = height;
        this.slices = slices;
        border = shape == Shape.TEXTURE_CUBE ? 1 : 0;
        int longest = Math.max(Math.max(width, height), shape == Shape.TEXTURE_3D ? slices : 1);
        levels = mipmapped ? 32 - Integer.numberOfLeadingZeros(longest) : 1;
        int series = Math.ceilDiv(levelSize(0), 3) * 4;
        int slack = 0;
        for (int level = 0; level < levels; level++) {
            slack = Math.max(slack, levelSize(level) - (series >> (2 * level)) + (series >> (2 * level + 2)));
        }
        dimensions = new int[] {width, height, slices, levels, series, slack, 0};
        dimensions[6] = levelStart(levels - 1) + levelSize(levels - 1);
        if ((long) planeSize() * format.planes() > Integer.MAX_VALUE - 16) {
            throw new OutOfMemoryError("a texture of " + width + "x" + height + " floats");
        }
        // A fetch may read four words at the first texel, however small the texture.
        words = new int[Math.max(planeSize() * format.planes(), 4)];
    }

    /** One level. */
    public static Texture plain(TexelFormat format, int width, int height) {
        return new Texture(Shape.TEXTURE_2D, format, width, height, 1, false);
    }

    public int planeSize() {
        return dimensions[6];
    }

    public void get(int index, float[] rgba) {
        format.decode(words[index], rgba);
        for (int plane = 1; plane < format.planes(); plane++) {
            rgba[plane] = Float.intBitsToFloat(words[index + plane * planeSize()]);
        }
    }

    public void set(int index, float[] rgba) {
        words[index] = format.encode(rgba[0], rgba[1], rgba[2], rgba[3]);
        for (int plane = 1; plane < format.planes(); plane++) {
            words[index + plane * planeSize()] = Float.floatToRawIntBits(rgba[plane]);
        }
    }

    public static Texture flat(TexelFormat format, int width, int height) {
        return new Texture(Shape.TEXTURE_2D, format, width, height, 1, true);
    }

    public static Texture cube(TexelFormat format, int side) {
        return new Texture(Shape.TEXTURE_CUBE, format, side, side, 6, true);
    }

    public int width(int level) {
        return Math.max(width >> level, 1);
    }

    public int height(int level) {
        return Math.max(height >> level, 1);
    }

    public int slices(int level) {
        return shape == Shape.TEXTURE_3D ? Math.max(slices >> level, 1) : slices;
    }

    /** Rows a power of two apart would all compete for the same few cache sets. */
    public int pitch(int level) {
        return width(level) + (width(level) >> 5) + 2 * border;
    }

    /** Moves a flat texture's first level into place, after it was written with no gaps between its rows. */
    public Texture spaceRows() {
        for (int y = height - 1; y > 0; y--) {
            System.arraycopy(words, y * width, words, y * pitch(0), width);
        }
        return this;
    }

    /** A geometric series with some slack, so that lanes can compute it without a table. */
    public int levelStart(int level) {
        return dimensions[4] - (dimensions[4] >> (2 * level)) + dimensions[5] * level;
    }

    private int levelSize(int level) {
        return pitch(level) * (height(level) + 2 * border) * slices(level);
    }

    /** On a cube, x and y may be one texel outside the face. */
    public int index(int level, int x, int y, int slice) {
        return levelStart(level) + (slice * (height(level) + 2 * border) + y + border) * pitch(level) + x + border;
    }
}
