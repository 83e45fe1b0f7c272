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
        int[] operands = registers(7);
        int[] slab = new int[Span.offset(Span.TEMPORARIES + operands.length)];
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

    @ParameterizedTest
    @ValueSource(ints = {128, 256, 512})
    void theVectorFormFetchesEveryWordOfABundleAndIgnoresTheLanesBeyondTheCount(int bits) {
        KernelBody fetch = TexelRoutine.of(TexelRoutine.BUNDLE_WORDS, bits).createVectorForm();
        int[] operands = registers(19);
        int[] words = IntStream.range(0, 4000).toArray();
        SplittableRandom random = new SplittableRandom(bits);
        for (int count : new int[] {1, 3, 8, 13, 63, 64, 66, 511, 512}) {
            int[] slab = new int[Span.offset(Span.TEMPORARIES + operands.length)];
            Arrays.fill(slab, -1_000_000);
            for (int lane = 0; lane < count; lane++) {
                slab[operands[0] + lane] = random.nextInt(1000, 2997);
                slab[operands[1] + lane] = random.nextInt(-500, 501);
                slab[operands[2] + lane] = random.nextInt(-500, 501);
            }
            fetch.run(slab, words, operands, count);
            for (int result = 0; result < 16; result++) {
                for (int lane = 0; lane < count; lane++) {
                    int across = (result & 1) * slab[operands[1] + lane];
                    int down = (result >> 1 & 1) * slab[operands[2] + lane];
                    assertThat(slab[operands[3 + result] + lane])
                            .isEqualTo(slab[operands[0] + lane] + across + down + result / 4);
                }
            }
        }
    }

    private static int[] registers(int count) {
        return IntStream.range(0, count)
                .map(register -> Span.offset(Span.TEMPORARIES + register))
                .toArray();
    }
}
