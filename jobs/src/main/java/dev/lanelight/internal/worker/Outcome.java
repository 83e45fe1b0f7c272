package dev.lanelight.internal.worker;

import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.json.JsonWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * How a worker's job ended.
 *
 * @param error the reason for a failure, or an empty string
 * @param inputs the files that the job read or looked for
 * @param times the seconds of each stage and the kernels' shares, as {@code --stats} names them
 */
public record Outcome(
        Status status, String error, List<String> warnings, List<String> inputs, Map<String, Double> times) {
    public enum Status {
        OK,
        BAD_INPUT,
        CODE_REFUSED,
        TOO_MANY_SAMPLES,
        OUT_OF_MEMORY,
        TIMEOUT,
        CANCELLED,
        CRASHED,
        /** The machine failed the job, which may succeed when it is run again. */
        SYSTEM_FAULT,
        BUG
    }

    public static Outcome failure(Status status, String error) {
        return new Outcome(status, error, List.of(), List.of(), Map.of());
    }

    Message toMessage() {
        return new Message(
                Message.Kind.DONE,
                JsonWriter.toText(
                        Map.of(
                                "status",
                                status,
                                "error",
                                error,
                                "warnings",
                                warnings,
                                "inputs",
                                inputs,
                                "times",
                                times),
                        false));
    }

    static Outcome of(Message message) {
        Json json = message.json();
        Map<String, Double> times = new LinkedHashMap<>();
        json.get("times").members().forEach((key, value) -> times.put(key, value.number(0)));
        return new Outcome(
                Status.valueOf(json.get("status").string()),
                json.get("error").string(),
                Message.strings(json.get("warnings")),
                Message.strings(json.get("inputs")),
                times);
    }
}
