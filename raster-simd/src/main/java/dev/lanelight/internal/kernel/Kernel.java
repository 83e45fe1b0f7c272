package dev.lanelight.internal.kernel;

import java.lang.ref.SoftReference;
import java.util.HashMap;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A straight run of lane operations at one vector width, with its interpreted and its fused form. Equal code gives the
 * same kernel object in all open devices, so the JIT compiles it only once.
 */
public final class Kernel extends TieredCode<KernelBody> {
    private static final Map<Integer, Map<KernelCode, SoftReference<Kernel>>> KNOWN = new HashMap<>();

    /** Defers building a span interpreter until it is first run, because most kernels never run in that tier. */
    private static final class LazyInterpreter extends KernelBody {
        private final KernelCode code;
        private volatile @Nullable SpanInterpreter interpreter;

        LazyInterpreter(KernelCode code) {
            this.code = code;
        }

        @Override
        public void run(int[] slab, int[] words, int[] operands, int count) {
            SpanInterpreter current = interpreter;
            if (current == null) {
                current = new SpanInterpreter(code);
                interpreter = current;
            }
            current.run(slab, words, operands, count);
        }
    }

    private final KernelCode code;
    private final int bits;

    private Kernel(KernelCode code, int bits) {
        super(new LazyInterpreter(code));
        this.code = code;
        this.bits = bits;
    }

    public static synchronized Kernel of(KernelCode code, int bits) {
        Map<KernelCode, SoftReference<Kernel>> known = KNOWN.computeIfAbsent(bits, key -> new WeakHashMap<>());
        SoftReference<Kernel> reference = known.get(code);
        Kernel kernel = reference == null ? null : reference.get();
        if (kernel == null) {
            kernel = new Kernel(code, bits);
            known.remove(code);
            known.put(code, new SoftReference<>(kernel));
        }
        return kernel;
    }

    /**
     * Forgets all kernels, so that the garbage collector can unload their generated classes once no program holds them.
     */
    public static synchronized void forgetAll() {
        KNOWN.clear();
    }

    /** Returns a kernel that does the same, but only on the registers that these operands name. */
    public Kernel onRegisters(int[] operands) {
        return of(code.onRegisters(operands), bits);
    }

    public KernelCode code() {
        return code;
    }

    /** Returns the calls of shared kernels that do this kernel's work on some operands. */
    public SplitKernel split(int[] operands, int usableShapes) {
        return KernelSplitter.split(code, operands, usableShapes, SharedKernels.of(bits));
    }

    /** Returns false, because a fused kernel that allocates nothing is always faster than the shared kernels. */
    @Override
    protected boolean mustRace() {
        return false;
    }

    @Override
    protected KernelBody createVectorForm() {
        return KernelGenerator.generate(code, bits, "GeneratedKernel");
    }

    /**
     * Returns the lanes of two vectors. With more turns of the loop, the JIT would compile the kernel a second time,
     * for on-stack replacement.
     */
    @Override
    protected int sampleLanes() {
        return 2 * bits / Integer.SIZE;
    }

    @Override
    public int cost() {
        return code.instructions.size();
    }

    @Override
    protected IntConsumer exercise(KernelBody body) {
        int[] operands = new int[code.operandCount()];
        int last = Span.offset(1);
        for (KernelCode.Instruction instruction : code.instructions) {
            if (instruction.accessesRegister()) {
                int anywhere = Span.offset(instruction.form() == KernelCode.Form.LOAD ? 0 : 1);
                operands[instruction.a()] = instruction.hasFixedOffset() ? instruction.c() : anywhere;
                last = Math.max(last, operands[instruction.a()]);
            }
        }
        int[] slab = new int[last + Span.STRIDE];
        int[] scalars = {Float.floatToIntBits(0.75f)};
        for (int lane = 0; lane < Span.LANES; lane++) {
            slab[Span.offset(0) + lane] = lane % 3 == 0 ? 0 : Float.floatToIntBits(lane / 200f - 0.25f);
        }
        for (int register : operands) {
            if (register > 0) {
                System.arraycopy(slab, Span.offset(0), slab, register, Span.LANES);
            }
        }
        return body.exercise(slab, scalars, operands);
    }
}
