package dev.lanelight.internal.kernel;

import java.util.function.IntConsumer;

/** Work on a span, in runnable form. A class and not an interface, because those calls are cheaper. */
public abstract class KernelBody {
    private static final class FirstDecoy extends KernelBody {
        @Override
        public void run(int[] slab, int[] words, int[] operands, int count) {}
    }

    private static final class SecondDecoy extends KernelBody {
        @Override
        public void run(int[] slab, int[] words, int[] operands, int count) {}
    }

    /**
     * Runs this for warming. The JIT would inline a lone receiver here and leave the method that frames call slow, so
     * two decoys share the call.
     */
    final IntConsumer exercise(int[] slab, int[] words, int[] operands) {
        KernelBody[] receivers = {new FirstDecoy(), new SecondDecoy(), this};
        return count -> {
            for (KernelBody receiver : receivers) {
                receiver.run(slab, words, operands, count);
            }
        };
    }
    /**
     * Runs on at least the first {@code count} lanes, and at most those up to the next multiple of 16.
     *
     * @param words the scalars, for a kernel; the texels, for a fetch
     * @param operands offsets into the slab, and for uniforms indices into the scalars
     */
    public abstract void run(int[] slab, int[] words, int[] operands, int count);
}
