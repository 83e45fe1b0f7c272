package dev.lanelight.internal.kernel;

import java.lang.invoke.MethodHandles;
import java.util.stream.IntStream;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * Fetches the four-word texels of a texture bundle. It lists the texels of each lane's four corners, copies each with one vector load and
 * store, and then transposes the copies into lanes. The list and the copies lie in the slab's temporaries, whose offsets are constants, which
 * saves most of the arithmetic on addresses.
 */
public final class VectorBundleFetch extends KernelBody {
    private static final VectorSpecies<Integer> INTS =
            VectorSpecies.of(int.class, VectorShape.forBitSize(WidthSpecializer.of(MethodHandles.lookup())));
    private static final VectorSpecies<Integer> TEXEL = IntVector.SPECIES_128;
    private static final int LANES = INTS.length();
    private static final int[] EVENS =
            IntStream.range(0, LANES).map(lane -> 2 * lane).toArray();

    /** The number of lanes that are handled at a time: few enough that their texels stay in the first-level cache. */
    private static final int CHUNK = 64;

    private static final int TEXELS = 4 * CHUNK;
    private static final int LIST = Span.offset(0);
    private static final int COPIES = LIST + TEXELS;

    /** Only 512-bit processors permute two vectors with one instruction. The others transpose with blends and shifts. */
    private static final boolean PERMUTES = LANES == 16;

    /** The JIT does not unroll a loop whose step it does not know, which keeps the time to compile it short. */
    private final int one = EVENS[1] / 2;

    @Override
    public void run(int[] slab, int[] words, int[] operands, int count) {
        TexelRoutine.touch(slab, words, operands, count, TexelRoutine.BUNDLE_WORDS);
        for (int first = 0; first < count; first += CHUNK * one) {
            int lanes = Math.min(CHUNK, count - first);
            listCorners(slab, operands, first, lanes);
            for (int corner = 0; corner < 4; corner += one) {
                copyTexels(slab, words, corner, lanes);
            }
            for (int corner = 0; corner < 4; corner += one) {
                if (PERMUTES) {
                    transposeByPermuting(slab, operands, corner, first, lanes);
                } else {
                    transposeByBlending(slab, operands, corner, first, lanes);
                }
            }
        }
    }

    private void listCorners(int[] slab, int[] operands, int first, int lanes) {
        int index = operands[0] + first;
        int right = operands[1] + first;
        int down = operands[2] + first;
        for (int i = 0; i < lanes; i += LANES * one) {
            IntVector top = IntVector.fromArray(INTS, slab, index + i);
            IntVector across = IntVector.fromArray(INTS, slab, right + i);
            IntVector bottom = IntVector.fromArray(INTS, slab, down + i).add(top);
            int to = LIST + (i & (CHUNK - 1));
            top.intoArray(slab, to);
            top.add(across).intoArray(slab, to + CHUNK);
            bottom.intoArray(slab, to + 2 * CHUNK);
            bottom.add(across).intoArray(slab, to + 3 * CHUNK);
        }
        // Texels are copied for four lanes at a time, and what lies beyond the last lane is no index.
        for (int i = lanes; i % 4 != 0; i += one) {
            for (int corner = 0; corner < 4; corner += one) {
                slab[LIST + corner * CHUNK + i] = 0;
            }
        }
    }

    /** Copies one corner's texels: in order for permuting, and for blending into four areas, of which each takes every fourth lane. */
    private void copyTexels(int[] slab, int[] words, int corner, int lanes) {
        int apart = PERMUTES ? 4 : TEXELS;
        for (int i = corner * CHUNK; i < corner * CHUNK + lanes; i += 4 * one) {
            int at = i & (TEXELS - 1);
            IntVector a = IntVector.fromArray(TEXEL, words, slab[LIST + at]);
            IntVector b = IntVector.fromArray(TEXEL, words, slab[LIST + at + 1]);
            IntVector c = IntVector.fromArray(TEXEL, words, slab[LIST + at + 2]);
            IntVector d = IntVector.fromArray(TEXEL, words, slab[LIST + at + 3]);
            int to = COPIES + (PERMUTES ? 4 * at : at);
            a.intoArray(slab, to);
            b.intoArray(slab, to + apart);
            c.intoArray(slab, to + 2 * apart);
            d.intoArray(slab, to + 3 * apart);
        }
    }

    private void transposeByPermuting(int[] slab, int[] operands, int corner, int first, int lanes) {
        IntVector evens = IntVector.fromArray(INTS, EVENS, 0);
        IntVector odds = evens.add(1);
        for (int i = 0; i < lanes; i += LANES * one) {
            int at = COPIES + 4 * (corner * CHUNK + i);
            IntVector a = IntVector.fromArray(INTS, slab, at);
            IntVector b = IntVector.fromArray(INTS, slab, at + LANES);
            IntVector c = IntVector.fromArray(INTS, slab, at + 2 * LANES);
            IntVector d = IntVector.fromArray(INTS, slab, at + 3 * LANES);
            IntVector evenLow = evens.selectFrom(a, b);
            IntVector evenHigh = evens.selectFrom(c, d);
            IntVector oddLow = odds.selectFrom(a, b);
            IntVector oddHigh = odds.selectFrom(c, d);
            evens.selectFrom(evenLow, evenHigh).intoArray(slab, operands[3 + corner] + first + i);
            evens.selectFrom(oddLow, oddHigh).intoArray(slab, operands[7 + corner] + first + i);
            odds.selectFrom(evenLow, evenHigh).intoArray(slab, operands[11 + corner] + first + i);
            odds.selectFrom(oddLow, oddHigh).intoArray(slab, operands[15 + corner] + first + i);
        }
    }

    /**
     * Transposes the texels a, b, c and d of every four lanes. Loading two words early or late moves a texel's half into place, and shifting
     * the 64-bit lanes moves single words:
     *
     * <pre>
     * lowAC = a0 a1 c0 c1    lowBD = b0 b1 d0 d1    gives    a0 b0 c0 d0    and    a1 b1 c1 d1
     * </pre>
     */
    private void transposeByBlending(int[] slab, int[] operands, int corner, int first, int lanes) {
        IntVector evens = IntVector.fromArray(INTS, EVENS, 0);
        VectorMask<Integer> upper = evens.and(4).compare(VectorOperators.NE, 0);
        VectorMask<Integer> odd = evens.and(2).compare(VectorOperators.NE, 0);
        int word0 = operands[3 + corner] + first;
        int word1 = operands[7 + corner] + first;
        int word2 = operands[11 + corner] + first;
        int word3 = operands[15 + corner] + first;
        for (int i = 0; i < lanes; i += LANES * one) {
            int a = COPIES + ((corner * CHUNK + i) & (TEXELS - 1));
            int b = a + TEXELS;
            int c = a + 2 * TEXELS;
            int d = a + 3 * TEXELS;
            IntVector lowAc = IntVector.fromArray(INTS, slab, a).blend(IntVector.fromArray(INTS, slab, c - 2), upper);
            IntVector lowBd = IntVector.fromArray(INTS, slab, b).blend(IntVector.fromArray(INTS, slab, d - 2), upper);
            IntVector highAc = IntVector.fromArray(INTS, slab, a + 2).blend(IntVector.fromArray(INTS, slab, c), upper);
            IntVector highBd = IntVector.fromArray(INTS, slab, b + 2).blend(IntVector.fromArray(INTS, slab, d), upper);
            lowAc.blend(
                            lowBd.reinterpretAsLongs()
                                    .lanewise(VectorOperators.LSHL, 32)
                                    .reinterpretAsInts(),
                            odd)
                    .intoArray(slab, word0 + i);
            lowAc.reinterpretAsLongs()
                    .lanewise(VectorOperators.LSHR, 32)
                    .reinterpretAsInts()
                    .blend(lowBd, odd)
                    .intoArray(slab, word1 + i);
            highAc.blend(
                            highBd.reinterpretAsLongs()
                                    .lanewise(VectorOperators.LSHL, 32)
                                    .reinterpretAsInts(),
                            odd)
                    .intoArray(slab, word2 + i);
            highAc.reinterpretAsLongs()
                    .lanewise(VectorOperators.LSHR, 32)
                    .reinterpretAsInts()
                    .blend(highBd, odd)
                    .intoArray(slab, word3 + i);
        }
    }
}
