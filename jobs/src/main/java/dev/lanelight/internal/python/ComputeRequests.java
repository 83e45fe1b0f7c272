package dev.lanelight.internal.python;

import dev.lanelight.internal.json.Json;
import dev.lanelight.io.HlslCompute;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;

/** Answers the requests of Python's {@code HlslCompute}. */
record ComputeRequests(Assets assets, Wire wire) {
    Map<String, Object> answer(Wire.Request request) {
        Json json = request.json();
        HlslCompute compute = assets.get(json.get("compute"), HlslCompute.class);
        assets.members(json.get("bind"), request).forEach(compute::bind);
        if (json.has("read")) {
            return read(compute, json.get("read").string(), json.get("as").string());
        }
        if (!json.has("entry")) {
            return Map.of();
        }
        String entry = json.get("entry").string();
        int[] groups = json.get("groups").elements().stream()
                .mapToInt(count -> count.integer(0, Integer.MAX_VALUE))
                .toArray();
        if (json.get("races").flag()) {
            return Map.of("faults", compute.checkRaces(entry, groups));
        }
        if (json.has("path")) {
            compute.dispatch(Path.of(json.get("path").string()), entry, groups);
        } else {
            compute.dispatch(entry, groups);
        }
        return Map.of();
    }

    private Map<String, Object> read(HlslCompute compute, String name, String form) {
        if (form.equals("bytes")) {
            byte[] bytes = compute.bytes(name);
            wire.addBlock(bytes.length).put(bytes);
        } else if (form.equals("numbers")) {
            double[] numbers = compute.numbers(name);
            wire.addBlock((long) Double.BYTES * numbers.length).asDoubleBuffer().put(numbers);
        }
        return Map.of("shape", IntStream.of(compute.shape(name)).boxed().toList(), "counter", compute.counter(name));
    }
}
