package dev.lanelight.internal.simd;

/** The tile's inner loops. Those that fill may write up to a vector past what they are asked to. */
interface RasterLoops {
    /** Draws depths, and ids that count up from {@code firstId}. */
    void rasterize(int[] edges, int count, int firstId, int[] depth, int[] ids);

    /** Sets the bit of each pixel that one triangle covers and where it passes the depth test. */
    void test(int[] edges, int at, int[] depth, long[] rows);

    /** Sets the bit of each pixel whose id differs from that of the next. */
    void findRunEnds(int[] ids, int height, long[] rows);

    /** Lists the position and depth of each pixel of some runs. A run is its length, shifted by 16, and its first pixel. */
    void expand(int[] runs, int count, int firstPixel, int[] depth, int[] pixels, int[] depths);

    /** Fills the lanes of each run with its corners' values: {@code offsets} and {@code planes} say where, and which. */
    void spread(int[] vertices, int[] runs, int count, int corner, int[] planes, int[] offsets, int[] slab);

    /** The least and the greatest of some words after masking, as the low and the high half. */
    long range(int[] words, int first, int end, int mask);
}
