package dev.lanelight.internal.gl;

import dev.lanelight.internal.graph.Node;
import dev.lanelight.internal.graph.Node.Form;
import dev.lanelight.internal.graph.Schedule;
import dev.lanelight.internal.graph.Task;
import dev.lanelight.internal.ir.Kind;
import dev.lanelight.internal.ir.Location;
import dev.lanelight.internal.ir.Op;
import dev.lanelight.internal.ir.TextureRead;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.regex.Pattern;

/** Writes a scheduled graph as the statements of a GLSL function, with real branches and loops. */
final class GlslWriter {
    /** The most iterations of a shader's loops. It is just below 65,535, at which llvmpipe silently ends any loop. */
    static final int MAX_ITERATIONS = 65_000;

    static final String ENDLESS = "endless";

    final GlslResources resources;
    final List<Location> loops = new ArrayList<>();
    private final Schedule schedule;
    private final boolean strict;
    private final StringBuilder text = new StringBuilder();

    /**
     * Makes a writer. Strict code forbids the driver to fuse or reorder arithmetic, and reports a loop that does not
     * end.
     */
    GlslWriter(Schedule schedule, GlslResources resources, boolean strict) {
        this.schedule = schedule;
        this.resources = resources;
        this.strict = strict;
    }

    /** Returns the GLSL statements. {@code input} gives the expression for each input of the graph. */
    String body(IntFunction<String> input) {
        if (strict) {
            line("int iterations = 0, " + ENDLESS + " = 0;");
        }
        for (Node node : schedule.inputs()) {
            define(node, input.apply(node.number));
        }
        tasks(schedule.tasks());
        return text.toString();
    }

    String output(int index) {
        return name(schedule.outputs().get(index));
    }

    static String type(Kind kind) {
        return kind.name().toLowerCase(Locale.ROOT);
    }

    static String name(Node node) {
        if (node.form == Form.ACTIVE) {
            return "true";
        }
        if (!node.isConstant()) {
            return "v" + node.id;
        }
        float value = Float.intBitsToFloat(node.number);
        return switch (node.kind) {
            case BOOL -> Boolean.toString(node.number != 0);
            case INT ->
                node.number >= 0
                        ? Integer.toString(node.number)
                        : "int(" + Integer.toUnsignedString(node.number) + "u)";
            case FLOAT ->
                node.number == 0 || (Float.isFinite(value) && Math.abs(value) >= Float.MIN_NORMAL)
                        ? "(" + value + ")"
                        : "uintBitsToFloat(" + Integer.toUnsignedString(node.number) + "u)";
        };
    }

    private void tasks(List<Task> tasks) {
        for (Task task : tasks) {
            switch (task) {
                case Task.Compute(Node node) ->
                    define(
                            node,
                            node.form == Form.LOAD
                                    ? resources.load(node)
                                    : operation(node.form == Form.MERGE ? Op.SELECT : node.op(), node.operands()));
                case Task.External external -> external(external);
                case Task.Branch branch -> branch(branch);
                case Task.Loop loop -> loop(loop);
            }
        }
    }

    private void external(Task.External task) {
        Node node = task.node();
        TextureRead read = (TextureRead) node.detail();
        line((read.resultKind() == Kind.INT ? "ivec4 " : "vec4 ") + name(node) + " = "
                + resources.read(read, node.arguments) + ";");
        for (Node part : task.parts()) {
            define(part, name(node) + "[" + part.number + "]");
        }
    }

    private void branch(Task.Branch branch) {
        branch.merges().forEach(merge -> line(declaration(merge) + ";"));
        for (int side = 1; side <= 2; side++) {
            line(side == 1 ? "if (" + name(branch.condition()) + ") {" : "} else {");
            tasks(side == 1 ? branch.then() : branch.otherwise());
            for (Node merge : branch.merges()) {
                assign(merge, name(merge.argument(side)));
            }
        }
        line("}");
    }

    private void loop(Task.Loop loop) {
        List<Node> carried =
                loop.state().stream().filter(node -> node.form == Form.CARRIED).toList();
        loop.results().forEach(result -> define(result, type(result.kind) + "(0)"));
        carried.forEach(variable -> define(variable, name(variable.argument(0))));
        line("if (" + name(loop.loopInfo().entered) + ") while (true) {");
        tasks(loop.head());
        loop.results().forEach(result -> assign(result, name(result.argument(1))));
        line("if (!" + name(loop.loopInfo().repeats()) + ") break;");
        if (strict) {
            loops.add(loop.loopInfo().location);
            line("if (++iterations > " + MAX_ITERATIONS + ") { " + ENDLESS + " = " + loops.size() + "; break; }");
        }
        tasks(loop.tail());
        carried.forEach(variable -> line(declaration(variable) + "next = " + name(variable.next()) + ";"));
        carried.forEach(variable -> assign(variable, name(variable) + "next"));
        line("}");
    }

    static String operation(Op op, List<Node> operands) {
        String pattern =
                switch (op) {
                    case ADD, IADD -> "A + B";
                    case SUB, ISUB -> "A - B";
                    case MUL, IMUL -> "A * B";
                    case DIV -> "A / B";
                    case NEG -> "-A";
                    case ABS, SQRT, FLOOR, EXP2, LOG2, SIN, COS -> op.name().toLowerCase(Locale.ROOT) + "(A)";
                    case MIN, IMIN -> "min(A, B)";
                    case MAX, IMAX -> "max(A, B)";
                    case ROUND -> "roundEven(A)";
                    case LT, ILT -> "A < B";
                    case LE, ILE -> "A <= B";
                    case EQ, IEQ -> "A == B";
                    case NE, INE -> op == Op.NE && operands.getFirst() == operands.getLast() ? "isnan(A)" : "A != B";
                    case IDIV -> "B == 0 ? -1 : B == -1 ? -A : A / B";
                    case IREM -> "B == 0 ? -1 : B == -1 ? 0 : A - A / B * B";
                    case UDIV -> "B == 0 ? -1 : int(uint(A) / uint(B))";
                    case UREM -> "B == 0 ? -1 : int(uint(A) % uint(B))";
                    case AND -> "A & B";
                    case OR -> "A | B";
                    case XOR -> "A ^ B";
                    case SHL -> "A << (B & 31)";
                    case SHR -> "A >> (B & 31)";
                    case USHR -> "int(uint(A) >> (B & 31))";
                    case BOTH -> "A && B";
                    case EITHER -> "A || B";
                    case NOT -> "!A";
                    case TO_FLOAT -> "float(A)";
                    case TO_INT -> "int(A)";
                    case TO_BITS -> "floatBitsToInt(A)";
                    case FROM_BITS -> "intBitsToFloat(A)";
                    case SELECT -> "A ? B : C";
                    case MOVE -> "A";
                    case DDX, DDX_COARSE -> "dFdx(A)";
                    case DDY, DDY_COARSE -> "dFdy(A)";
                };
        return Pattern.compile("\\b[ABC]\\b")
                .matcher(pattern)
                .replaceAll(letter -> name(operands.get(letter.group().charAt(0) - 'A')));
    }

    private String declaration(Node node) {
        return (strict && node.kind == Kind.FLOAT ? "precise " : "") + type(node.kind) + " " + name(node);
    }

    private void define(Node node, String value) {
        line(declaration(node) + " = " + value + ";");
    }

    private void assign(Node node, String value) {
        line(name(node) + " = " + value + ";");
    }

    private void line(String statement) {
        text.append(statement).append('\n');
    }
}
