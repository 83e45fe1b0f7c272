package dev.lanelight.internal.kernel;

import java.lang.invoke.MethodHandles;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Fetches the four texels around each lane's texture position, which kernels cannot do. Like a kernel, it has a plain
 * form and a Vector API form.
 */
public final class TexelRoutine extends TieredCode<KernelBody> {
    public static final int BUNDLE_WORDS = 4;

    /** An array of up to this many words is likely to be in cache already. */
    private static final int CACHED_WORDS = 1 << 19;

    private record Key(int texelWords, int bits) {}

    private static final Map<Key, TexelRoutine> KNOWN = new ConcurrentHashMap<>();

    private final int texelWords;
    private final int bits;

    private TexelRoutine(int texelWords, int bits) {
        super(texelWords == 1 ? new PlainFetch() : new PlainBundleFetch());
        this.texelWords = texelWords;
        this.bits = bits;
    }

    /**
     * Returns the routine for texels of this many words. Its operands are the first texel's index and the offsets to
     * the texels right of it and below it, all in words, followed by four result registers for each word of a texel.
     */
    public static TexelRoutine of(int texelWords, int bits) {
        return KNOWN.computeIfAbsent(new Key(texelWords, bits), key -> new TexelRoutine(texelWords, bits));
    }

    public int texelWords() {
        return texelWords;
    }

    @Override
    protected KernelBody createVectorForm() {
        return WidthSpecializer.instantiate(
                MethodHandles.lookup(), texelWords == 1 ? "VectorFetch" : "VectorBundleFetch", bits, KernelBody.class);
    }

    @Override
    protected int cost() {
        return 150 * texelWords;
    }

    /**
     * Returns a warm-up whose vectors fetch texels that lie far apart, two apart and close together, so that the JIT
     * compiles every path and the transitions between them.
     */
    @Override
    protected IntConsumer exercise(KernelBody body) {
        int[] operands = IntStream.range(0, 3 + 4 * texelWords)
                .map(register -> Span.offset(Span.TEMPORARIES + register))
                .toArray();
        int[] slab = new int[Span.offset(Span.TEMPORARIES + operands.length)];
        int[] texels = new int[2048 * texelWords];
        for (int lane = 0; lane < Span.LANES; lane++) {
            slab[operands[0] + lane] = 64
                    + switch (lane / Span.WIDEST_VECTOR % 4) {
                        case 0 -> lane * 997 % 1024;
                        case 1 -> 2 * lane;
                        default -> lane / 4;
                    };
            slab[operands[1] + lane] = 1;
            slab[operands[2] + lane] = 200;
        }
        return body.exercise(slab, texels, operands);
    }

    /**
     * Reads a word from about every cache line that a span needs, since Java cannot prefetch. This loop is so short that the processor
     * has many more of its misses in flight than it would have of the real loop's.
     */
    static void touch(int[] slab, int[] words, int[] operands, int count, int texelWords) {
        int index = operands[0];
        int down = operands[2];
        int sum = 0;
        // A cache line holds four texels of a bundle, or sixteen of a texture.
        for (int i = 0, step = texelWords == 1 ? 8 : 3; i < count && words.length > CACHED_WORDS; i += step) {
            int top = slab[index + i];
            sum += words[top] + words[top + slab[down + i]];
        }
        // The sum is stored only so that the JIT keeps the loads.
        slab[Span.offset(0)] = sum;
    }

    static void fetchLanes(int[] slab, int[] words, int[] operands, int first, int end) {
        int index = operands[0];
        int right = operands[1];
        int down = operands[2];
        int a = operands[3];
        int b = operands[4];
        int c = operands[5];
        int d = operands[6];
        for (int i = first; i < end; i++) {
            int top = slab[index + i];
            int across = slab[right + i];
            int bottom = top + slab[down + i];
            slab[a + i] = words[top];
            slab[b + i] = words[top + across];
            slab[c + i] = words[bottom];
            slab[d + i] = words[bottom + across];
        }
    }

    private static final class PlainFetch extends KernelBody {
        @Override
        public void run(int[] slab, int[] words, int[] operands, int count) {
            touch(slab, words, operands, count, 1);
            fetchLanes(slab, words, operands, 0, count);
        }
    }

    private static final class PlainBundleFetch extends KernelBody {
        @Override
        public void run(int[] slab, int[] words, int[] operands, int count) {
            touch(slab, words, operands, count, BUNDLE_WORDS);
            for (int corner = 0; corner < 4; corner++) {
                fetchCorner(slab, words, operands, corner, count);
            }
        }

        private static void fetchCorner(int[] slab, int[] words, int[] operands, int corner, int count) {
            int index = operands[0];
            int right = operands[1];
            int down = operands[2];
            int first = operands[3 + corner];
            int second = operands[7 + corner];
            int third = operands[11 + corner];
            int fourth = operands[15 + corner];
            for (int i = 0; i < count; i++) {
                int texel = slab[index + i] + (slab[right + i] & -(corner & 1)) + (slab[down + i] & -(corner >> 1));
                slab[first + i] = words[texel];
                slab[second + i] = words[texel + 1];
                slab[third + i] = words[texel + 2];
                slab[fourth + i] = words[texel + 3];
            }
        }
    }
}
