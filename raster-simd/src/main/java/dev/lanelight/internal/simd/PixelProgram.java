package dev.lanelight.internal.simd;

import dev.lanelight.internal.lanes.LaneProgram;

/**
 * A pixel shader with its interpolation. Its inputs are the pixel, the facing, then each vertex value's three corners.
 *
 * @param planes for each corner, the planes of the vertex buffer that are read
 * @param offsets where in the slab each of those goes
 * @param quads whether each pixel needs all four lanes of its quad
 */
record PixelProgram(LaneProgram lanes, int[][] planes, int[][] offsets, boolean quads) {
    static final int PIXEL = 0;
    static final int FRONT_FACE = 1;
    static final int FIRST_CORNER = 2;
}
