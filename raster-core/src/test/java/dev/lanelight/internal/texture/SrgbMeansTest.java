package dev.lanelight.internal.texture;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SrgbMeansTest {
    /** A sum of floats differs from the sum in fixed point by a few roundings, so the table must hold on both sides of each sum. */
    @Test
    void theTableAgreesWithTheEncoderAtEverySum() {
        int[] known = IntStream.rangeClosed(0, SrgbMeans.LARGEST_SUM)
                .filter(sum -> SrgbMeans.lookUp(sum) >= 0)
                .toArray();
        assertThat(known.length).isGreaterThan(SrgbMeans.LARGEST_SUM * 9 / 10);
        for (double rounding : new double[] {1 - 1e-6, 1, 1 + 1e-6}) {
            assertThat(IntStream.of(known)
                            .filter(sum -> SrgbMeans.lookUp(sum)
                                    != Srgb.encode((float) (rounding * sum / SrgbMeans.LARGEST_SUM)))
                            .limit(5))
                    .isEmpty();
        }
    }

    @Test
    void halfOfWhiteIs188() {
        assertThat(SrgbMeans.of(0, 255, 0x7700, 0x33ff)).isEqualTo(188);
    }
}
