package dev.lanelight.internal.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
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
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** One run of one job of a batch, and its result. */
final class Attempt implements Job.Listener {
    private final BatchPlan.Task task;
    private final String options;
    private final Journal journal;
    private final Set<String> inputs = new TreeSet<>();
    private final List<String> warnings = new ArrayList<>();
    private final List<String> outputs = new ArrayList<>();
    private final JobOptions parsed;
    private int done;
    private boolean ended;

    /** {@code options} is all that decides the pictures, besides files. */
    Attempt(BatchPlan.Task task, String options, Journal journal) {
        this.task = task;
        this.options = options;
        this.journal = journal;
        parsed = JobList.options(task.entry().fault() == null ? task.entry().arguments() : List.of());
    }

    /** It skips up to {@code framesDone} frames whose pictures are there. */
    Map<String, Object> run(TimedRenderer renderer, Duration limit, int framesDone) throws InterruptedException {
        long start = System.nanoTime();
        JobList.Entry entry = task.entry();
        if (entry.fault() != null) {
            return end("error", entry.fault(), start);
        }
        while (done < Math.min(framesDone, task.frames().size() - 1)
                && pictures(task.frames().get(done)).stream().allMatch(Files::exists)) {
            record(task.frames().get(done));
        }
        List<Integer> frames = task.frames().subList(done, task.frames().size());
        if (!journal.wasCutShort(entry.id())) {
            journal.progress(entry.id(), Journal.Mark.of(options, List.of(), 0));
        }
        try {
            renderer.run(limit, lent -> new Job(entry.input(), entry.name(), parsed, frames).run(lent, 0, this));
            return end("ok", null, start);
        } catch (TimeoutException e) {
            return end("timeout", entry.input() + ": it took more than " + limit.toMillis() / 1000.0 + " s", start);
        } catch (ExecutionException e) {
            return end(
                    "error",
                    Failures.describe(requireNonNull(e.getCause()))
                            .orElse(entry.input() + ": a bug in Lanelight: " + e.getCause()),
                    start);
        }
    }

    private Collection<Path> pictures(int frame) {
        return parsed.outputs(task.entry().name(), frame).values();
    }

    private void record(int frame) {
        pictures(frame).forEach(file -> outputs.add(file.toString()));
        done++;
    }

    private synchronized Map<String, Object> end(String status, @Nullable String error, long start) {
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
        result.put("seconds", Math.round((System.nanoTime() - start) / 1e6) / 1000.0);
        result.putAll(mark().members());
        return result;
    }

    private Journal.Mark mark() {
        return Journal.Mark.of(options, List.copyOf(inputs), done);
    }

    @Override
    public synchronized void warn(String message) {
        warnings.add(message);
    }

    @Override
    public synchronized void reads(Path file) {
        inputs.add(file.toString());
    }

    @Override
    public synchronized void finished(int frame) {
        if (!ended) {
            record(frame);
            journal.progress(task.entry().id(), mark());
        }
    }
}
