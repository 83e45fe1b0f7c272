package dev.lanelight.internal.job;

import dev.lanelight.Backend;
import dev.lanelight.internal.device.FrameCost;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Where one job's time went, and how its shaders ran. The stages of different frames and jobs overlap, so the times may
 * add up to more than the clock shows. Time spent waiting for another job is in none of them.
 */
public final class JobTimes {
    public enum Stage {
        LOAD,
        RENDER,
        WRITE
    }

    private final Map<Stage, Long> nanos = new EnumMap<>(Stage.class);
    private final FrameCost cost = new FrameCost();

    /** Runs some work, and adds its time to a stage even if it fails. */
    <T> T time(Stage stage, Supplier<T> work) {
        long start = System.nanoTime();
        try {
            return work.get();
        } finally {
            add(stage, System.nanoTime() - start);
        }
    }

    /** Runs some work on a renderer, and divides its time between compiling and rendering. */
    <T> T timeRendering(Backend backend, Supplier<T> work) {
        FrameCost spent = FrameCost.begin();
        try {
            return time(Stage.RENDER, work);
        } finally {
            add(spent, backend);
        }
    }

    public synchronized void add(Stage stage, long moreNanos) {
        nanos.put(stage, nanos.getOrDefault(stage, 0L) + moreNanos);
    }

    /**
     * Adds a frame's costs. The kernel shares count only on the SIMD backend, because the OpenGL backend runs CPU
     * kernels for its lookup tables alone.
     */
    private synchronized void add(FrameCost spent, Backend backend) {
        cost.add(backend == Backend.SIMD ? spent : spent.withoutShading());
    }

    /** Returns the figures under the names that they have in JSON. */
    public synchronized Map<String, Object> members() {
        Map<String, Object> members = new LinkedHashMap<>();
        members.put("loadSeconds", seconds(nanos.getOrDefault(Stage.LOAD, 0L)));
        members.put("compileSeconds", seconds(cost.compileNanos()));
        members.put("renderSeconds", seconds(nanos.getOrDefault(Stage.RENDER, 0L) - cost.compileNanos()));
        members.put("writeSeconds", seconds(nanos.getOrDefault(Stage.WRITE, 0L)));
        members.put("vectorKernelShare", thousandths(cost.vectorShare()));
        members.put("fusedKernelShare", thousandths(cost.fusedShare()));
        return members;
    }

    /** Returns a time in seconds, to the millisecond. */
    public static double seconds(long nanos) {
        return thousandths(Math.max(nanos, 0) / 1e9);
    }

    private static double thousandths(double value) {
        return Math.round(value * 1000) / 1000.0;
    }
}
