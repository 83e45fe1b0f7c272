package dev.lanelight.internal.gl;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;

/** Mesa's software driver takes its settings from the environment, once for the process. The user's own come first. */
final class Llvmpipe {
    private static final String THREADS = "LP_NUM_THREADS";
    private static int threads;

    private Llvmpipe() {}

    /** Returns the number of threads that will hold, which is the first that was asked for. */
    static synchronized int configure(int count) {
        if (threads == 0) {
            String given = System.getenv(THREADS);
            threads = given != null && given.matches("\\d{1,4}") ? Math.max(Integer.parseInt(given), 1) : count;
            Linker.nativeLinker().defaultLookup().find("setenv").ifPresent(setenv -> {
                setUnlessGiven(setenv, THREADS, Integer.toString(count));
                // By default it rounds to 8 bits at each step of filtering, which is too coarse for a normal map.
                setUnlessGiven(setenv, "GALLIVM_PERF", "no_aos_sampling");
            });
        }
        return threads;
    }

    private static void setUnlessGiven(MemorySegment setenv, String name, String value) {
        try (Arena arena = Arena.ofConfined()) {
            Linker.nativeLinker()
                    .downcallHandle(
                            setenv,
                            FunctionDescriptor.ofVoid(ValueLayout.ADDRESS, ValueLayout.ADDRESS, ValueLayout.JAVA_INT))
                    .invokeExact(arena.allocateFrom(name), arena.allocateFrom(value), 0);
        } catch (Throwable e) {
            throw new LinkageError("cannot call setenv", e);
        }
    }
}
