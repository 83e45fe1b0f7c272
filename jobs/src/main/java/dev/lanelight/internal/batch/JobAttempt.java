package dev.lanelight.internal.batch;

import static java.util.Objects.requireNonNull;

import dev.lanelight.Renderer;
import dev.lanelight.internal.job.Failures;
import dev.lanelight.internal.job.Job;
import dev.lanelight.internal.job.JobTimes;
import dev.lanelight.internal.options.JobOptions;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** One run of one job of a batch, on a thread of its own, and its result. */
public final class JobAttempt implements Job.Listener {
    /**
     * What a job needs to know about the rest of its batch.
     *
     * @param options everything besides files that decides the job's pictures
     * @param framesDone how many of its frames may be skipped, if their pictures exist
     * @param framesExpected how many frames the renderer should expect, counted from this job's first
     * @param outputNames the names of all the files that the batch writes
     */
    public record Setting(String options, int framesDone, long framesExpected, Set<Path> outputNames) {}

    /**
     * How long a cancelled job may take to stop before it is abandoned. Reading a file and running an OpenGL pass
     * cannot be interrupted.
     */
    private static final Duration GRACE = Duration.ofSeconds(2);

    private final BatchPlan.Task task;
    private final Setting setting;
    private final Journal journal;
    private final Set<String> inputs = new TreeSet<>();
    private final List<String> warnings = new ArrayList<>();
    private final List<String> outputs = new ArrayList<>();
    private final JobTimes times = new JobTimes();
    private final FutureTask<Boolean> work = new FutureTask<>(this::run, true);
    private final Thread thread =
            Thread.ofPlatform().daemon().name("lanelight-job").unstarted(work);

    final JobTurn turn;

    private @Nullable JobOptions parsed;

    private boolean outOfMemory;
    private boolean ended;
    private int done;
    private long startNanos;
    private long endNanos;

    public JobAttempt(BatchPlan.Task task, Setting setting, Journal journal, JobTurn turn) {
        this.turn = turn;
        this.task = task;
        this.setting = setting;
        this.journal = journal;
    }

    /** Starts the job's thread, which loads the scene at once and renders when its turn comes. */
    void start() {
        startNanos = System.nanoTime();
        if (task.entry().fault() == null) {
            if (!journal.wasCutShort(task.entry().id())) {
                journal.progress(task.entry().id(), Journal.Mark.of(setting.options(), List.of(), 0));
            }
            thread.start();
        }
    }

    /** Waits for the job to end, and returns its result. All earlier jobs must have ended. */
    Map<String, Object> await(Duration limit) throws InterruptedException {
        JobList.Entry entry = task.entry();
        turn.becomeOldest();
        if (entry.fault() != null) {
            return end("error", entry.fault(), startNanos);
        }
        try {
            work.get(limit.toMillis(), TimeUnit.MILLISECONDS);
            return end("ok", null, endNanos);
        } catch (TimeoutException e) {
            return end(
                    "timeout",
                    entry.input() + ": it took more than " + limit.toMillis() / 1000.0 + " s",
                    System.nanoTime());
        } catch (ExecutionException e) {
            for (Throwable cause = e; cause != null; cause = cause.getCause()) {
                outOfMemory |= cause instanceof OutOfMemoryError;
            }
            return end(
                    "error",
                    Failures.describe(requireNonNull(e.getCause()))
                            .orElse(entry.input() + ": a bug in Lanelight: " + e.getCause()),
                    endNanos);
        }
    }

    /** Interrupts the job if it is still running, and returns whether it then stopped. */
    boolean stop() throws InterruptedException {
        synchronized (this) {
            ended = true;
        }
        boolean running = work.cancel(true);
        // The interrupt does not reach the job's loader threads, which may be waiting for its turn, so they are
        // released too.
        turn.becomeOldest();
        return !running || !thread.isAlive() || thread.join(GRACE);
    }

    boolean ranOutOfMemory() {
        return outOfMemory;
    }

    private void run() {
        try {
            JobList.Entry entry = task.entry();
            JobOptions options = JobList.options(entry.arguments());
            parsed = options;
            skipFinishedFrames();
            turn.awaitMemory();
            new Job(
                            entry.input(),
                            entry.name(),
                            options,
                            task.frames().subList(done, task.frames().size()))
                    .run(0, times, this);
        } finally {
            endNanos = System.nanoTime();
        }
    }

    private synchronized void skipFinishedFrames() {
        while (!requireNonNull(parsed).collectsFrames()
                && done < Math.min(setting.framesDone(), task.frames().size() - 1)
                && pictures(task.frames().get(done)).stream().allMatch(StoredPictures::isWhole)) {
            record(task.frames().get(done));
        }
    }

    @Override
    public void decodes() {
        times.add(JobTimes.Stage.LOAD, -turn.awaitMemory());
    }

    @Override
    public Renderer awaitRenderer() {
        Renderer lent = turn.awaitRenderer();
        lent.expectFrames(setting.framesExpected());
        return lent;
    }

    @Override
    public void releaseRenderer() {
        turn.releaseRenderer();
    }

    private Collection<Path> pictures(int frame) {
        return requireNonNull(parsed).files(task.entry().name(), frame);
    }

    private void record(int frame) {
        pictures(frame).forEach(file -> outputs.add(file.toString()));
        done++;
    }

    private synchronized Map<String, Object> end(String status, @Nullable String error, long end) {
        ended = true;
        Map<String, Object> result = new LinkedHashMap<>();
        result.put("id", task.entry().id());
        result.put("status", status);
        if (error != null) {
            result.put("error", error);
        }
        result.put("input", task.entry().input().toString());
        result.put("outputs", List.copyOf(outputs));
        result.put("warnings", List.copyOf(warnings));
        result.put("seconds", JobTimes.seconds(end - startNanos - turn.waitedNanos()));
        result.putAll(times.members());
        result.putAll(mark().members());
        return result;
    }

    private Journal.Mark mark() {
        return Journal.Mark.of(setting.options(), List.copyOf(inputs), done);
    }

    @Override
    public synchronized void warn(String message) {
        warnings.add(message);
    }

    /**
     * Records that the job reads a file. It first waits for the earlier jobs if one of them may write that file, as
     * when one job renders another's texture.
     */
    @Override
    public void reads(Path file) {
        synchronized (this) {
            inputs.add(file.toString());
        }
        if (setting.outputNames().contains(file.getFileName())) {
            times.add(JobTimes.Stage.LOAD, -turn.awaitEarlierJobs());
        }
    }

    @Override
    public synchronized void finished(int frame) {
        if (!ended) {
            record(frame);
            journal.progress(task.entry().id(), mark());
        }
    }
}
