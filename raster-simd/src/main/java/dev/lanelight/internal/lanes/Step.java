package dev.lanelight.internal.lanes;

import dev.lanelight.internal.cache.EntryWriter;
import java.util.Arrays;

/** Something that a machine does to a whole span. Its registers are virtual until {@link #relocate} is called. */
abstract class Step {
    static final int[] NONE = {};

    final int[] reads;
    final int[] writes;
    /** The step that this one may jump to, or -1. */
    int target = -1;

    Step(int[] reads, int[] writes) {
        this.reads = reads;
        this.writes = writes;
    }

    /** Returns whether to jump. */
    abstract boolean run(Machine machine);

    /** Writes this step, once it is relocated, as {@link LaneProgramCodec} reads it. */
    abstract void write(EntryWriter out);

    boolean fallsThrough() {
        return true;
    }

    /** Whether an output must not share a register with an input, though that input dies here. */
    boolean overlaps(int write, int read) {
        return true;
    }

    void relocate(int[] offsets) {
        Arrays.setAll(reads, i -> offsets[reads[i]]);
        Arrays.setAll(writes, i -> offsets[writes[i]]);
    }
}
