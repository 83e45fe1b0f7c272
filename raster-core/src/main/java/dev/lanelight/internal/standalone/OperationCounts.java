package dev.lanelight.internal.standalone;

import static java.util.Objects.requireNonNull;

import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.device.Device;
import dev.lanelight.internal.graph.LiveStatements;
import dev.lanelight.internal.ir.Kind;
import dev.lanelight.internal.ir.Location;
import dev.lanelight.internal.ir.Op;
import dev.lanelight.internal.ir.Port;
import dev.lanelight.internal.ir.Program;
import dev.lanelight.internal.ir.ProgramEditor;
import dev.lanelight.internal.ir.Register;
import dev.lanelight.internal.ir.Statement;
import dev.lanelight.internal.reference.ReferenceDevice;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Counts the operations that a function runs for a pixel. It adds a counter to each straight run of statements and runs the
 * result on some rows, so a loop counts as often as it turns and a branch as often as it is taken.
 */
public final class OperationCounts {
    /** The mean number of times that one operation runs for a pixel. Its place is null if it belongs to no line. */
    public record Count(String kind, @Nullable Location place, double times) {}

    public static final String TEXTURE_READS = "texture reads";

    private final ProgramEditor editor;
    private final Register one;
    private final IdentityHashMap<Statement, Integer> counterOf = new IdentityHashMap<>();
    private final List<Statement> counted = new ArrayList<>();
    private final List<Register> counters = new ArrayList<>();
    private final LiveStatements live;

    private OperationCounts(Program traced) {
        live = new LiveStatements(traced);
        editor = new ProgramEditor(traced, List.of());
        one = editor.constant(Kind.INT, 1);
    }

    /** {@code traced} must have been compiled with the origins of its registers. */
    public static List<Count> of(Program traced, Bindings bindings, int[][] inputs, int rows) {
        OperationCounts counts = new OperationCounts(traced);
        List<Statement> body = counts.instrumented(traced.body());
        Register zero = counts.editor.constant(Kind.INT, 0);
        counts.counters.forEach(
                counter -> counts.editor.body().add(new Statement.Compute(Op.MOVE, counter, List.of(zero))));
        counts.editor.body().addAll(body);
        List<Port> outputs = counts.counters.stream()
                .map(counter -> new Port("", 0, counts.editor.append(Op.MOVE, counter), false, true))
                .toList();
        int[][] runs;
        try (Device device = new ReferenceDevice(1)) {
            runs = device.evaluate(counts.editor.withOutputs(outputs), bindings, inputs, rows);
        }
        double[] means = Stream.of(runs)
                .mapToDouble(run -> IntStream.of(run).average().orElse(0))
                .toArray();
        return counts.counted.stream()
                .map(statement -> new Count(
                        kindOf(statement),
                        resultOf(statement).origin(),
                        means[requireNonNull(counts.counterOf.get(statement))]))
                .filter(count -> count.times() > 0)
                .toList();
    }

    private List<Statement> instrumented(List<Statement> statements) {
        List<Statement> result = new ArrayList<>();
        int counter = -1;
        for (Statement statement : statements) {
            if (live.contains(statement)) {
                if (counter < 0) {
                    counter = counters.size();
                    counters.add(editor.register(Kind.INT, Register.Role.VARIABLE, 0));
                    result.add(new Statement.Compute(Op.IADD, counters.getLast(), List.of(counters.getLast(), one)));
                }
                counterOf.put(statement, counter);
                counted.add(statement);
            }
            Statement copy =
                    switch (statement) {
                        case Statement.If branch ->
                            new Statement.If(
                                    branch.condition(), instrumented(branch.then()), instrumented(branch.otherwise()));
                        case Statement.Block block -> new Statement.Block(block.label(), instrumented(block.body()));
                        case Statement.Loop loop ->
                            new Statement.Loop(instrumented(loop.body()), loop.unrolling(), loop.location());
                        default -> statement;
                    };
            if (statement instanceof Statement.If
                    || statement instanceof Statement.Block
                    || statement instanceof Statement.Loop) {
                counter = -1;
            }
            if (!(statement instanceof Statement.Note)) {
                result.add(copy);
            }
        }
        return result;
    }

    static Register resultOf(Statement statement) {
        return switch (statement) {
            case Statement.Load load -> load.result();
            case Statement.ReadTexture read -> read.results().getFirst();
            default -> ((Statement.Compute) statement).result();
        };
    }

    static String kindOf(Statement statement) {
        if (!(statement instanceof Statement.Compute compute)) {
            return statement instanceof Statement.Load ? "buffer reads" : TEXTURE_READS;
        }
        return switch (compute.op()) {
            case ADD, SUB, NEG, ABS -> "additions";
            case MUL -> "multiplications";
            case DIV, SQRT, IDIV, IREM, UDIV, UREM -> "divisions and roots";
            case LT, LE, EQ, NE, ILT, ILE, IEQ, INE, BOTH, EITHER, NOT, SELECT, MIN, MAX, IMIN, IMAX ->
                "comparisons and choices";
            case FLOOR, ROUND, TO_FLOAT, TO_INT, TO_BITS, FROM_BITS -> "roundings and conversions";
            case DDX, DDY, DDX_COARSE, DDY_COARSE -> "derivatives";
            default -> "integer operations";
        };
    }
}
