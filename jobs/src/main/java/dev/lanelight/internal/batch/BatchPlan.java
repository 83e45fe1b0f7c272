package dev.lanelight.internal.batch;

import static java.util.Objects.requireNonNull;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.options.Converters;
import dev.lanelight.internal.options.JobOptions;
import dev.lanelight.internal.options.Shard;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Deals the frames of a batch's jobs out to the shards, and fails any job that would overwrite another job's picture.
 */
public final class BatchPlan {
    /**
     * This shard's frames of one job, and the files that they are written to. Both lists are empty for a job that
     * cannot run.
     *
     * @param pixels the number of pixels in each picture
     */
    public record Task(JobList.Entry entry, List<Integer> frames, List<Path> outputs, long pixels) {}

    public final List<Task> tasks;

    /** The names, without their folders, of the files that any shard writes. */
    public final Set<Path> outputNames;

    private BatchPlan(List<Task> tasks, Set<Path> outputs) {
        this.tasks = tasks;
        outputNames = outputs.stream().map(Path::getFileName).collect(Collectors.toSet());
    }

    public static BatchPlan of(JobList list, List<JobList.Entry> entries, Shard shard) {
        List<Task> tasks = new ArrayList<>();
        Map<Path, String> writers = new HashMap<>();
        long position = 0;
        for (JobList.Entry given : entries) {
            JobList.Entry entry = given;
            Converters.Range range = new Converters.Range(0, 0);
            JobOptions options = null;
            if (entry.fault() == null) {
                try {
                    options = list.peek(entry);
                    range = claim(entry, options, writers);
                } catch (LanelightException | InvalidPathException e) {
                    entry = entry.failing(entry.id() + ": " + e.getMessage());
                }
            }
            boolean runs = options != null && entry.fault() == null;
            List<Integer> frames = runs ? requireNonNull(options).framesOf(shard, position) : shard.of(range, position);
            if (!frames.isEmpty()) {
                tasks.add(
                        options == null || !runs
                                ? new Task(entry, List.of(), List.of(), 0)
                                : new Task(
                                        entry,
                                        frames,
                                        outputs(entry, options, frames),
                                        (long) options.picture.area().width()
                                                * options.picture.area().height()));
            }
            position += runs && requireNonNull(options).collectsFrames() ? 1 : range.last() - range.first() + 1;
        }
        return new BatchPlan(tasks, writers.keySet());
    }

    private static List<Path> outputs(JobList.Entry entry, JobOptions options, List<Integer> frames) {
        return frames.stream()
                .flatMap(frame -> options.files(entry.name(), frame).stream())
                .toList();
    }

    private static Converters.Range claim(JobList.Entry entry, JobOptions options, Map<Path, String> writers) {
        Converters.Range range = options.sequence.range();
        for (int frame = range.first(); frame <= range.last(); frame++) {
            for (Path file : options.files(entry.name(), frame)) {
                String earlier = writers.putIfAbsent(file.toAbsolutePath().normalize(), entry.id());
                if (earlier != null) {
                    throw new LanelightException(
                            "the job '" + earlier + "' writes " + file + " too: give one of them another output");
                }
            }
        }
        return range;
    }
}
