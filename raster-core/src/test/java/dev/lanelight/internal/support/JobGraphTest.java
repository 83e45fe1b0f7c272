package dev.lanelight.internal.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class JobGraphTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 9})
    void everyJobRunsOnceAndAfterItsPrerequisites(int threads) {
        Random random = new Random(threads);
        try (Workers workers = new Workers(threads)) {
            for (int round = 0; round < 300; round++) {
                JobGraph graph = new JobGraph();
                List<JobGraph.Stage> stages = new ArrayList<>();
                int[] sizes = random.ints(12, 0, 6).toArray();
                AtomicIntegerArray done = new AtomicIntegerArray(sizes.length);
                for (int i = 0; i < sizes.length; i++) {
                    int stage = i;
                    int[] after = IntStream.range(0, i)
                            .filter(_ -> random.nextInt(4) == 0)
                            .toArray();
                    stages.add(graph.add(
                            sizes[i],
                            (_, _) -> {
                                for (int earlier : after) {
                                    assertThat(done.get(earlier)).isEqualTo(sizes[earlier]);
                                }
                                done.incrementAndGet(stage);
                            },
                            IntStream.of(after).mapToObj(stages::get).toArray(JobGraph.Stage[]::new)));
                }
                workers.run(graph);
                assertThat(IntStream.range(0, sizes.length).map(done::get).toArray())
                        .isEqualTo(sizes);
            }
        }
    }

    @Test
    void unrelatedStagesOverlap() {
        Phaser both = new Phaser(2);
        JobGraph graph = new JobGraph();
        graph.add(1, (_, _) -> both.arriveAndAwaitAdvance());
        graph.add(1, (_, _) -> both.arriveAndAwaitAdvance());
        try (Workers workers = new Workers(2)) {
            workers.run(graph);
        }
        assertThat(both.getPhase()).isEqualTo(1);
    }

    @Test
    void aFailureSkipsLaterStagesAndLeavesThePoolUsable() {
        AtomicInteger ran = new AtomicInteger();
        JobGraph graph = new JobGraph();
        JobGraph.Stage failing = graph.add(1, (_, _) -> {
            throw new IllegalStateException("broken");
        });
        graph.add(5, (_, _) -> ran.incrementAndGet(), failing);
        try (Workers workers = new Workers(3)) {
            assertThatThrownBy(() -> workers.run(graph)).hasMessage("broken");
            workers.forEach(7, (_, _) -> ran.incrementAndGet());
        }
        assertThat(ran).hasValue(7);
    }
}
