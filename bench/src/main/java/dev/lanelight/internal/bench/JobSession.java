package dev.lanelight.internal.bench;

import dev.lanelight.Backend;
import dev.lanelight.LanelightException;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.files.ScratchFolder;
import dev.lanelight.internal.support.Names;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.RunResult;

/**
 * Times whole commands. The backends take turns at each job, so that drift in the machine's speed affects them alike.
 */
final class JobSession {
    private static final int RUNS = 3;
    private static final String EMPTY_CACHE = "simd, first time";
    private static final String OTHER_BUILD = "other build";

    /** One way to run the jobs: a launcher, a backend, and whether its cache of compiled shaders is kept between runs. */
    private record Entrant(String name, List<String> launcher, Backend backend, boolean keepsCache) {}

    private final List<Entrant> entrants = new ArrayList<>();
    private final int threads;
    private final int runs;
    private final Consumer<String> progress;

    /** JMH's result for each job and each way to run it. */
    final List<RunResult> results = new ArrayList<>();

    /**
     * Makes a session. If {@code otherLauncher} is not null, it starts another build of Lanelight whose {@code simd}
     * backend is timed too.
     */
    JobSession(
            List<Contender> contenders,
            @Nullable Path otherLauncher,
            int threads,
            boolean quick,
            Consumer<String> progress) {
        this.threads = threads;
        this.runs = quick ? 1 : RUNS;
        this.progress = progress;
        for (Contender contender : contenders) {
            if (contender.bits() > 0) {
                throw new LanelightException("whole jobs run on simd, gl or reference; for " + contender
                        + ", put -Dlanelight.vectorBits=" + contender.bits() + " in LANELIGHT_JAVA_OPTS");
            }
            entrants.add(new Entrant(contender.toString(), Command.ownLauncher(), contender.backend(), true));
            if (contender.backend() == Backend.SIMD) {
                entrants.add(new Entrant(EMPTY_CACHE, Command.ownLauncher(), Backend.SIMD, false));
            }
        }
        if (otherLauncher != null) {
            entrants.add(new Entrant(
                    OTHER_BUILD, List.of(otherLauncher.toAbsolutePath().toString()), Backend.SIMD, true));
        }
    }

    /** Returns a table of this build's backends, and one that compares its {@code simd} with the other build's, if any. */
    List<Report.Table> measure(WholeJobs jobs) {
        Path scratch = createScratch();
        try {
            List<Report.Line> lines = jobs.prepare(scratch).stream()
                    .map(job -> measure(job, scratch))
                    .toList();
            List<Report.Table> tables = new ArrayList<>(List.of(table(
                    "Whole jobs, from start to exit",
                    lines,
                    entrant -> !entrant.name().equals(OTHER_BUILD))));
            if (entrants.getLast().name().equals(OTHER_BUILD)) {
                tables.add(table(
                        "Whole jobs, against another build", lines, entrant -> entrant.backend() == Backend.SIMD));
            }
            return tables;
        } finally {
            delete(scratch, progress);
        }
    }

    private Report.Table table(String title, List<Report.Line> lines, Predicate<Entrant> shown) {
        List<Integer> columns = IntStream.range(0, entrants.size())
                .filter(i -> shown.test(entrants.get(i)))
                .boxed()
                .toList();
        return new Report.Table(
                title,
                "s",
                columns.stream().map(i -> entrants.get(i).name()).toList(),
                lines.stream()
                        .map(line -> new Report.Line(
                                line.label(),
                                columns.stream().map(line.figures()::get).toList()))
                        .toList());
    }

    /**
     * Times one job for every entrant. An untimed run comes first, which fills the caches of Lanelight, of Mesa and of
     * the operating system.
     */
    private Report.Line measure(WholeJobs.Job job, Path scratch) {
        progress.accept("measuring: " + job.label());
        entrants.stream().filter(Entrant::keepsCache).forEach(entrant -> time(job, entrant, scratch));
        Map<Entrant, List<BenchmarkResult>> samples = new LinkedHashMap<>();
        for (int run = 0; run < runs; run++) {
            for (Entrant entrant : entrants) {
                samples.computeIfAbsent(entrant, _ -> new ArrayList<>())
                        .addAll(time(job, entrant, scratch).getBenchmarkResults());
            }
        }
        List<RunResult> joined = samples.values().stream()
                .map(some -> new RunResult(some.getFirst().getParams(), some))
                .toList();
        results.addAll(joined);
        return new Report.Line(job.label(), joined.stream().map(Jmh::figure).toList());
    }

    private RunResult time(WholeJobs.Job job, Entrant entrant, Path scratch) {
        List<String> words = new ArrayList<>(entrant.launcher());
        words.addAll(job.arguments());
        words.addAll(List.of("--backend", Names.of(entrant.backend()), "--threads", Integer.toString(threads)));
        CommandBenchmark.NEXT.set(new Command(
                words,
                scratch.toString(),
                entrant.keepsCache() ? scratch.resolve("cache").toString() : null));
        return Jmh.run(
                Jmh.options(CommandBenchmark.class, job.label(), entrant.name())
                        .forks(0)
                        .warmupIterations(0)
                        .measurementIterations(1),
                job.label(),
                entrant.name());
    }

    static Path createScratch() {
        try {
            return Files.createTempDirectory("lanelight-jobs");
        } catch (IOException e) {
            throw new LanelightException("cannot make a temporary folder for the jobs: " + InputFiles.reason(e), e);
        }
    }

    static void delete(Path scratch, Consumer<String> progress) {
        try {
            ScratchFolder.delete(scratch);
        } catch (IOException e) {
            progress.accept("cannot remove " + scratch + ": " + InputFiles.reason(e));
        }
    }
}
