package dev.lanelight.internal.cli;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.binding.ShaderInputs;
import dev.lanelight.internal.console.Console;
import dev.lanelight.internal.device.Device;
import dev.lanelight.internal.ir.Kind;
import dev.lanelight.internal.ir.Op;
import dev.lanelight.internal.ir.Port;
import dev.lanelight.internal.ir.Program;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A batch of argument rows for {@code eval}. It parses them from text, runs one function on them, and prints the
 * results.
 */
final class EvalRows {
    private static final Pattern SEPARATOR = Pattern.compile("[\\s\uFEFF]+");
    private static final Pattern DECIMAL = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?[fF]?");

    final Program program;
    private final ShaderInputs bound;
    private final boolean hex;
    private final List<Row> rows = new ArrayList<>();

    /** {@code expected} is null if the row has no expected results, and empty if a discard is expected. */
    private record Row(int[] arguments, int @Nullable [] expected, int line) {}

    EvalRows(Program program, ShaderInputs bound, boolean hex) {
        this.bound = bound;
        this.program = program;
        this.hex = hex;
    }

    static List<String> split(String line) {
        return SEPARATOR.splitAsStream(line).filter(value -> !value.isEmpty()).toList();
    }

    int size() {
        return rows.size();
    }

    void add(List<String> values, @Nullable List<String> expected, int line) {
        boolean discards = List.of("discard").equals(expected);
        if (expected != null
                && !discards
                && expected.size() != program.outputs().size()) {
            throw new LanelightException("standard input:" + line + ": " + program.name() + " gives "
                    + program.outputs().size() + " values, not " + expected.size());
        }
        rows.add(new Row(
                parse(values, program.inputs(), "value ", line),
                expected == null
                        ? null
                        : discards ? new int[0] : parse(expected, program.outputs(), "expected value ", line),
                line));
    }

    private int[] parse(List<String> values, List<Port> ports, String noun, int line) {
        int[] row = new int[values.size()];
        for (int i = 0; i < row.length; i++) {
            Port port = ports.get(i);
            try {
                int bits = hex ? parseHex(values.get(i)) : parse(values.get(i).toLowerCase(Locale.ROOT), port);
                row[i] = port.kind() == Kind.BOOL && bits != 0 ? Op.TRUE : bits;
            } catch (IllegalArgumentException e) {
                String wanted = hex
                        ? "8 hex digits"
                        : port.kind() == Kind.FLOAT
                                ? "a float"
                                : port.kind() == Kind.BOOL ? "a bool" : port.unsigned() ? "a uint" : "an int";
                throw new LanelightException(
                        "standard input:" + line + ": " + noun + (i + 1) + " must be " + wanted + ", not '"
                                + values.get(i) + "'",
                        e);
            }
        }
        return row;
    }

    private static int parseHex(String text) {
        if (text.length() != 8) {
            throw new NumberFormatException();
        }
        return HexFormat.fromHexDigits(text);
    }

    private static int parse(String text, Port port) {
        if (port.kind() == Kind.FLOAT) {
            return Float.floatToIntBits(
                    switch (text) {
                        case "nan" -> Float.NaN;
                        case "inf", "+inf", "infinity" -> Float.POSITIVE_INFINITY;
                        case "-inf", "-infinity" -> Float.NEGATIVE_INFINITY;
                        default -> Float.parseFloat(DECIMAL.matcher(text).matches() ? text : "");
                    });
        }
        if (port.kind() == Kind.BOOL && (text.equals("true") || text.equals("false"))) {
            return text.equals("true") ? 1 : 0;
        }
        return text.startsWith("0x")
                ? Integer.parseUnsignedInt(text.substring(2), 16)
                : port.unsigned() ? Integer.parseUnsignedInt(text) : Integer.parseInt(text);
    }

    /** Runs the rows and prints their results. It reports those that are not as expected, and returns their number. */
    int flush(Device device, Console console, long ulps) {
        if (rows.isEmpty()) {
            return 0;
        }
        PrintWriter out = console.out();
        int differences = 0;
        int[][] inputs = new int[program.inputs().size()][];
        Arrays.setAll(
                inputs, i -> rows.stream().mapToInt(row -> row.arguments[i]).toArray());
        int[][] outputs =
                device.evaluate(program, bound.bind(program, ShaderInputs.Automatic.NONE), inputs, rows.size());
        for (int row = 0; row < rows.size(); row++) {
            StringJoiner line = new StringJoiner(" ");
            for (int i = 0; i < program.outputs().size(); i++) {
                line.add(format(outputs[i][row], program.outputs().get(i)));
            }
            out.println(outputs[outputs.length - 1][row] != 0 ? "discard" : line.toString());
            Optional<String> difference = difference(outputs, row, ulps);
            if (difference.isPresent()) {
                differences++;
                console.error("standard input:" + rows.get(row).line + ": " + difference.get());
            }
        }
        out.flush();
        rows.clear();
        return differences;
    }

    private Optional<String> difference(int[][] outputs, int row, long ulps) {
        int[] expected = rows.get(row).expected;
        boolean discards = outputs[outputs.length - 1][row] != 0;
        if (expected == null) {
            return Optional.empty();
        }
        if (discards != (expected.length < program.outputs().size())) {
            return Optional.of(
                    discards ? "it discards, but values were expected" : "it does not discard, as was expected");
        }
        for (int i = 0; i < expected.length; i++) {
            Port port = program.outputs().get(i);
            int found = outputs[i][row];
            boolean areNumbers = port.kind() == Kind.FLOAT
                    && Float.isFinite(Float.intBitsToFloat(found))
                    && Float.isFinite(Float.intBitsToFloat(expected[i]));
            long steps = Math.abs(rank(found) - rank(expected[i]));
            if (areNumbers ? steps > ulps : found != port.kind().canonical(expected[i])) {
                return Optional.of(
                        "result " + (i + 1) + " is " + format(found, port) + ", and " + format(expected[i], port)
                                + " was expected" + (areNumbers ? ", which is " + steps + " ulps away" : ""));
            }
        }
        return Optional.empty();
    }

    /** Returns a float's position among all floats, in which the two zeros are one. */
    private static long rank(int bits) {
        return bits < 0 ? -(long) (bits & Integer.MAX_VALUE) : bits;
    }

    private String format(int bits, Port port) {
        int value = port.kind() == Kind.BOOL ? bits & 1 : bits;
        if (hex) {
            return HexFormat.of().toHexDigits(value);
        }
        return port.kind() == Kind.FLOAT
                ? Float.toString(Float.intBitsToFloat(value))
                : port.unsigned() ? Integer.toUnsignedString(value) : Integer.toString(value);
    }
}
