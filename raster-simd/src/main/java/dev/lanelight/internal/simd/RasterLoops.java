package dev.lanelight.internal.simd;

/**
 * The inner loops of tile rasterization. A loop that fills an array may write up to one vector past the end of the
 * range that it is given.
 */
interface RasterLoops {
    /** Rasterizes triangles into the visibility buffer: their depths, and ids that count up from {@code firstId}. */
    void rasterize(int[] edges, int count, int firstId, int[] depth, int[] ids);

    /** Rasterizes only the depths of triangles. For each one that passes the depth test anywhere, it makes a word of {@code passed} nonzero. */
    void rasterizeDepth(int[] edges, int count, int[] depth, int[] passed);

    /** Sets a bit in {@code rows} for each pixel that one triangle covers and at which it passes the depth test. */
    void test(int[] edges, int at, int[] depth, long[] rows);

    /** Sets a bit in {@code rows} for each pixel whose id differs from that of the pixel to its right. */
    void findRunEnds(int[] ids, int height, long[] rows);

    /**
     * Lists the position and the depth of each pixel in some runs. A run is its length in the high 16 bits and its
     * first pixel in the low 16.
     */
    void expand(int[] runs, int count, int firstPixel, int[] depth, int[] pixels, int[] depths);

    /**
     * Broadcasts the vertex values of one corner of each run's triangle into that run's lanes. {@code planes} says
     * which values, and {@code offsets} which registers receive them.
     */
    void spread(int[] vertices, int[] runs, int count, int corner, int[] planes, int[] offsets, int[] slab);

    /**
     * Masks a range of words, and returns their minimum in the low half of the result and their maximum in the high
     * half.
     */
    long range(int[] words, int first, int end, int mask);
}
