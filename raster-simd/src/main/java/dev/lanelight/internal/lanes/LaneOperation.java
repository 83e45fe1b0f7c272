package dev.lanelight.internal.lanes;

import dev.lanelight.internal.ir.Op;
import java.util.List;

/** An operation on lanes that has not yet been put in a kernel. */
record LaneOperation(Op op, Slot result, List<Slot> arguments) {}
