package dev.lanelight.internal.simd;

/** The depths of the opaque triangles that a tile's survey has drawn so far, at exactly the samples that the plan will test. */
interface Occluders {
    /** Clears the depths, and returns the array that holds the bits of each pixel's farthest one from now on. */
    int[] clear(LinkedFrame frame);

    /** Draws up to a span of a tile's triangles. {@code passed} receives a word for each, which is 0 if it failed the depth test everywhere. */
    void draw(LinkedFrame frame, Tile tile, int first, int count, int[] passed, RasterLoops loops);
}
