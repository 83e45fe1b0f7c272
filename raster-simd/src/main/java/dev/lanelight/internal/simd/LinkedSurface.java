package dev.lanelight.internal.simd;

import dev.lanelight.internal.lanes.LaneProgram;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * A surface's programs. The vertex program's outputs are the planes of the vertex buffer: the screen position, the
 * clip position, then the interpolants that are really read.
 *
 * @param opacity says which pixels are discarded, their depth and their coverage; null if it would change nothing
 * @param flat which planes come from a triangle's first vertex
 * @param perObject whether the pixel programs read something that differs between the surface's draws
 */
record LinkedSurface(
        LaneProgram vertex,
        PixelProgram shade,
        @Nullable PixelProgram opacity,
        BitSet flat,
        boolean perObject,
        boolean usesLights) {
    static final int X = 0;
    static final int Y = 1;
    static final int Z = 2;
    static final int INVERSE_W = 3;
    static final int CLIP = 4;
    static final int FIRST_INTERPOLANT = 8;

    int planes() {
        return vertex.outputCount();
    }
}
