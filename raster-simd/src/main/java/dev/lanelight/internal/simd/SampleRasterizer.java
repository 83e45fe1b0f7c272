package dev.lanelight.internal.simd;

/** The inner loop that draws one opaque triangle into the mixed pixels of a {@link SampleBuffer}. */
interface SampleRasterizer {
    SampleRasterizer PLAIN = (edges, at, triangle, coverage, count, buffer) -> {
        coverage.findSamples(edges, at, count);
        buffer.drawSamples(triangle, coverage.fragments, count);
    };

    /** Draws the triangle whose set-up is at {@code at} in the first {@code count} pixels that {@code coverage} lists. */
    void draw(int[] edges, int at, int triangle, SampleCoverage coverage, int count, SampleBuffer buffer);
}
