package dev.lanelight.internal.kernel;

import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * Fetches one-word texels with the Vector API. Where a texture is magnified, the texels of all lanes lie within one
 * vector of each of two rows, and a permutation picks them out. Where an image is copied or halved, they lie within two.
 * Elsewhere it uses scalar loads, which are as fast as hardware gathers.
 */
public final class VectorFetch extends KernelBody {
    private static final VectorSpecies<Integer> INTS =
            VectorSpecies.of(int.class, VectorShape.forBitSize(WidthSpecializer.of(MethodHandles.lookup())));
    private static final int LANES = INTS.length();

    private final int step = INTS.length();

    @Override
    public void run(int[] slab, int[] words, int[] operands, int count) {
        TexelRoutine.touch(slab, words, operands, count, 1);
        int done = 0;
        for (int i = 0; i + LANES <= count; i += step) {
            int window = slab[operands[0] + i] - LANES / 2 + 1;
            int down = slab[operands[2] + i];
            IntVector left = IntVector.fromArray(INTS, slab, operands[0] + i).sub(window);
            IntVector right = IntVector.fromArray(INTS, slab, operands[1] + i).add(left);
            int outside =
                    window | (window + down) | (words.length - LANES - window) | (words.length - LANES - window - down);
            if (!left.or(right)
                    .and(-LANES)
                    .or(IntVector.fromArray(INTS, slab, operands[2] + i).sub(down))
                    .or(outside >> 31)
                    .compare(VectorOperators.NE, 0)
                    .anyTrue()) {
                IntVector upper = IntVector.fromArray(INTS, words, window);
                IntVector lower = IntVector.fromArray(INTS, words, window + down);
                left.selectFrom(upper).intoArray(slab, operands[3] + i);
                right.selectFrom(upper).intoArray(slab, operands[4] + i);
                left.selectFrom(lower).intoArray(slab, operands[5] + i);
                right.selectFrom(lower).intoArray(slab, operands[6] + i);
            } else if (!fetchAlongRow(slab, words, operands, i)) {
                continue;
            }
            if (done < i) {
                TexelRoutine.fetchLanes(slab, words, operands, done, i);
            }
            done = i + LANES;
        }
        TexelRoutine.fetchLanes(slab, words, operands, done, count);
    }

    /** Fetches for one vector of lanes whose texels lie within two vectors of each of two rows, and returns whether they do. */
    private static boolean fetchAlongRow(int[] slab, int[] words, int[] operands, int i) {
        int window = slab[operands[0] + i];
        int down = slab[operands[2] + i];
        int room = words.length - 2 * LANES - window;
        int spread = slab[operands[0] + i + LANES - 1] - window;
        if ((spread & -2 * LANES) != 0 || ((window + down) | room | (room - down)) < 0) {
            return false;
        }
        IntVector left = IntVector.fromArray(INTS, slab, operands[0] + i).sub(window);
        IntVector right = IntVector.fromArray(INTS, slab, operands[1] + i).add(left);
        if (left.or(right)
                .and(-2 * LANES)
                .or(IntVector.fromArray(INTS, slab, operands[2] + i).sub(down))
                .compare(VectorOperators.NE, 0)
                .anyTrue()) {
            return false;
        }
        IntVector upper = IntVector.fromArray(INTS, words, window);
        IntVector upperNext = IntVector.fromArray(INTS, words, window + LANES);
        IntVector lower = IntVector.fromArray(INTS, words, window + down);
        IntVector lowerNext = IntVector.fromArray(INTS, words, window + down + LANES);
        left.selectFrom(upper, upperNext).intoArray(slab, operands[3] + i);
        right.selectFrom(upper, upperNext).intoArray(slab, operands[4] + i);
        left.selectFrom(lower, lowerNext).intoArray(slab, operands[5] + i);
        right.selectFrom(lower, lowerNext).intoArray(slab, operands[6] + i);
        return true;
    }
}
