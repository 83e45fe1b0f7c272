package dev.lanelight.internal.kernel;

import java.lang.invoke.MethodHandles;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntConsumer;

/**
 * Reads a buffer's word for each lane, or 0 outside the buffer. Its operands are the addresses' register, the result's, and a number
 * that is added to the addresses. Compute shaders use it, since their neighbouring threads mostly read neighbouring words.
 */
public final class GatherRoutine extends TieredCode<KernelBody> {
    private static final Map<Integer, GatherRoutine> KNOWN = new ConcurrentHashMap<>();
    private final int bits;

    private GatherRoutine(int bits) {
        super(new PlainGather());
        this.bits = bits;
    }

    public static GatherRoutine of(int bits) {
        return KNOWN.computeIfAbsent(bits, GatherRoutine::new);
    }

    @Override
    protected KernelBody createVectorForm() {
        return WidthSpecializer.instantiate(MethodHandles.lookup(), "VectorGather", bits, KernelBody.class);
    }

    @Override
    protected int cost() {
        return 40;
    }

    /** The warm-up has vectors whose words lie together, out of order, far apart and outside, so that the JIT compiles every path. */
    @Override
    protected IntConsumer exercise(KernelBody body) {
        int[] operands = {Span.offset(Span.TEMPORARIES), Span.offset(Span.TEMPORARIES + 1), 0};
        int[] slab = new int[Span.offset(Span.TEMPORARIES + 2)];
        for (int lane = 0; lane < Span.LANES; lane++) {
            slab[operands[0] + lane] = switch (lane / Span.WIDEST_VECTOR % 16) {
                case 3 -> lane % 4 == 1 ? 900 : lane;
                case 7 -> lane * 997 % 4096 - 1024;
                case 11 -> 5 * lane % 1900;
                default -> lane;
            };
        }
        return body.exercise(slab, new int[2048], operands);
    }

    @Override
    protected int sampleLanes() {
        return 269;
    }

    static void gatherLanes(int[] slab, int[] words, int[] operands, int first, int end) {
        int from = operands[0];
        int to = operands[1];
        int offset = operands[2];
        for (int i = first; i < end; i++) {
            int word = slab[from + i] + offset;
            slab[to + i] = word >= 0 && word < words.length ? words[word] : 0;
        }
    }

    private static final class PlainGather extends KernelBody {
        @Override
        public void run(int[] slab, int[] words, int[] operands, int count) {
            gatherLanes(slab, words, operands, 0, count);
        }
    }
}
