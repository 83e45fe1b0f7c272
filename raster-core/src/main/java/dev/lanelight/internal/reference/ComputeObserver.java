package dev.lanelight.internal.reference;

import dev.lanelight.internal.ir.Location;
import dev.lanelight.internal.ir.Resource;
import dev.lanelight.internal.ir.Statement;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Watches the reference backend run a compute shader. Threads are numbered within their batch. */
public interface ComputeObserver {
    ComputeObserver NONE = new ComputeObserver() {};

    /** The ways in which a thread can use a word of memory. */
    enum Access {
        READ,
        WRITE,
        ATOMIC
    }

    /** Returns whether a batch is to run at all. An observer that only takes a sample may leave most out. */
    default boolean wants(long batch) {
        return true;
    }

    default void startBatch(long batch) {}

    /** Is told of each statement before it runs. */
    default void runs(Statement statement, BitSet threads, int[][] registers) {}

    /** Is told that a thread loads a texel that lies outside its texture. */
    default void loadsOutside(int thread, Resource texture, @Nullable Location place) {}

    /** Is told of each use of a buffer's word, which may lie outside it, before that happens. {@code stored} matters only to a write. */
    default void accesses(
            int thread, Access access, Resource buffer, int[] words, int word, int stored, @Nullable Location place) {}
}
