package dev.lanelight.internal.bench;

import dev.lanelight.Backend;
import dev.lanelight.BackendUnavailableException;
import dev.lanelight.LanelightException;
import dev.lanelight.internal.backend.Devices;
import dev.lanelight.internal.bench.Report.Figure;
import dev.lanelight.internal.bench.Sections.Row;
import dev.lanelight.internal.bench.Sections.Section;
import dev.lanelight.internal.device.Device;
import dev.lanelight.internal.files.InputFiles;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.results.format.ResultFormatFactory;
import org.openjdk.jmh.results.format.ResultFormatType;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/**
 * Runs benchmark tables through JMH. The backends take turns on each row, so that drift in the machine's speed affects
 * them alike.
 */
public final class Session {

    private record Key(Workload workload, Contender contender) {}

    private final List<Contender> forFrames = new ArrayList<>();
    private final List<Contender> forTheRest = new ArrayList<>();
    private final int threads;
    private final boolean quick;
    private final Consumer<String> progress;
    private final Map<Key, RunResult> results = new LinkedHashMap<>();
    private final List<RunResult> jobResults = new ArrayList<>();
    private final Report report;

    /**
     * Starts a session on the named backends. If none are named, it uses all that run on this machine, and reports
     * those that it leaves out.
     */
    public Session(List<String> backends, int threads, boolean quick, Consumer<String> progress) {
        this.threads = threads;
        this.quick = quick;
        this.progress = progress;
        Set<String> devices = new LinkedHashSet<>();
        for (String name : backends.isEmpty() ? Contender.NAMES : backends) {
            Contender contender = Contender.parse(name);
            try (Device device = contender.open(threads)) {
                if (contender.bits() > 0 && device.vectorBits() == 0) {
                    throw new BackendUnavailableException(device.advice().orElse("kernels are off"));
                }
                devices.add(device.name());
                if (!backends.isEmpty() || !(name.equals("simd") || (quick && name.equals("reference")))) {
                    forFrames.add(contender);
                }
                if (!backends.isEmpty() || name.equals("simd") || name.equals("gl")) {
                    forTheRest.add(contender);
                }
            } catch (BackendUnavailableException e) {
                if (!backends.isEmpty()) {
                    throw e;
                }
                progress.accept("leaving out " + name + ": " + e.getMessage());
            }
        }
        if (backends.isEmpty() && forFrames.stream().noneMatch(contender -> contender.backend() == Backend.SIMD)) {
            forFrames.addFirst(Contender.parse("simd"));
        }
        report = new Report(
                threads + " threads, Java " + Runtime.version().feature() + "; " + String.join("; ", devices));
    }

    public Report report() {
        return report;
    }

    public void measure(Section section) {
        if (section.unit == Sections.Unit.MICROSECONDS) {
            progress.accept("measuring edits");
            report.add(Edits.measure(threads));
            return;
        }
        if (section.unit == Sections.Unit.MEGABYTES) {
            progress.accept("measuring memory");
            report.add(Memory.measure(section.rows, threads));
            return;
        }
        // Compiled kernels are dropped when the last device closes, so one device stays open for all the rows to share
        // them.
        try (Device _ = Devices.open(Devices.fastestCpu(), 1)) {
            if (section.unit == Sections.Unit.MILLISECONDS_BY_CORES) {
                int cores = Math.min(threads, Runtime.getRuntime().availableProcessors());
                for (Row row : section.rows) {
                    progress.accept("measuring on more and more cores: " + row.label());
                    report.add(new CoreScaling(row.workload(), quick).measure(row.label(), cores));
                }
            } else {
                time(section);
            }
        }
    }

    /** Times whole commands. {@code otherLauncher} starts another build to compare with, and may be null. */
    public void measure(WholeJobs jobs, @Nullable Path otherLauncher) {
        JobSession session = new JobSession(forTheRest, otherLauncher, threads, quick, progress);
        session.measure(jobs).forEach(report::add);
        jobResults.addAll(session.results);
    }

    public void measureService(WholeJobs jobs, @Nullable Path otherLauncher) {
        progress.accept("measuring the service");
        Path scratch = JobSession.createScratch();
        try {
            report.add(new ServiceLoad(scratch, jobs.modelFolder(scratch)).measure(quick ? 100 : 2000, otherLauncher));
        } catch (IOException e) {
            throw new LanelightException("the load test failed: " + InputFiles.reason(e), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the load test was interrupted");
        } finally {
            JobSession.delete(scratch, progress);
        }
    }

    private void time(Section section) {
        boolean frames = section.unit == Sections.Unit.MILLISECONDS;
        List<Contender> contenders =
                section.rows.stream().allMatch(row -> row.workload() instanceof Workload.WholeFrame)
                        ? forFrames
                        : forTheRest;
        List<Report.Line> lines = new ArrayList<>();
        for (Row row : section.rows) {
            double scale = frames ? 1 : 1e6 * threads / row.units();
            lines.add(new Report.Line(
                    row.label(),
                    contenders.stream()
                            .map(contender -> {
                                Figure figure = time(row.label(), row.workload(), contender);
                                if (quick && row.baseline() != null) {
                                    // The baseline is measured again, because a single process keeps warming up and an
                                    // earlier figure would be too high.
                                    results.remove(new Key(row.baseline(), contender));
                                }
                                return (row.baseline() == null
                                                ? figure
                                                : figure.minus(
                                                        time("Baseline of: " + row.label(), row.baseline(), contender)))
                                        .times(scale);
                            })
                            .toList()));
        }
        report.add(new Report.Table(
                section.title,
                frames ? "ms" : "ns of one core",
                contenders.stream().map(Contender::toString).toList(),
                lines));
    }

    public void writeJson(OutputStream out) {
        PrintStream text = new PrintStream(out, false, StandardCharsets.UTF_8);
        ResultFormatFactory.getInstance(ResultFormatType.JSON, text)
                .writeOut(Stream.concat(results.values().stream(), jobResults.stream())
                        .toList());
        text.flush();
    }

    private Figure time(String label, Workload workload, Contender contender) {
        return Jmh.figure(
                results.computeIfAbsent(new Key(workload, contender), key -> run(label, workload, contender)));
    }

    private RunResult run(String label, Workload workload, Contender contender) {
        progress.accept("measuring on " + contender + ": " + label);
        boolean slow = contender.backend() == Backend.REFERENCE;
        String encoded = RenderBenchmark.encode(workload);
        System.setProperty(RenderBenchmark.WORKLOAD, encoded);
        ChainedOptionsBuilder options = Jmh.options(RenderBenchmark.class, label, contender.toString())
                .param("workers", Integer.toString(threads))
                // A named vector width always gets its own process. Widths in one process share the JIT's profiles, and
                // the later ones come out slow.
                .forks(quick && contender.bits() == 0 ? 0 : 1)
                .jvmArgsAppend("-D" + RenderBenchmark.WORKLOAD + "=" + encoded, "-D" + RenderBenchmark.FORKED + "=true")
                .warmupIterations(quick || slow ? 1 : 3)
                .warmupTime(TimeValue.milliseconds(quick ? 400 : 700))
                .measurementIterations(slow ? 3 : quick ? 5 : 8)
                .measurementTime(TimeValue.milliseconds(quick ? 120 : 400));
        return Jmh.run(options, label, contender.toString());
    }
}
