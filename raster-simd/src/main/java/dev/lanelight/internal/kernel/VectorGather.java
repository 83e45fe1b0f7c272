package dev.lanelight.internal.kernel;

import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** Reads a word for each lane with the Vector API, wherever the words of one vector of lanes lie within four vectors of the buffer. */
public final class VectorGather extends KernelBody {
    private static final VectorSpecies<Integer> INTS =
            VectorSpecies.of(int.class, VectorShape.forBitSize(WidthSpecializer.of(MethodHandles.lookup())));
    private static final int LANES = INTS.length();
    private final int step = INTS.length();

    @Override
    public void run(int[] slab, int[] words, int[] operands, int count) {
        int from = operands[0];
        int to = operands[1];
        int offset = operands[2];
        int done = 0;
        for (int i = 0; i + LANES <= count; i += step) {
            int window = slab[from + i] + offset;
            int spread = slab[from + i + LANES - 1] - slab[from + i];
            if (window >= 0 && window <= words.length - 4 * LANES && (spread & -4 * LANES) == 0) {
                IntVector within = IntVector.fromArray(INTS, slab, from + i).sub(window - offset);
                if (!within.and(-4 * LANES).compare(VectorOperators.NE, 0).anyTrue()) {
                    IntVector inPair = within.and(2 * LANES - 1);
                    inPair.selectFrom(
                                    IntVector.fromArray(INTS, words, window),
                                    IntVector.fromArray(INTS, words, window + LANES))
                            .blend(
                                    inPair.selectFrom(
                                            IntVector.fromArray(INTS, words, window + 2 * LANES),
                                            IntVector.fromArray(INTS, words, window + 3 * LANES)),
                                    within.compare(VectorOperators.NE, inPair))
                            .intoArray(slab, to + i);
                    if (done < i) {
                        GatherRoutine.gatherLanes(slab, words, operands, done, i);
                    }
                    done = i + LANES;
                }
            }
        }
        GatherRoutine.gatherLanes(slab, words, operands, done, count);
    }
}
