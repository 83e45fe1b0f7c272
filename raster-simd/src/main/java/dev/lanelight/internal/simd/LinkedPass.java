package dev.lanelight.internal.simd;

import dev.lanelight.internal.lanes.LaneProgram;
import org.jspecify.annotations.Nullable;

/**
 * A screen pass compiled for lanes.
 *
 * @param shortcut the pass's shortcut, whose last output says where it discards, or null if it has none
 */
record LinkedPass(LaneProgram program, @Nullable LaneProgram shortcut) {}
