package dev.lanelight.internal.simd;

import dev.lanelight.internal.lanes.LaneProgram;

/**
 * A pixel shader with its interpolation. Its inputs are the pixel, the facing, then each vertex value's three corners.
 *
 * @param corners for each corner value that is read: its offset in the slab, its corner, and its vertex-buffer plane
 * @param quads whether each pixel needs all four lanes of its quad
 */
record PixelProgram(LaneProgram lanes, int[] corners, boolean quads) {
    static final int PIXEL = 0;
    static final int FRONT_FACE = 1;
    static final int FIRST_CORNER = 2;
}
