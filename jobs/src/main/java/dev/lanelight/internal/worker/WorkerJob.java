package dev.lanelight.internal.worker;

import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.json.JsonWriter;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * A job for a worker. Its outputs always come back through the pipe.
 *
 * @param name the text that replaces {@code {name}} in the outputs' paths
 * @param arguments the options, as {@code render} takes them
 * @param maxSamples the most samples that the options or the scene file may ask for
 */
public record WorkerJob(
        String input,
        String name,
        List<String> arguments,
        List<Integer> frames,
        Source source,
        boolean allowsCode,
        int maxSamples,
        Task task)
        implements Serializable {
    /** What a job produces. */
    public enum Task {
        RENDER,
        /** The job's one output is the JSON of {@code lanelight info}. */
        DESCRIBE
    }

    public WorkerJob(
            String input,
            String name,
            List<String> arguments,
            List<Integer> frames,
            Source source,
            boolean allowsCode,
            int maxSamples) {
        this(input, name, arguments, frames, source, allowsCode, maxSamples, Task.RENDER);
    }
    /** Where a job's input files come from. */
    public enum Source {
        /** The worker reads real files. */
        DISK,
        /** The parent process supplies the files of an upload, whose names are relative. */
        UPLOAD,
        /** The parent process reads the files for the worker, which asks for them by absolute name. */
        PARENT
    }

    Message toMessage() {
        return new Message(
                Message.Kind.JOB,
                JsonWriter.toText(
                        Map.of(
                                "input",
                                input,
                                "name",
                                name,
                                "arguments",
                                arguments,
                                "frames",
                                frames,
                                "source",
                                source,
                                "allowsCode",
                                allowsCode,
                                "maxSamples",
                                maxSamples,
                                "task",
                                task),
                        false));
    }

    static WorkerJob of(Message message) {
        Json json = message.json();
        return new WorkerJob(
                json.get("input").string(),
                json.get("name").string(),
                Message.strings(json.get("arguments")),
                json.get("frames").elements().stream()
                        .map(frame -> (int) frame.number())
                        .toList(),
                Source.valueOf(json.get("source").string()),
                json.get("allowsCode").flag(),
                (int) json.get("maxSamples").number(),
                Task.valueOf(json.get("task").string()));
    }
}
