package dev.lanelight.internal.simd;

import java.util.Arrays;
import java.util.List;

/** Adds up the time that one thread spends in each stage of a frame. */
final class Stopwatch {
    static final List<String> FIXED_STAGES =
            List.of("vertex", "setup", "raster", "sort", "basePass", "store", "translucency");
    static final int VERTEX = 0;
    static final int SETUP = 1;
    static final int RASTER = 2;
    static final int SORT = 3;
    static final int BASE_PASS = 4;
    static final int STORE = 5;
    static final int TRANSLUCENCY = 6;
    static final int FIRST_SCREEN_PASS = 7;

    private long[] nanos = new long[FIRST_SCREEN_PASS];
    private long pagingNanos;
    private long last;

    void start() {
        last = System.nanoTime();
    }

    /** Adds the time since the previous call to a stage. */
    void lap(int stage) {
        long now = System.nanoTime();
        if (stage >= nanos.length) {
            nanos = Arrays.copyOf(nanos, stage + 1);
        }
        nanos[stage] += now - last;
        last = now;
    }

    /** Takes some time out of the current stage, because it went into drawing a page of a shadow atlas. */
    void countPaging(long spent) {
        pagingNanos += spent;
        last += spent;
    }

    /** Returns a stage's time, and resets it. */
    long take(int stage) {
        long taken = stage < nanos.length ? nanos[stage] : 0;
        if (taken != 0) {
            nanos[stage] = 0;
        }
        return taken;
    }

    long takePaging() {
        long taken = pagingNanos;
        pagingNanos = 0;
        return taken;
    }
}
