package dev.lanelight.internal.lanes;

import dev.lanelight.internal.ir.Op;
import java.util.List;

/**
 * An operation on lane registers that has not yet been put into a kernel.
 *
 * @param relaxed whether a fused kernel may use the operation's cheaper form, as {@link Relaxations} decides
 */
record LaneOperation(Op op, Slot result, List<Slot> arguments, boolean relaxed) {}
