package dev.lanelight.internal.bench;

import dev.lanelight.internal.binding.ShaderInputs;
import dev.lanelight.internal.compute.ComputeSession;
import dev.lanelight.internal.compute.DispatchRequest;
import dev.lanelight.internal.device.Device;
import dev.lanelight.internal.ir.Source;
import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.json.JsonValues;
import dev.lanelight.internal.json.NumberArray;
import dev.lanelight.internal.support.Names;
import dev.lanelight.internal.usershader.ShaderOptions;
import dev.lanelight.internal.usershader.UserShaders;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The compute shaders in {@code scenes/compute}, each with seeded inputs of any size and the dispatches that run it. */
public enum ComputePrograms {
    PREFIX_SUM("Prefix sum of 1,048,576 numbers", "Values"),
    HISTOGRAM("Histogram of 1024x1024 texels", "Counts"),
    BITONIC_SORT("Bitonic sort of 262,144 keys", "Keys"),
    BLUR("Blur of 1024x1024 texels", "Blurred"),
    LIGHT_CULLER("1,024 lights culled for 1024x1024 pixels", "Lists");

    private static final int TIMED_SIDE = 1024;
    private static final int SCAN_BLOCK = 1024;
    private static final int SORT_BLOCK = 512;
    private static final int TILE = 16;
    private static final int LIST_WORDS = 256;

    final String label;
    /** The name of the resource that holds the result. */
    public final String result;

    ComputePrograms(String label, String result) {
        this.label = label;
        this.result = result;
    }

    /** Times one of the programs, from its inputs in main memory to its result there. */
    record Timed(ComputePrograms program, String folder) implements Workload {
        @Override
        public Runnable prepare(Device device) {
            ComputeSession session = new ComputeSession(
                    new ShaderInputs(json(program.values(TIMED_SIDE))),
                    device.math(),
                    ComputeSession.USUAL_WAVE_SIZE,
                    false);
            List<ComputeSession.Step> steps =
                    program.dispatches(UserShaders.read(Path.of(folder, program.fileName())), TIMED_SIDE).stream()
                            .map(session::prepare)
                            .toList();
            // No program's time depends on what its result held before, so that is not reset.
            return () -> ComputeSession.run(steps, device::dispatch);
        }
    }

    public String fileName() {
        return Names.of(this) + ".hlsl";
    }

    public static Map<String, Json> json(Map<String, Object> values) {
        return JsonValues.of(Path.of("compute"), values).members();
    }

    /** Returns the inputs for a picture whose side is a power of two from 64 to 1024, or for about as many numbers as that has texels. */
    public Map<String, Object> values(int side) {
        Random random = new Random(side);
        int area = side * side;
        return switch (this) {
            case PREFIX_SUM ->
                Map.of("Values", numbers(random.ints(area, 0, 1000).asDoubleStream()), "Blocks", SCAN_BLOCK, "All", 1);
            case HISTOGRAM -> Map.of("Picture", picture(side, random), "Counts", 256);
            case BITONIC_SORT ->
                Map.of("Keys", numbers(random.longs(area / 4, 0, 1L << 32).asDoubleStream()));
            case BLUR -> Map.of("Picture", picture(side, random), "Blurred", Map.of("width", side, "height", side));
            case LIGHT_CULLER ->
                Map.of(
                        "Depth",
                        new NumberArray(
                                List.of(side, side),
                                IntStream.range(0, area)
                                        .mapToDouble(i -> 100 + Math.floorDiv(i, 4 * side) + random.nextInt(20))
                                        .toArray()),
                        "Lights",
                        numbers(IntStream.range(0, 4 * side)
                                .mapToDouble(i -> i % 4 < 2
                                        ? random.nextInt(side)
                                        : i % 4 == 2 ? 100 + random.nextInt(side / 4) : 8 + random.nextInt(56))),
                        "Lists",
                        area / (TILE * TILE) * LIST_WORDS);
        };
    }

    private static NumberArray numbers(DoubleStream stream) {
        double[] values = stream.toArray();
        return new NumberArray(List.of(values.length), values);
    }

    private static Map<String, Object> picture(int side, Random random) {
        byte[] bytes = new byte[4 * side * side];
        random.nextBytes(bytes);
        return Map.of("file", bytes, "width", side, "height", side, "format", "R8G8B8A8_UNORM");
    }

    public List<DispatchRequest> dispatches(Source code, int side) {
        int area = side * side;
        Map<String, Object> blocks = Map.of("resource", "Blocks");
        return switch (this) {
            case PREFIX_SUM ->
                List.of(
                        request(code, "Scan", Map.of("Totals", blocks), area / SCAN_BLOCK),
                        request(code, "Scan", Map.of("Values", blocks, "Totals", Map.of("resource", "All")), 1),
                        request(code, "AddOffsets", Map.of("Totals", blocks), area / SCAN_BLOCK));
            case HISTOGRAM -> List.of(request(code, "Histogram", Map.of(), side / 64, side / 64));
            case BITONIC_SORT -> sort(code, area / 4);
            case BLUR -> List.of(request(code, "Blur", Map.of(), side / TILE, side / TILE));
            case LIGHT_CULLER -> List.of(request(code, "Cull", Map.of(), side / TILE, side / TILE));
        };
    }

    private static List<DispatchRequest> sort(Source code, int keys) {
        List<DispatchRequest> requests = new ArrayList<>();
        for (int run = SORT_BLOCK; run <= keys; run *= 2) {
            for (int gap = run / 2; gap >= SORT_BLOCK; gap /= 2) {
                requests.add(request(code, "Exchange", Map.of("Run", run, "Gap", gap), keys / SORT_BLOCK));
            }
            requests.add(request(code, "Merge", Map.of("Run", run), keys / SORT_BLOCK));
        }
        return requests;
    }

    private static DispatchRequest request(Source code, String entry, Map<String, Object> values, Integer... groups) {
        return new DispatchRequest(
                code, FileSystems.getDefault(), ShaderOptions.NONE, entry, List.of(groups), json(values));
    }
}
