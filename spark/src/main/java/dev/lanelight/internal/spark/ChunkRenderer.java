package dev.lanelight.internal.spark;

import dev.lanelight.internal.files.Upload;
import dev.lanelight.internal.job.JobTimes;
import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.json.JsonWriter;
import dev.lanelight.internal.worker.Outcome;
import dev.lanelight.internal.worker.WorkerJob;
import java.io.IOException;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.spark.api.java.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs one Spark task: it renders a chunk of jobs, and then writes their results as one file.
 *
 * @param workingFolder the folder of outputs whose names are relative
 * @param parquet the folder that gets the pictures as a table, or null if they are written as files
 * @param run a name that no other run of the batch has
 */
record ChunkRenderer(
        HadoopFiles files,
        WarmWorkers workers,
        ResultFiles results,
        String workingFolder,
        @Nullable String parquet,
        String run)
        implements Function<ChunkRenderer.Chunk, ChunkRenderer.Counts> {
    /** A missing file is looked for among this many others under its folder. */
    private static final int MAX_SEARCHED = 20_000;

    /** A job, with the reason that it cannot run if there is one, and with any line that an earlier run wrote for it. */
    record Job(
            String id,
            WorkerJob work,
            @Nullable String fault,
            @Nullable String earlier) implements Serializable {}

    record Chunk(int number, List<Job> jobs) implements Serializable {}

    record Counts(long rendered, long failed, long doneBefore) implements Serializable {
        Counts plus(Counts other) {
            return new Counts(rendered + other.rendered, failed + other.failed, doneBefore + other.doneBefore);
        }
    }

    static String partName(String run, int number) {
        return "part-" + run + "-" + number;
    }

    @Override
    public Counts call(Chunk chunk) throws IOException, InterruptedException {
        List<String> lines = new ArrayList<>();
        Counts counts = new Counts(0, 0, 0);
        String name = partName(run, chunk.number());
        try (PictureTable table = parquet == null ? null : new PictureTable(parquet + "/" + name + ".parquet")) {
            for (Job job : chunk.jobs()) {
                if (job.earlier() != null && stillHolds(job, ResultFiles.parse(job.earlier()))) {
                    lines.add(job.earlier());
                    counts = counts.plus(new Counts(0, 0, 1));
                } else {
                    Map<String, Object> result = render(job, table);
                    lines.add(JsonWriter.toText(result, false));
                    counts = counts.plus(result.containsKey("error") ? new Counts(0, 1, 0) : new Counts(1, 0, 0));
                }
            }
            if (table != null) {
                table.publish(files);
            }
        }
        results.writePart(name, lines);
        return counts;
    }

    private boolean stillHolds(Job job, Json result) {
        List<String> inputs = result.get("inputs").elements().stream()
                .map(input -> HadoopFiles.ofUri(input.string()))
                .toList();
        return result.get("status").string().equals("ok")
                && result.get("key").string("").equals(key(job, inputs))
                && result.get("outputs").elements().stream()
                        .allMatch(output -> version(HadoopFiles.ofUri(output.string()))
                                .filter(found -> !found.startsWith("0 "))
                                .isPresent());
    }

    /** Returns a file's length and time, if it exists. */
    private Optional<String> version(String path) {
        try {
            return Optional.ofNullable(files.status(path))
                    .map(found -> found.getLen() + " " + found.getModificationTime());
        } catch (IOException | IllegalArgumentException unreadable) {
            return Optional.empty();
        }
    }

    /** Returns a hash that changes whenever the job's options or input files do. */
    private String key(Job job, List<String> inputs) {
        String state = List.of(
                        job.work().input(),
                        job.work().arguments(),
                        job.work().frames(),
                        workers.backend(),
                        String.valueOf(parquet),
                        inputs.stream().map(this::version).toList())
                .toString();
        return UUID.nameUUIDFromBytes(state.getBytes(StandardCharsets.UTF_8)).toString();
    }

    private Map<String, Object> render(Job job, @Nullable PictureTable table) throws InterruptedException {
        long start = System.nanoTime();
        Transfers transfers = new Transfers(job, table);
        Outcome outcome;
        try {
            outcome = job.fault() != null
                    ? Outcome.failure(Outcome.Status.BAD_INPUT, job.fault())
                    : workers.run(job.work(), transfers);
        } catch (IOException | IllegalArgumentException e) {
            outcome = HadoopFiles.isLasting(e)
                    ? Outcome.failure(Outcome.Status.BAD_INPUT, job.work().input() + ": " + e.getMessage())
                    : Outcome.failure(
                            Outcome.Status.SYSTEM_FAULT,
                            "the storage kept failing, through no fault of the model: " + e.getMessage());
        }
        boolean ok = outcome.status() == Outcome.Status.OK;
        Map<String, Object> result = new LinkedHashMap<>();
        result.put("id", job.id());
        result.put("status", ok ? "ok" : outcome.status() == Outcome.Status.TIMEOUT ? "timeout" : "error");
        if (!ok) {
            result.put("error", HadoopFiles.readable(outcome.error()));
            result.put("retryable", outcome.status() == Outcome.Status.SYSTEM_FAULT);
        }
        result.put("input", HadoopFiles.readable(job.work().input()));
        result.put(
                "outputs",
                transfers.outputs.stream().distinct().map(HadoopFiles::uri).toList());
        result.put(
                "warnings",
                outcome.warnings().stream().map(HadoopFiles::readable).toList());
        result.put("seconds", JobTimes.seconds(System.nanoTime() - start));
        result.putAll(outcome.times());
        List<String> inputs = Stream.concat(outcome.inputs().stream(), transfers.found.stream())
                .distinct()
                .toList();
        result.put("inputs", inputs.stream().map(HadoopFiles::uri).toList());
        result.put("key", key(job, inputs));
        return result;
    }

    /** Carries one job's files between Hadoop and the worker. */
    private final class Transfers implements WarmWorkers.TaskHost {
        final List<String> outputs = new ArrayList<>();
        final List<String> found = new ArrayList<>();
        private final Job job;
        private final @Nullable PictureTable table;

        Transfers(Job job, @Nullable PictureTable table) {
            this.job = job;
            this.table = table;
        }

        @Override
        public byte @Nullable [] file(String relative) throws IOException {
            String path = "/" + relative;
            byte[] bytes = files.read(path);
            if (bytes != null || path.equals(job.work().input()) || path.endsWith(".bake")) {
                return bytes;
            }
            // Exporters often get a texture's folder or letter case wrong.
            String folder = path.substring(0, path.lastIndexOf('/'));
            Optional<String> other =
                    Upload.closest(path, files.list(folder, MAX_SEARCHED)).map(name -> folder + "/" + name);
            other.ifPresent(found::add);
            return other.isPresent() ? files.read(other.get()) : null;
        }

        @Override
        public void output(String name, byte[] bytes) throws IOException {
            if (table != null) {
                table.add(job.id(), Upload.lastPart(name), bytes);
                outputs.add(table.path);
            } else {
                String path = name.startsWith("/") ? name : workingFolder + "/" + name;
                files.write(path, out -> out.write(bytes));
                outputs.add(path);
            }
        }
    }
}
