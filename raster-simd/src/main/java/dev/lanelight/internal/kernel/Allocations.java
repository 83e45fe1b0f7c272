package dev.lanelight.internal.kernel;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.function.IntConsumer;

/** Tells whether the JIT has compiled Vector API code, which allocates every vector until then and none afterwards. */
final class Allocations {
    /** Holds the bean, so that a Java without the module {@code jdk.management} never loads its class. */
    private static final class Bean {
        static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    }

    private Allocations() {}

    static boolean canBeMeasured() {
        return ModuleLayer.boot().findModule("jdk.management").isPresent();
    }

    /** Runs some code on this many lanes, and returns whether it allocated nothing. */
    static boolean areNone(IntConsumer exercise, int lanes) {
        return bytesOf(exercise, lanes) == 0;
    }

    /** Runs some code, and returns the bytes that it allocated. */
    static long bytesOf(IntConsumer code, int argument) {
        long before = Bean.THREADS.getCurrentThreadAllocatedBytes();
        code.accept(argument);
        return Bean.THREADS.getCurrentThreadAllocatedBytes() - before;
    }
}
