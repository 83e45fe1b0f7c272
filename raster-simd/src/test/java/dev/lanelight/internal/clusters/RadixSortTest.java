package dev.lanelight.internal.clusters;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RadixSortTest {
    @ParameterizedTest
    @CsvSource({"0, 0", "17, 0", "17, 32", "1000, 0", "1000, 32"})
    void agreesWithAStableSortOfUnsignedKeys(int count, int lowestBit) {
        long[] keys = new Random(count)
                .longs(count)
                .map(key -> key & 0x8300_0f00_ff00_00ffL)
                .toArray();
        long[] wanted = LongStream.of(keys)
                .boxed()
                .sorted((a, b) -> Long.compareUnsigned(a >>> lowestBit, b >>> lowestBit))
                .mapToLong(key -> key)
                .toArray();
        new RadixSort().sort(keys, count, lowestBit);
        assertThat(keys).isEqualTo(wanted);
    }
}
