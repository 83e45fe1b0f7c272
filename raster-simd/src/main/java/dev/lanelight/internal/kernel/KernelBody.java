package dev.lanelight.internal.kernel;

/** Work on a span, in runnable form. A class and not an interface, because those calls are cheaper. */
public abstract class KernelBody {
    /**
     * Runs on at least the first {@code count} lanes, and at most those up to the next multiple of 16.
     *
     * @param words the scalars, for a kernel; the texels, for a fetch
     * @param operands offsets into the slab, and for uniforms indices into the scalars
     */
    public abstract void run(int[] slab, int[] words, int[] operands, int count);
}
