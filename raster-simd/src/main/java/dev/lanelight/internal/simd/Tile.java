package dev.lanelight.internal.simd;

import dev.lanelight.internal.kernel.Span;

/** The depth and triangle buffers of one tile, row by row. */
final class Tile {
    static final int SHIFT = 6;
    static final int SIDE = 1 << SHIFT;
    static final int PIXELS = SIDE * SIDE;
    static final int BACKGROUND = -1;

    /** A binned triangle is its three vertices, then its job shifted left by one, with 1 added if it faces front. */
    static final int TRIANGLE_WORDS = 4;

    final float[] depth = new float[PIXELS];
    /** Indices into {@link #triangles}. One vector longer, so that each pixel can be compared with the next. */
    final int[] ids = new int[PIXELS + Span.WIDEST_VECTOR];

    final IntList triangles = new IntList();
    int left;
    int top;
    int width;
    int height;

    int triangleCount() {
        return triangles.size / TRIANGLE_WORDS;
    }

    int job(int triangle) {
        return triangles.values[TRIANGLE_WORDS * triangle + 3] >> 1;
    }

    /** A pixel as shaders get it. */
    int pixel(int index) {
        return (top + (index >> SHIFT)) << 16 | (left + (index & (SIDE - 1)));
    }
}
