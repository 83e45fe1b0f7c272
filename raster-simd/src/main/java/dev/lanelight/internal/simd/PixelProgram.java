package dev.lanelight.internal.simd;

import dev.lanelight.internal.cache.EntryReader;
import dev.lanelight.internal.cache.EntryWriter;
import dev.lanelight.internal.lanes.LaneProgram;
import dev.lanelight.internal.lanes.LaneProgramCodec;

/**
 * A pixel shader that is compiled together with its interpolation. Its inputs are the pixel's position, the facing, the
 * offset of a sample, and then each vertex value at the triangle's three corners.
 *
 * @param planes for each corner, the planes of the vertex buffer that are read
 * @param offsets for each corner, the slab offset to which each of those planes goes
 * @param quads whether each pixel needs all four lanes of its 2×2 quad
 */
record PixelProgram(LaneProgram lanes, int[][] planes, int[][] offsets, boolean quads) {
    static final int PIXEL = 0;
    static final int FRONT_FACE = 1;
    static final int OFFSET = 2;
    static final int FIRST_CORNER = 3;

    void write(EntryWriter out) {
        LaneProgramCodec.write(lanes, out);
        for (int corner = 0; corner < 3; corner++) {
            out.words(planes[corner]).words(offsets[corner]);
        }
        out.flag(quads);
    }

    static PixelProgram read(EntryReader in, int vectorBits) {
        LaneProgram lanes = LaneProgramCodec.read(in, vectorBits);
        int[][] planes = new int[3][];
        int[][] offsets = new int[3][];
        for (int corner = 0; corner < 3; corner++) {
            planes[corner] = in.words();
            offsets[corner] = in.words();
        }
        return new PixelProgram(lanes, planes, offsets, in.flag());
    }
}
