package dev.lanelight.internal.kernel;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.function.IntConsumer;

/** One attempt to get some code's vector form compiled. It is adopted once it allocates nothing and runs faster. */
final class Trial<T> {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    /** The JIT counts calls, and empty ones are nearly free. */
    private static final int EMPTY_CALLS = 3000;

    private static final int PROFILING_ROUNDS = 3;
    private static final int MAX_ROUNDS = 1500;
    private static final int RACES = 20;

    final Tiered<T> code;
    private final IntConsumer vector;
    private int rounds;

    Trial(Tiered<T> code) {
        this.code = code;
        vector = code.exercise(code.vector());
    }

    /** Returns whether the trial is over. */
    boolean advance() {
        if (code.settled) {
            return true;
        }
        long allocated = THREADS.getCurrentThreadAllocatedBytes();
        vector.accept(rounds < PROFILING_ROUNDS ? Span.LANES : Span.WIDEST_VECTOR);
        boolean compiled = rounds >= PROFILING_ROUNDS && THREADS.getCurrentThreadAllocatedBytes() == allocated;
        for (int i = 0; i < EMPTY_CALLS && !compiled; i++) {
            vector.accept(i % 300 == 0 && rounds < PROFILING_ROUNDS ? Span.LANES : 0);
        }
        if (compiled && isFaster()) {
            code.adopt();
        }
        code.settled = compiled || ++rounds > MAX_ROUNDS;

        return code.settled;
    }

    private boolean isFaster() {
        return bestTime(vector) <= bestTime(code.exercise(code.plain()));
    }

    private static long bestTime(IntConsumer exercise) {
        long best = Long.MAX_VALUE;
        for (int i = 0; i < RACES; i++) {
            long start = System.nanoTime();
            exercise.accept(Span.LANES);
            best = Math.min(best, System.nanoTime() - start);
        }
        return best;
    }
}
