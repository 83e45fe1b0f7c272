package dev.lanelight.internal.cli;

import static java.util.Objects.requireNonNull;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.batch.BatchPlan;
import dev.lanelight.internal.batch.JobAttempt;
import dev.lanelight.internal.batch.JobList;
import dev.lanelight.internal.batch.JobPipeline;
import dev.lanelight.internal.batch.Journal;
import dev.lanelight.internal.console.Console;
import dev.lanelight.internal.console.Progress;
import dev.lanelight.internal.files.OutputFiles;
import dev.lanelight.internal.job.Job;
import dev.lanelight.internal.json.JsonWriter;
import dev.lanelight.internal.options.BackendOptions;
import dev.lanelight.internal.options.JobOptions;
import dev.lanelight.internal.options.Shard;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "batch",
        description =
                "Render a folder or a list of jobs in one process. Run it again to resume. The options of render are the jobs' defaults.")
final class BatchCommand implements Callable<Integer> {
    private final Console console;

    @CommandLine.Spec
    CommandLine.Model.@Nullable CommandSpec spec;

    @Parameters(
            paramLabel = "JOBS",
            description = "A folder of models and scenes, or a file with a JSON object on each line.")
    Path source = Path.of("");

    @Option(
            names = "--results",
            paramLabel = "FILE",
            description = "The file that gets a line of JSON for each job. Default: JOBS.results.jsonl in the working "
                    + "folder, with the shard in its name.")
    @Nullable
    Path results;

    @Option(
            names = "--timeout",
            paramLabel = "SECONDS",
            description = "Give up on a job after this many seconds. Default: never.")
    double timeout = Double.POSITIVE_INFINITY;

    @Option(
            names = "--shard",
            paramLabel = "I/N",
            description = "Render only every Nth job or frame, starting with number I, so that N machines can share a "
                    + "batch.")
    Shard shard = Shard.ALL;

    @Option(names = "--force", description = "Render every job again, even those that an earlier run finished.")
    boolean force;

    @Mixin
    JobOptions defaults = new JobOptions();

    @Mixin
    BackendOptions device = new BackendOptions();

    BatchCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws InterruptedException {
        if (!(timeout > 0)) {
            throw new LanelightException("--timeout needs a number of seconds above 0, not " + timeout);
        }
        JobList list =
                new JobList(requireNonNull(spec).commandLine().getParseResult().matchedOptions());
        BatchPlan plan = BatchPlan.of(list, list.read(source), shard);
        List<BatchPlan.Task> tasks = plan.tasks;
        Journal journal = new Journal(results != null ? results : defaultResults());
        List<BatchPlan.Task> pending = new ArrayList<>();
        for (BatchPlan.Task task : tasks) {
            journal.done(task.entry().id(), options(task))
                    .filter(line -> !force)
                    .ifPresentOrElse(console.out()::println, () -> pending.add(task));
        }
        // Jobs that were running when the last run crashed go last, so that they cannot hold up the others again.
        pending.sort(
                Comparator.comparing(task -> journal.wasCutShort(task.entry().id())));
        if (journal.resumes()) {
            OutputFiles.removeLeftovers(
                    Stream.concat(journal.files().stream(), pending.stream().flatMap(task -> task.outputs().stream()))
                            .toList());
        }
        int failed = run(pending, plan.outputNames, journal);
        console.err()
                .printf(
                        Locale.ROOT,
                        "%d rendered, %d failed, %d done before%n",
                        pending.size() - failed,
                        failed,
                        tasks.size() - pending.size());
        return failed == 0 ? 0 : Main.BAD_INPUT;
    }

    /** Runs the jobs, and returns how many of them failed. */
    private int run(List<BatchPlan.Task> tasks, Set<Path> outputNames, Journal journal) throws InterruptedException {
        List<String> errors = new ArrayList<>();
        try (JobPipeline pipeline =
                new JobPipeline(tasks, device, journal, Duration.ofMillis((long) Math.ceil(timeout * 1000)))) {
            journal.reopen(tasks.stream().map(task -> task.entry().id()).collect(Collectors.toSet()));
            Progress progress = new Progress(console.err(), tasks.size(), "jobs");
            pipeline.run(
                    (position, turn) -> {
                        BatchPlan.Task task = tasks.get(position);
                        int framesDone =
                                force ? 0 : journal.framesDone(task.entry().id(), options(task));
                        // Kernels are fused only if enough frames will use them. A sequence counts its own frames,
                        // since other jobs have other shaders, and a single picture counts all the jobs that are left.
                        int expected = task.frames().size() > 1
                                ? task.frames().size()
                                : Math.ceilDiv(tasks.size() - position, pipeline.width());
                        return new JobAttempt(
                                task,
                                new JobAttempt.Setting(options(task), framesDone, expected, outputNames),
                                journal,
                                turn);
                    },
                    result -> {
                        String line = JsonWriter.toText(result, false);
                        journal.finish(String.valueOf(result.get("id")), line);
                        console.out().println(line);
                        console.out().flush();
                        if (result.get("error") instanceof String error) {
                            console.error(error);
                            errors.add(error);
                        }
                        progress.advance();
                    });
        }
        return errors.size();
    }

    private String options(BatchPlan.Task task) {
        return List.of(task.entry(), task.frames(), device.backend).toString();
    }

    private Path defaultResults() {
        String name = Job.withoutExtension(
                String.valueOf(source.toAbsolutePath().normalize().getFileName()));
        return Path.of(name + (shard.count() == 1 ? "" : "." + shard.index() % shard.count() + "-of-" + shard.count())
                + ".results.jsonl");
    }
}
