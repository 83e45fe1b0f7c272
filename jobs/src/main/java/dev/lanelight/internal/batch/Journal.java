package dev.lanelight.internal.batch;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.files.FileVersion;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.files.OutputFiles;
import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.json.JsonReader;
import dev.lanelight.internal.json.JsonWriter;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;

/**
 * The record of a batch on disk, from which a later run resumes. The results file has a line for each job that has
 * ended, and a second file beside it lists the jobs that have started but not ended.
 */
public final class Journal {
    /**
     * Records how many frames were rendered from some input files. The key is a hash that changes whenever those files
     * or the job's options do.
     */
    public record Mark(String key, List<String> inputs, int frames) {
        static Mark of(String options, List<String> inputs, int frames) {
            List<FileVersion> versions =
                    inputs.stream().map(file -> FileVersion.of(Path.of(file))).toList();
            return new Mark(
                    UUID.nameUUIDFromBytes((options + versions).getBytes(StandardCharsets.UTF_8))
                            .toString(),
                    inputs,
                    frames);
        }

        public static Mark read(Json json) {
            return new Mark(
                    json.get("key").string(""),
                    json.get("inputs").elements().stream().map(Json::string).toList(),
                    (int) json.get("frames").number(0));
        }

        boolean holdsFor(String options) {
            return key.equals(of(options, inputs, frames).key());
        }

        Map<String, Object> members() {
            return new TreeMap<>(Map.of("key", key, "inputs", inputs, "frames", frames));
        }
    }

    private record Line(String text, Json result) {}

    private final Path results;
    private final Path unfinished;
    private final Map<String, Line> lines = new LinkedHashMap<>();
    private final Map<String, Mark> started = new LinkedHashMap<>();

    public Journal(Path results) {
        this.results = results;
        unfinished = results.resolveSibling(results.getFileName() + ".unfinished");
        OutputFiles.checkWritable(results);
        String text = Files.exists(results) ? InputFiles.readText(results) : "";
        // A run that was killed may have left half a line at the end, which is dropped.
        String last = text.substring(text.lastIndexOf('\n') + 1);
        boolean torn = last.startsWith("{\"id\"") || "{\"id\"".startsWith(last);
        List<String> whole = text.substring(0, text.length() - (torn ? last.length() : 0))
                .lines()
                .toList();
        for (int i = 0; i < whole.size(); i++) {
            Json result = JsonReader.readLine(results, whole.get(i), i + 1);
            if (!result.has("status")) {
                throw result.error("this is no result of a batch: name another file with --results");
            }
            lines.put(result.get("id").string(), new Line(whole.get(i), result));
        }
        if (Files.exists(unfinished)) {
            JsonReader.read(unfinished).members().forEach((id, mark) -> started.put(id, Mark.read(mark)));
        }
    }

    /** Returns whether an earlier run of this batch left any record. */
    public boolean resumes() {
        return Files.exists(results) || Files.exists(unfinished);
    }

    /** Returns the files in which the journal is kept. */
    public List<Path> files() {
        return List.of(results, unfinished);
    }

    /**
     * Returns a job's stored result if it need not run again: it succeeded, nothing that it read has changed, and its
     * pictures are still whole.
     */
    public synchronized Optional<String> done(String id, String options) {
        return Optional.ofNullable(lines.get(id))
                .filter(line -> line.result().get("status").string().equals("ok")
                        && Mark.read(line.result()).holdsFor(options)
                        && line.result().get("outputs").elements().stream()
                                .allMatch(file -> StoredPictures.isWhole(Path.of(file.string()))))
                .map(Line::text);
    }

    /** Returns whether a run ended, as by a crash, while this job was in progress. */
    public synchronized boolean wasCutShort(String id) {
        return started.containsKey(id);
    }

    /** Returns how many of a job's frames an earlier run finished with the same inputs and options. */
    public synchronized int framesDone(String id, String options) {
        Mark mark = started.get(id);
        mark = mark == null && lines.containsKey(id) ? Mark.read(lines.get(id).result()) : mark;
        return mark != null && mark.holdsFor(options) ? mark.frames() : 0;
    }

    /** Removes the results of these jobs from the file, because they are about to run again. */
    public void reopen(Set<String> ids) {
        OutputFiles.writeText(
                results,
                lines.entrySet().stream()
                        .filter(line -> !ids.contains(line.getKey()))
                        .map(line -> line.getValue().text() + "\n")
                        .collect(Collectors.joining()));
    }

    public synchronized void progress(String id, Mark mark) {
        started.put(id, mark);
        saveStarted();
    }

    public synchronized void finish(String id, String result) {
        try {
            Files.writeString(results, result + "\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        } catch (IOException e) {
            throw new LanelightException("cannot write " + results + ": " + InputFiles.reason(e), e);
        }
        started.remove(id);
        saveStarted();
    }

    private void saveStarted() {
        if (started.isEmpty()) {
            try {
                Files.deleteIfExists(unfinished);
            } catch (IOException e) {
                throw new LanelightException("cannot remove " + unfinished + ": " + InputFiles.reason(e), e);
            }
            return;
        }
        Map<String, Object> marks = new LinkedHashMap<>();
        started.forEach((id, mark) -> marks.put(id, mark.members()));
        JsonWriter.write(unfinished, marks);
    }
}
