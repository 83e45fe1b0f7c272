package dev.lanelight.internal.texture;

import dev.lanelight.internal.ir.Resource.Shape;
import org.jspecify.annotations.Nullable;

/**
 * A texture with all its texels in one array: mip level by mip level, slice by slice, row by row. A cube's six faces
 * are its slices. Each face has a border of texels from the adjacent faces, so that filtering never has to leave a
 * face.
 */
public final class TextureData {
    /**
     * Draws the texels of a depth texture when they are first read. A word of such a texture is 0 until its texel is drawn, and then holds
     * the depth with the sign bit set.
     */
    public interface Pager {
        /** Returns once the texel at this index has been drawn. {@code worker} is the number of the calling thread in its device's pool. */
        void draw(int worker, int index);
    }

    public static final int MAX_SIDE = 16_384;

    public final Shape shape;
    public final TexelFormat format;
    public final int levels;
    public final int border;
    public final int[] words;
    /**
     * The numbers that shaders address texels with: width, height, slices, levels, the two terms of
     * {@link #levelStart}, and the size of a plane.
     */
    public final int[] dimensions;

    /** The pager of a texture that is drawn on demand, and otherwise null. Only the device that sets it may read the texture. */
    public @Nullable Pager pager;

    private final int width;
    private final int height;
    private final int slices;

    public TextureData(Shape shape, TexelFormat format, int width, int height, int slices, boolean mipmapped) {
        this(shape, format, width, height, slices, mipmapped ? Integer.MAX_VALUE : 1);
    }

    /** Makes a texture whose chain of mip levels ends after {@code mostLevels}, or at a single texel. */
    public TextureData(Shape shape, TexelFormat format, int width, int height, int slices, int mostLevels) {
        this.shape = shape;
        this.format = format;
        this.width = width;
        this.height = height;
        this.slices = slices;
        border = shape == Shape.TEXTURE_CUBE ? 1 : 0;
        int longest = Math.max(Math.max(width, height), shape == Shape.TEXTURE_3D ? slices : 1);
        levels = Math.min(32 - Integer.numberOfLeadingZeros(longest), mostLevels);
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
        // The array has at least four words, because a vector fetch may read that many at the first texel.
        words = new int[Math.max(planeSize() * format.planes(), 4)];
    }

    /** Makes a 2D texture with a single mip level. */
    public static TextureData plain(TexelFormat format, int width, int height) {
        return new TextureData(Shape.TEXTURE_2D, format, width, height, 1, false);
    }

    /** Makes a 2D texture with a single mip level from four floats for each texel. */
    public static TextureData ofFloats(TexelFormat format, int width, int height, float[] rgba) {
        return plain(format, width, height).fill(0, rgba);
    }

    /** Fills one slice of the first level from four floats for each texel, and returns this texture. */
    public TextureData fill(int slice, float[] rgba) {
        float[] texel = new float[4];
        for (int i = 0; i < width * height; i++) {
            System.arraycopy(rgba, 4 * i, texel, 0, 4);
            set(index(0, i % width, i / width, slice), texel);
        }
        return this;
    }

    /** Returns four floats for each texel of one slice of the first level. */
    public float[] floats(int slice) {
        float[] rgba = new float[Math.multiplyExact(4, width * height)];
        float[] texel = new float[4];
        for (int i = 0; i < width * height; i++) {
            get(index(0, i % width, i / width, slice), texel);
            System.arraycopy(texel, 0, rgba, 4 * i, 4);
        }
        return rgba;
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

    public static TextureData flat(TexelFormat format, int width, int height) {
        return new TextureData(Shape.TEXTURE_2D, format, width, height, 1, true);
    }

    public static TextureData cube(TexelFormat format, int side) {
        return new TextureData(Shape.TEXTURE_CUBE, format, side, side, 6, true);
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

    /**
     * Returns the distance between rows, in words. Rows are padded, because rows a power of two apart would all compete
     * for the same few cache sets.
     */
    public int pitch(int level) {
        return width(level) + (width(level) >> 5) + 2 * border;
    }

    /** Spreads out the rows of a 2D texture's first level, after they were written with no padding between them. */
    public TextureData spaceRows() {
        for (int y = height - 1; y > 0; y--) {
            System.arraycopy(words, y * width, words, y * pitch(0), width);
        }
        return this;
    }

    /**
     * Returns the index at which a mip level starts. The starts form a geometric series with some slack, so that vector
     * lanes can compute them without a table.
     */
    public int levelStart(int level) {
        return dimensions[4] - (dimensions[4] >> (2 * level)) + dimensions[5] * level;
    }

    private int levelSize(int level) {
        return pitch(level) * (height(level) + 2 * border) * slices(level);
    }

    /**
     * Returns the index of a texel in {@link #words}. On a cube, x and y may lie one texel outside the face, in its
     * border.
     */
    public int index(int level, int x, int y, int slice) {
        return levelStart(level) + (slice * (height(level) + 2 * border) + y + border) * pitch(level) + x + border;
    }
}
