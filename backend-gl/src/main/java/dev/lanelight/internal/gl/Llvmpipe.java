package dev.lanelight.internal.gl;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;

/**
 * Configures Mesa's software driver, which reads its settings from the environment once for each process. Variables
 * that the user has set are left alone.
 */
final class Llvmpipe {
    private static final String THREADS = "LP_NUM_THREADS";
    private static int threads;

    private Llvmpipe() {}

    /**
     * Asks for a number of threads, and returns the number that llvmpipe will use. Only the first request in a process
     * takes effect.
     */
    static synchronized int configure(int count) {
        if (threads == 0) {
            String given = System.getenv(THREADS);
            threads = given != null && given.matches("\\d{1,4}") ? Math.max(Integer.parseInt(given), 1) : count;
            Linker.nativeLinker().defaultLookup().find("setenv").ifPresent(setenv -> {
                setUnlessGiven(setenv, THREADS, Integer.toString(count));
                // By default llvmpipe rounds to 8 bits during texture filtering, which is too coarse for normal maps.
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
