package dev.lanelight.internal.frame;

import java.util.function.Supplier;

/**
 * What a frame cost besides its passes: the time spent on compiling, and the tiers in which its shaders ran. Work is
 * counted in operations times lanes. Only the thread that renders the frame writes to this.
 */
public final class Effort {
    private static final ThreadLocal<Effort> CURRENT = ThreadLocal.withInitial(Effort::new);

    private long compileNanos;
    private boolean compiling;
    private long interpreted;
    private long shared;
    private long fused;

    /** Starts counting afresh on this thread, and returns the totals that the thread adds to from now on. */
    public static Effort begin() {
        Effort effort = new Effort();
        CURRENT.set(effort);
        return effort;
    }

    /** Returns the totals of the frame that this thread is rendering. */
    public static Effort current() {
        return CURRENT.get();
    }

    /** Runs some work and counts its time as compiling. Calls may nest without being counted twice. */
    public static <T> T compiling(Supplier<T> work) {
        Effort effort = current();
        if (effort.compiling) {
            return work.get();
        }
        long start = System.nanoTime();
        effort.compiling = true;
        try {
            return work.get();
        } finally {
            effort.compiling = false;
            effort.compileNanos += System.nanoTime() - start;
        }
    }

    public void addShading(long inInterpreter, long inSharedKernels, long inFusedKernels) {
        interpreted += inInterpreter;
        shared += inSharedKernels;
        fused += inFusedKernels;
    }

    /** Adds another frame's totals to these. */
    public void add(Effort other) {
        compileNanos += other.compileNanos;
        addShading(other.interpreted, other.shared, other.fused);
    }

    /** Returns a copy that holds only the time spent compiling. */
    public Effort withoutShading() {
        Effort copy = new Effort();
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
