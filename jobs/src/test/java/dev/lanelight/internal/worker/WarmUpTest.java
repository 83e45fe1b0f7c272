package dev.lanelight.internal.worker;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lanelight.Renderer;
import dev.lanelight.io.Scenes;
import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("full")
class WarmUpTest {
    /** A worker drops these outcomes, so a broken warm-up would only show as a slower service. */
    @Test
    void aJobRendersAndUsesUpTheTime() {
        try (Renderer renderer = Renderer.create()) {
            WarmUp warmUp = new WarmUp(renderer, Duration.ofNanos(1));
            assertThat(warmUp.isOver()).isFalse();
            Outcome outcome = warmUp.advance();
            assertThat(outcome.status()).as(outcome.error()).isEqualTo(Outcome.Status.OK);
            assertThat(warmUp.isOver()).isTrue();
        }
    }

    @Test
    void everyKindOfModelLoadsWithoutAWarning() {
        WarmUpModels models = new WarmUpModels();
        int kinds = WarmUpModels.KINDS.size();
        IntStream firstOfLaterRounds =
                IntStream.range(1, WarmUpModels.Maps.values().length).map(round -> round * kinds);
        IntStream.concat(IntStream.range(0, kinds), firstOfLaterRounds)
                .forEach(number -> assertThat(
                                Scenes.load(models.get(number), "model.glb").warnings())
                        .isEmpty());
    }
}
