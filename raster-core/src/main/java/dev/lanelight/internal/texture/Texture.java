package dev.lanelight.internal.texture;

import dev.lanelight.internal.ir.Resource.Shape;
import java.util.Arrays;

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
    /** Width, height, slices, levels, then where each level starts. */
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
        dimensions = Arrays.copyOf(new int[] {width, height, slices, levels}, 4 + levels);
        int size = 0;
        for (int level = 0; level < levels; level++) {
            dimensions[4 + level] = size;
            size += pitch(level) * (height(level) + 2 * border) * slices(level);
        }
        words = new int[size];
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

    public int pitch(int level) {
        return width(level) + 2 * border;
    }

    public int levelStart(int level) {
        return dimensions[4 + level];
    }

    /** On a cube, x and y may be one texel outside the face. */
    public int index(int level, int x, int y, int slice) {
        return levelStart(level) + (slice * (height(level) + 2 * border) + y + border) * pitch(level) + x + border;
    }
}
