package dev.lanelight.internal.simd;

import dev.lanelight.internal.device.FramePlan;
import dev.lanelight.internal.device.Sample;
import dev.lanelight.internal.lanes.LaneProgram;
import java.util.List;

/**
 * A plan with all its programs compiled for lanes.
 *
 * @param surfaces the programs of each draw
 * @param passes the programs of each screen pass
 * @param viewport the constants with which vertices are projected to the screen
 */
record LinkedFrame(
        FramePlan plan,
        TileGrid grid,
        Planes planes,
        LinkedSurface[] surfaces,
        List<LinkedPass> passes,
        LaneProgram cull,
        LaneProgram setUp,
        int[] viewport,
        List<String> stages) {
    /** Returns this frame with its tiles aligned to those of the textures that it stores to. */
    LinkedFrame alignedToTextures() {
        TileGrid aligned = new TileGrid(
                plan.region(),
                plan.transfers().x() % Tile.SIDE,
                plan.transfers().y() % Tile.SIDE);
        return new LinkedFrame(plan, aligned, planes, surfaces, passes, cull, setUp, viewport, stages);
    }

    /** Returns the largest distance of this plan's samples from their pixels' centres, in subpixels. */
    int sampleReach() {
        return plan.drawing() == FramePlan.Drawing.RESAMPLED
                ? Sample.REACH_OF_SIXTEEN
                : plan.drawing() == FramePlan.Drawing.MULTISAMPLED ? Sample.REACH : 0;
    }

    /** Returns whether the plan only finds the nearest depths, for which the order of the triangles does not matter. */
    boolean keepsOnlyDepth() {
        return plan.drawing() == FramePlan.Drawing.WHOLE && plan.gBuffer().isEmpty() && passes.isEmpty();
    }
}
