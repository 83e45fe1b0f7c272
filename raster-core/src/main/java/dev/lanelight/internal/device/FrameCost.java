package dev.lanelight.internal.device;

import dev.lanelight.internal.support.Workers;
import java.util.List;
import java.util.function.Supplier;

/**
 * The costs of a frame besides its pass times: the time spent compiling, and how much shading ran in each kernel tier.
 * Shading is counted as operations times lanes. Only the thread that renders the frame writes to this object.
 */
public final class FrameCost {
    private static final ThreadLocal<FrameCost> CURRENT = ThreadLocal.withInitial(FrameCost::new);

    private long compileNanos;
    private boolean compiling;
    private long interpreted;
    private long shared;
    private long fused;

    /** Starts counting afresh on this thread, and returns the totals that the thread adds to from now on. */
    public static FrameCost begin() {
        FrameCost cost = new FrameCost();
        CURRENT.set(cost);
        return cost;
    }

    /** Returns the totals of the frame that this thread is rendering. */
    public static FrameCost current() {
        return CURRENT.get();
    }

    /** Runs some work and counts its time as compiling. Calls may nest without being counted twice. */
    public static <T> T compiling(Supplier<T> work) {
        FrameCost cost = current();
        if (cost.compiling) {
            return work.get();
        }
        long start = System.nanoTime();
        cost.compiling = true;
        try {
            return work.get();
        } finally {
            cost.compiling = false;
            cost.compileNanos += System.nanoTime() - start;
        }
    }

    /** Shares some pieces of work among a pool's threads, and counts the time until all are done as compiling. */
    public static void compiling(Workers workers, List<Runnable> pieces) {
        compiling(() -> {
            workers.forEach(pieces.size(), (_, piece) -> pieces.get(piece).run());
            return pieces;
        });
    }

    public void addShading(long inInterpreter, long inSharedKernels, long inFusedKernels) {
        interpreted += inInterpreter;
        shared += inSharedKernels;
        fused += inFusedKernels;
    }

    /** Adds another frame's totals to these. */
    public void add(FrameCost other) {
        compileNanos += other.compileNanos;
        addShading(other.interpreted, other.shared, other.fused);
    }

    /** Returns a copy that holds only the time spent compiling. */
    public FrameCost withoutShading() {
        FrameCost copy = new FrameCost();
        copy.compileNanos = compileNanos;
        return copy;
    }

    public long compileNanos() {
        return compileNanos;
    }

    /** Returns the share of the shading, from 0 to 1, that ran in Vector API kernels, shared or fused. */
    public double vectorShare() {
        return shareOf(shared + fused);
    }

    /** Returns the share of the shading, from 0 to 1, that ran in kernels generated for one stretch of a shader. */
    public double fusedShare() {
        return shareOf(fused);
    }

    private double shareOf(long work) {
        return work == 0 ? 0 : (double) work / (interpreted + shared + fused);
    }
}
