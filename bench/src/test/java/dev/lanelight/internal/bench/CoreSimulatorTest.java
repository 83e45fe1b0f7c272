package dev.lanelight.internal.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lanelight.internal.support.JobLog;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CoreSimulatorTest {
    private static JobLog.Stage stage(int jobs, long nanos, Integer... after) {
        return new JobLog.Stage(List.of(after), Collections.nCopies(jobs, new JobLog.Job(nanos, List.of())));
    }

    private static long nanos(int cores, long serial, JobLog.Stage... stages) {
        return CoreSimulator.nanos(List.of(new JobLog.Graph(serial, List.of(stages))), cores);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7, 64, 1000})
    void equalJobsFollowAmdahlsLaw(int cores) {
        assertThat(nanos(cores, 500, stage(128, 10))).isEqualTo(500 + 10L * Math.ceilDiv(128, cores));
    }

    @Test
    void manyCoresTakeTheLongestChainOfStages() {
        assertThat(nanos(64, 0, stage(2, 30), stage(3, 5), stage(0, 0, 0), stage(4, 7, 1, 2)))
                .isEqualTo(37);
    }

    @Test
    void sharedWorkIsDoneOnceAndOthersWaitForIt() {
        JobLog.Stage both = new JobLog.Stage(
                List.of(),
                List.of(
                        new JobLog.Job(10, List.of(new JobLog.Demand(2, "page", 100))),
                        new JobLog.Job(30, List.of(new JobLog.Demand(5, "page", 100)))));
        assertThat(nanos(1, 0, both)).isEqualTo(10 + 30 + 100);
        assertThat(nanos(2, 0, both)).isEqualTo(2 + 100 + 25);
    }
}
