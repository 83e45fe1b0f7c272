package dev.lanelight.internal.spark;

import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.json.JsonReader;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The results of a batch. Each task writes a part into a folder beside the results file, and the driver joins the parts at
 * the end. A run that was cut short leaves its parts for the next one to resume from.
 */
record ResultFiles(HadoopFiles files, String path) implements Serializable {
    private String folder() {
        return path + ".parts";
    }

    /**
     * Returns where results go if the user names no file. That is the working folder, unless the pictures go to another file system and no
     * earlier run has left results in that folder. {@code output} is the tree path of any picture's pattern, or of the table.
     */
    static String defaultPath(HadoopFiles files, String name, String output) throws IOException {
        String here = files.locate(name);
        String there = output.replaceFirst("\\{.*", "").replaceFirst("/[^/]*$", "/") + name;
        boolean isSameSystem = HadoopFiles.hadoopPath(here)
                .toUri()
                .resolve("/")
                .equals(HadoopFiles.hadoopPath(there).toUri().resolve("/"));
        return isSameSystem
                        || !there.startsWith("/")
                        || files.status(here) != null
                        || files.status(here + ".parts") != null
                ? here
                : there;
    }

    static Json parse(String line) {
        return JsonReader.readLine(Path.of("results"), line, 1);
    }

    /** Returns the latest line of each job. The parts' names sort by the time of their run. */
    Map<String, String> read() throws IOException {
        List<String> sources = new ArrayList<>(files.status(path) == null ? List.of() : List.of(path));
        files.list(folder(), Integer.MAX_VALUE).forEach(part -> sources.add(folder() + "/" + part));
        Map<String, String> lines = new HashMap<>();
        for (String source : sources) {
            try (BufferedReader reader =
                    new BufferedReader(new InputStreamReader(files.open(source), StandardCharsets.UTF_8))) {
                int number = 0;
                for (String line = reader.readLine(); line != null; line = reader.readLine()) {
                    Json result = JsonReader.readLine(Path.of(source), line, ++number);
                    if (!result.has("status")) {
                        throw result.error("this is no result of a batch: name another file with --results");
                    }
                    lines.put(result.get("id").string(), line);
                }
            }
        }
        return lines;
    }

    /** Writes a task's part, unless another attempt at the task has. */
    void writePart(String name, List<String> lines) throws IOException {
        if (files.status(folder() + "/" + name + ".jsonl") != null) {
            return;
        }
        files.write(
                folder() + "/" + name + ".jsonl",
                out -> out.write((String.join("\n", lines) + "\n").getBytes(StandardCharsets.UTF_8)));
    }

    /** Replaces the results with these parts and with the lines of jobs that this run did not have, and removes all parts. */
    void join(List<String> names, Collection<String> otherLines) throws IOException {
        files.write(path, out -> {
            for (String line : otherLines) {
                out.write((line + "\n").getBytes(StandardCharsets.UTF_8));
            }
            for (String name : names) {
                try (InputStream in = files.open(folder() + "/" + name + ".jsonl")) {
                    in.transferTo(out);
                }
            }
        });
        files.deleteFolder(folder());
    }
}
