package dev.lanelight.internal.lanes;

import dev.lanelight.internal.kernel.TexelRoutine;
import java.util.stream.IntStream;

/** Runs a {@link TexelRoutine}, whose operands are its reads and then its writes. */
final class TexelStep extends Step {
    private final TexelRoutine routine;
    private final int buffer;
    private int[] operands = NONE;

    TexelStep(TexelRoutine routine, int[] reads, int[] writes, int buffer) {
        super(reads, writes);
        this.routine = routine;
        this.buffer = buffer;
    }

    @Override
    boolean run(Machine m) {
        routine.select(m.warmer, m.count).run(m.slab, m.buffers[buffer], operands, m.count);
        return false;
    }

    @Override
    void relocate(int[] offsets) {
        super.relocate(offsets);
        operands = IntStream.concat(IntStream.of(reads), IntStream.of(writes)).toArray();
    }
}
