package dev.lanelight.internal.bench;

import dev.lanelight.Backend;
import dev.lanelight.internal.backend.Devices;
import dev.lanelight.internal.device.Device;
import dev.lanelight.internal.support.JobLog;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds how a frame's speed grows with the number of cores: by measuring on those that the machine has, and beyond them by simulation. */
final class CoreScaling {
    private static final int[] SIMULATED_CORES = {4, 8, 16, 32, 64};

    private final Workload workload;
    private final int frames;
    private final int warmingMillis;

    CoreScaling(Workload workload, boolean quick) {
        this.workload = workload;
        frames = quick ? 3 : 9;
        warmingMillis = quick ? 500 : 8000;
    }

    /** Measures on up to {@code cores} cores, and simulates more. Each line has the frame's time, and its speed as a multiple of one core's. */
    Report.Table measure(String name, int cores) {
        List<Report.Line> lines = new ArrayList<>();
        double alone = 0;
        for (int threads = 1; threads < 2 * cores; threads *= 2) {
            int used = Math.min(threads, cores);
            double millis = measured(used);
            alone = used == 1 ? millis : alone;
            lines.add(line(used + (used == 1 ? " core" : " cores") + ", measured", millis, alone / millis));
        }
        for (int simulated : SIMULATED_CORES) {
            if (simulated > cores) {
                double millis = median(
                        recorded(simulated).stream().mapToDouble(log -> CoreSimulator.nanos(log, simulated) / 1e6));
                lines.add(line(simulated + " cores, simulated", millis, alone / millis));
            }
        }
        return new Report.Table("Cores, " + name, "ms", List.of("simd"), lines);
    }

    private static Report.Line line(String cores, double millis, double speed) {
        return new Report.Line(
                String.format(Locale.ROOT, "%s: %.1f times one core's speed", cores, speed),
                List.of(new Report.Figure(millis, 0)));
    }

    private double measured(int threads) {
        try (Device device = Devices.open(Backend.SIMD, threads)) {
            Runnable frame = warm(device);
            return median(IntStream.range(0, frames).mapToDouble(_ -> {
                long start = System.nanoTime();
                frame.run();
                return (System.nanoTime() - start) / 1e6;
            }));
        }
    }

    /** Records some frames on a device with this many threads, so that it cuts its work into the jobs that such a machine would get. */
    private List<List<JobLog.Graph>> recorded(int threads) {
        try (Device device = Devices.open(Backend.SIMD, threads)) {
            Runnable frame = warm(device);
            List<JobLog.Graph> needs = record(frame, true);
            return Stream.generate(() -> withDemands(record(frame, false), needs))
                    .limit(frames)
                    .toList();
        }
    }

    private static List<JobLog.Graph> record(Runnable frame, boolean findsAllDemands) {
        try (JobLog log = JobLog.start(ManagementFactory.getThreadMXBean()::getCurrentThreadCpuTime, findsAllDemands)) {
            frame.run();
            return log.graphs();
        }
    }

    /** Combines the times of an undisturbed frame with the demands of a frame that found them all. */
    private static List<JobLog.Graph> withDemands(List<JobLog.Graph> timed, List<JobLog.Graph> needs) {
        List<JobLog.Job> jobs = jobsOf(timed);
        Map<Object, Long> costs = jobs.stream()
                .flatMap(job -> job.demands().stream())
                .collect(Collectors.toMap(JobLog.Demand::work, JobLog.Demand::nanos, Math::max));
        Iterator<JobLog.Job> needing = jobsOf(needs).iterator();
        for (JobLog.Graph graph : timed) {
            for (JobLog.Stage stage : graph.stages()) {
                stage.jobs()
                        .replaceAll(job -> new JobLog.Job(
                                job.nanos(),
                                needing.next().demands().stream()
                                        .map(need -> new JobLog.Demand(
                                                Math.min(need.afterNanos(), job.nanos()),
                                                need.work(),
                                                costs.getOrDefault(need.work(), need.nanos())))
                                        .toList()));
            }
        }
        return timed;
    }

    private static List<JobLog.Job> jobsOf(List<JobLog.Graph> graphs) {
        return graphs.stream()
                .flatMap(graph -> graph.stages().stream())
                .flatMap(stage -> stage.jobs().stream())
                .toList();
    }

    private Runnable warm(Device device) {
        Runnable frame = workload.prepare(device);
        long start = System.nanoTime();
        for (int round = 0; round < 3 || System.nanoTime() - start < warmingMillis * 1e6; round++) {
            frame.run();
            device.finishWarming();
        }
        return frame;
    }

    private static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return sorted[sorted.length / 2];
    }
}
