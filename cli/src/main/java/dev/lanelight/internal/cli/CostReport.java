package dev.lanelight.internal.cli;

import static java.util.Objects.requireNonNull;

import dev.lanelight.internal.ir.Location;
import dev.lanelight.internal.ir.Program;
import dev.lanelight.internal.shading.Layouts;
import dev.lanelight.internal.standalone.OperationCounts;
import dev.lanelight.internal.standalone.PortValues;
import dev.lanelight.internal.text.Tables;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What {@code cost} found out about one shader. {@code outputs} holds its results on the rows that were timed. */
record CostReport(
        Function<Location, String> functionAt,
        List<OperationCounts.Count> counts,
        int[][] outputs,
        double nanoseconds,
        String device) {
    private static final int LINES_IN_TEXT = 20;

    /**
     * The weights of the operations that cost more than an addition. The time of a function or a line is estimated from
     * its weighted share.
     */
    private static final Map<String, Double> WEIGHTS = Map.of(
            OperationCounts.TEXTURE_READS,
            40.0,
            "buffer reads",
            4.0,
            "buffer writes",
            4.0,
            "atomics",
            4.0,
            "wave exchanges",
            4.0,
            "divisions and roots",
            4.0);

    Map<String, Object> facts() {
        Map<String, Object> facts = figures(counts);
        facts.put("device", device);
        Map<String, Double> kinds = new TreeMap<>();
        counts.forEach(count -> kinds.merge(count.kind(), count.times(), Double::sum));
        kinds.replaceAll((_, times) -> rounded(times));
        facts.put("kinds", kinds);
        Map<Location, String> functions = new HashMap<>();
        facts.put("functions", breakdown(place -> Map.of("function", functions.computeIfAbsent(place, functionAt))));
        facts.put(
                "lines",
                breakdown(place -> new TreeMap<>(Map.of("file", place.source().name(), "line", place.line()))));
        return facts;
    }

    private List<Map<String, Object>> breakdown(Function<Location, Map<String, Object>> group) {
        Map<Location, Map<String, Object>> known = new HashMap<>();
        return counts.stream()
                .filter(count -> count.place() != null)
                .collect(Collectors.groupingBy(
                        count -> known.computeIfAbsent(requireNonNull(count.place()), group),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .entrySet()
                .stream()
                .sorted(Comparator.comparingDouble(entry -> -weightOf(entry.getValue())))
                .map(entry -> {
                    Map<String, Object> row = new LinkedHashMap<>(entry.getKey());
                    row.putAll(figures(entry.getValue()));
                    return row;
                })
                .toList();
    }

    private Map<String, Object> figures(List<OperationCounts.Count> some) {
        Map<Boolean, Double> sums = some.stream()
                .collect(Collectors.partitioningBy(
                        count -> count.kind().equals(OperationCounts.TEXTURE_READS),
                        Collectors.summingDouble(OperationCounts.Count::times)));
        Map<String, Object> figures = new LinkedHashMap<>();
        figures.put("operations", rounded(sums.getOrDefault(false, 0.0)));
        figures.put("textureReads", rounded(sums.getOrDefault(true, 0.0)));
        figures.put(
                "nanoseconds",
                rounded(counts.isEmpty() ? nanoseconds : nanoseconds * weightOf(some) / weightOf(counts)));
        return figures;
    }

    private static double weightOf(List<OperationCounts.Count> some) {
        return some.stream()
                .mapToDouble(count -> count.times() * WEIGHTS.getOrDefault(count.kind(), 1.0))
                .sum();
    }

    static double rounded(double value) {
        return Math.round(value * 100) / 100.0;
    }

    /**
     * Returns the figures of another version of the shader, and the input row on which the two differ most. If only one
     * gives a NaN or discards, the difference counts as infinite.
     */
    Map<String, Object> comparedWith(CostReport old, Program program, int[][] inputs, boolean isMaterial) {
        Map<String, Object> facts = old.figures(old.counts);
        facts.put("speedUp", nanoseconds > 0 ? rounded(old.nanoseconds / nanoseconds) : Double.NaN);
        double largest = 0;
        Map<String, Object> where = new LinkedHashMap<>();
        for (int i = 0; i < outputs.length; i++) {
            for (int row = 0; row < outputs[i].length; row++) {
                boolean isDiscard = i == program.outputs().size();
                double now = isDiscard
                        ? outputs[i][row] & 1
                        : PortValues.number(outputs[i][row], program.outputs().get(i));
                double before = isDiscard
                        ? old.outputs[i][row] & 1
                        : PortValues.number(
                                old.outputs[i][row], program.outputs().get(i));
                double change = outputs[i][row] == old.outputs[i][row]
                        ? 0
                        : isDiscard || Double.isNaN(now - before) ? Double.POSITIVE_INFINITY : Math.abs(now - before);
                if (change > largest) {
                    largest = change;
                    int worst = row;
                    where.put(
                            "result", isDiscard ? "discard" : isMaterial ? materialInput(i) : Integer.toString(i + 1));
                    where.put(
                            "arguments",
                            IntStream.range(0, inputs.length)
                                    .mapToObj(k -> (float) PortValues.number(
                                            inputs[k][worst], program.inputs().get(k)))
                                    .toList());
                    where.put(
                            "values",
                            Stream.of(before, now).map(CostReport::shown).toList());
                }
            }
        }
        facts.put("largestChange", shown(largest));
        facts.putAll(where);
        return facts;
    }

    /** JSON has no NaN or infinity, so those become strings. */
    private static Object shown(double value) {
        return !Double.isFinite(value)
                ? Double.toString(value)
                : (float) value == value ? (Object) (float) value : (Object) value;
    }

    private static String materialInput(int word) {
        return Layouts.of("Materials/Layouts.hlsl", "InputsLayout").fields().entrySet().stream()
                .filter(field -> word >= field.getValue().offset()
                        && word < field.getValue().offset() + field.getValue().words())
                .map(Map.Entry::getKey)
                .findFirst()
                .orElseThrow();
    }

    static String text(Map<String, Object> facts) {
        List<String> parts = new ArrayList<>(List.of(summary(facts) + ", on one thread of " + facts.get("device") + "."
                + (facts.containsKey("threads")
                        ? " All " + facts.get("threads") + " threads take " + facts.get("milliseconds") + " ms."
                        : "")));
        List<List<String>> kinds =
                new ArrayList<>(List.of(List.of("Kind", facts.containsKey("threads") ? "A thread" : "A pixel")));
        ((Map<?, ?>) requireNonNull(facts.get("kinds")))
                .forEach((kind, times) -> kinds.add(List.of(String.valueOf(kind), String.valueOf(times))));
        parts.add(Tables.format(kinds));
        parts.add(table("Function", facts.get("functions"), row -> String.valueOf(row.get("function"))));
        parts.add(table("Line", facts.get("lines"), row -> row.get("file") + ":" + row.get("line")));
        if (facts.get("against") instanceof Map<?, ?> old) {
            parts.add("The other version has " + summary(old) + ". This one is " + old.get("speedUp")
                    + " times as fast.\n"
                    + (old.containsKey("result")
                            ? "The largest change is " + old.get("largestChange") + ", in result " + old.get("result")
                                    + " at the arguments " + old.get("arguments") + ", whose old and new values are "
                                    + old.get("values") + "."
                            : "No value changes."));
        }
        return String.join("\n\n", parts);
    }

    private static String summary(Map<?, ?> figures) {
        return figures.get("operations") + " operations, " + figures.get("textureReads") + " texture reads and "
                + figures.get("nanoseconds") + (figures.containsKey("threads") ? " ns a thread" : " ns a pixel");
    }

    private static String table(String title, @Nullable Object rows, Function<Map<?, ?>, String> label) {
        List<List<String>> cells =
                new ArrayList<>(List.of(List.of(title, "Operations", "Texture reads", "ns, estimated")));
        ((List<?>) requireNonNull(rows))
                .stream()
                        .limit(LINES_IN_TEXT)
                        .map(row -> (Map<?, ?>) row)
                        .forEach(row -> cells.add(List.of(
                                label.apply(row),
                                String.valueOf(row.get("operations")),
                                String.valueOf(row.get("textureReads")),
                                String.valueOf(row.get("nanoseconds")))));
        return Tables.format(cells);
    }
}
