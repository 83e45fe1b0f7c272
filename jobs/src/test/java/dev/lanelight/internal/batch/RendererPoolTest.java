package dev.lanelight.internal.batch;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RendererPoolTest {
    @ParameterizedTest
    @CsvSource({
        "2, 100, 512, 1",
        "64, 100, 512, 16",
        "64, 100, 1024, 4",
        "64, 100, 4096, 1",
        "64, 6, 256, 3",
        "64, 1, 256, 1",
        "0, 0, 0, 1"
    })
    void onlyManySmallPicturesOnManyCoresAreRenderedAtOnce(int threads, int jobs, int side, int renderers) {
        assertThat(RendererPool.sizeFor(threads, jobs, (long) side * side)).isEqualTo(renderers);
    }
}
