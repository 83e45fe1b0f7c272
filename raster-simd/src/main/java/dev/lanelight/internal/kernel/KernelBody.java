package dev.lanelight.internal.kernel;

/** A kernel in runnable form. */
public interface KernelBody {
    /**
     * Runs on at least the first {@code count} lanes, and at most those up to the next multiple of 16.
     *
     * @param operands offsets into the slab, and for uniforms indices into the scalars
     */
    void run(int[] slab, int[] scalars, int[] operands, int count);
}
