package dev.lanelight.internal.kernel;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.function.IntConsumer;

/** Tells whether the JIT has compiled Vector API code, which allocates every vector until then and none afterwards. */
final class Allocations {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private Allocations() {}

    /** Runs some code on this many lanes, and returns whether it allocated nothing. */
    static boolean areNone(IntConsumer exercise, int lanes) {
        long allocated = THREADS.getCurrentThreadAllocatedBytes();
        exercise.accept(lanes);
        return THREADS.getCurrentThreadAllocatedBytes() == allocated;
    }
}
