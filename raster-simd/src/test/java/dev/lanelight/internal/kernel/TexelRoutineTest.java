package dev.lanelight.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TexelRoutineTest {
    private static final int LANES = 43;
    private static final int PITCH = 200;

    /** Every word of the image holds its own index, so each fetched word must equal its address. */
    @ParameterizedTest
    @ValueSource(ints = {128, 256, 512})
    void theVectorFormFetchesTheRightTexelsAtEveryScaleUpToTheEndsOfAnImage(int bits) {
        KernelBody fetch = TexelRoutine.of(1, bits).createVectorForm();
        int[] operands = IntStream.range(0, 7).map(Span::offset).toArray();
        int[] slab = new int[Span.offset(operands.length) + Span.SCRATCH_WORDS];
        SplittableRandom random = new SplittableRandom(bits);
        for (int trial = 0; trial < 500; trial++) {
            int quarterTexelsApart = random.nextInt(12);
            int first = random.nextInt(4);
            int count = random.nextInt(1, LANES);
            boolean wraps = random.nextBoolean();
            for (int lane = 0; lane < count; lane++) {
                slab[operands[0] + lane] = first + lane * quarterTexelsApart / 4 + (wraps ? PITCH : 0);
                slab[operands[1] + lane] = random.nextInt(40) == 0 ? 0 : 1;
                slab[operands[2] + lane] = random.nextInt(40) == 0 ? 0 : wraps ? -PITCH : PITCH;
            }
            int[] words = IntStream.range(0, first + (count - 1) * quarterTexelsApart / 4 + PITCH + 2)
                    .toArray();
            fetch.run(slab, words, operands, count);
            for (int corner = 0; corner < 4; corner++) {
                int across = corner & 1;
                int down = corner >> 1;
                int[] addresses = IntStream.range(0, count)
                        .map(lane -> slab[operands[0] + lane]
                                + across * slab[operands[1] + lane]
                                + down * slab[operands[2] + lane])
                        .toArray();
                assertThat(Arrays.copyOfRange(slab, operands[3 + corner], operands[3 + corner] + count))
                        .as("trial %d", trial)
                        .isEqualTo(addresses);
            }
        }
    }
}
