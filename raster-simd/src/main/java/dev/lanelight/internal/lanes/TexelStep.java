package dev.lanelight.internal.lanes;

import dev.lanelight.internal.cache.EntryWriter;
import dev.lanelight.internal.kernel.TexelRoutine;
import java.util.Arrays;

/** A step that runs a {@link TexelRoutine}. The routine's operands are this step's reads, followed by its writes. */
final class TexelStep extends Step {
    private final TexelRoutine routine;
    private final int buffer;
    private int[] operands;

    TexelStep(TexelRoutine routine, int[] reads, int[] writes, int buffer) {
        super(reads, writes);
        this.routine = routine;
        this.buffer = buffer;
        operands = joinOperands();
    }

    @Override
    void write(EntryWriter out) {
        LaneProgramCodec.Tag.TEXELS
                .start(out)
                .number(routine.texelWords())
                .words(reads)
                .words(writes)
                .number(buffer);
    }

    @Override
    boolean run(Machine m) {
        routine.select(m.warmer, m.sampledLanes).run(m.slab, m.buffers[buffer], operands, m.count);
        for (int i = 0; i < writes.length && m.pagers[buffer] != null; i++) {
            if (!PagedTexels.decode(m.slab, writes[i], m.count)) {
                readAgain(m, writes[i], i % 4, i / 4);
            }
        }
        return false;
    }

    /** Reads one word of one corner's texels again, where they may not have been drawn. */
    private void readAgain(Machine m, int register, int corner, int word) {
        int[] slab = m.slab;
        for (int i = 0; i < m.count; i++) {
            if (slab[register + i] == 0) {
                int texel = slab[reads[0] + i]
                        + (slab[reads[1] + i] & -(corner & 1))
                        + (slab[reads[2] + i] & -(corner >> 1));
                slab[register + i] = PagedTexels.read(m, buffer, texel + word);
            }
        }
    }

    @Override
    void relocate(int[] offsets) {
        super.relocate(offsets);
        operands = joinOperands();
    }

    private int[] joinOperands() {
        int[] all = Arrays.copyOf(reads, reads.length + writes.length);
        System.arraycopy(writes, 0, all, reads.length, writes.length);
        return all;
    }
}
