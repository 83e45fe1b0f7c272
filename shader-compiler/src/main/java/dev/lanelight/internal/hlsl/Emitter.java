package dev.lanelight.internal.hlsl;

import static java.util.Objects.requireNonNull;

import dev.lanelight.internal.ir.Kind;
import dev.lanelight.internal.ir.Location;
import dev.lanelight.internal.ir.Op;
import dev.lanelight.internal.ir.Register;
import dev.lanelight.internal.ir.Register.Role;
import dev.lanelight.internal.ir.Resource;
import dev.lanelight.internal.ir.Source;
import dev.lanelight.internal.ir.Statement;
import dev.lanelight.internal.syntax.Scalar;
import dev.lanelight.internal.syntax.Token;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Collects the registers and statements of a program as it is lowered. Operations on constants are folded, by the same
 * rules that apply at run time.
 */
final class Emitter {
    private static final int MAX_WORK = 500_000;

    private final List<Register> registers = new ArrayList<>();
    private final Map<Long, Register> constants = new HashMap<>();
    private final Map<String, Resource> resources;
    private final IdentityHashMap<Value, Map<Long, Optional<Resource>>> tables = new IdentityHashMap<>();

    /** The statements that initialise the global and the static variables, before the entry point runs. */
    final List<Statement> start = new ArrayList<>();

    private List<Statement> current = start;
    private Location place;
    private int labels;
    private int work;
    private int derivatives;

    /**
     * The source location that new registers are attributed to, or null unless the program is traced. Inside an
     * intrinsic it stays at the call.
     */
    @Nullable
    Location origin;

    /** The name of the function that is being inlined. */
    String function = "";

    /** Whether values of the half types are rounded to binary16. */
    boolean roundsHalves;

    Emitter(Location file, boolean traced, Map<String, Resource> resources) {
        this.resources = resources;
        place = file;
        origin = traced ? file : null;
    }

    /** Records a value for the debugger. It does nothing unless the program is traced. */
    void note(Token at, Supplier<String> variable, Value value, Statement.Note.Event event) {
        if (origin != null && !isInternal(at.location())) {
            List<Statement.Note.Part> parts = new ArrayList<>();
            describe("", value.type(), value.parts(), parts);
            current.add(new Statement.Note(at.location(), function, variable.get(), event, parts));
        }
    }

    private static void describe(String path, Type type, List<Register> registers, List<Statement.Note.Part> parts) {
        switch (type) {
            case Type.Numeric numeric ->
                parts.add(new Statement.Note.Part(
                        path,
                        List.copyOf(registers.subList(0, type.size())),
                        numeric.scalar().isUnsigned()));
            case Type.Struct struct ->
                struct.fields()
                        .forEach(field -> describe(
                                path + "." + field.name(),
                                field.type(),
                                registers.subList(field.offset(), registers.size()),
                                parts));
            case Type.Array array ->
                IntStream.range(0, array.length())
                        .forEach(i -> describe(
                                path + "[" + i + "]",
                                array.element(),
                                registers.subList(i * array.element().size(), registers.size()),
                                parts));
            case Type.Handle _ -> {}
        }
    }

    private static boolean isInternal(Location location) {
        return location.source().name().startsWith(Source.INTERNAL);
    }

    /** Attributes the operations that follow to this token, if the program is traced. */
    void mark(Token at) {
        if (origin != null && !isInternal(at.location())) {
            origin = at.location();
        }
    }

    List<Register> registers() {
        return registers;
    }

    int derivativeCount() {
        return derivatives;
    }

    /** Notes that an expression is being lowered, and counts it towards the limit on a program's size. */
    void visit(Token at) {
        // An error about the size of a program is placed in the user's code, because only there can the user act on it.
        if (!at.location().source().name().startsWith("<")) {
            place = at.location();
        }
        mark(at);
        spend(1);
    }

    void restartCount() {
        work = 0;
    }

    void spend(int steps) {
        work += steps;
        if (work > MAX_WORK) {
            throw place.error("the shader is too large: over " + MAX_WORK + " operations once calls are inlined");
        }
    }

    Register register(Kind kind, Role role) {
        spend(1);
        registers.add(new Register(registers.size(), kind, role, 0, origin));
        return registers.getLast();
    }

    Register constant(Kind kind, int bits) {
        long key = (long) bits << 2 | kind.ordinal();
        Register known = constants.get(key);
        if (known == null) {
            known = new Register(registers.size(), kind, Role.CONSTANT, bits, null);
            registers.add(known);
            constants.put(key, known);
        }
        return known;
    }

    Register integer(int value) {
        return constant(Kind.INT, value);
    }

    Register real(float value) {
        return constant(Kind.FLOAT, Float.floatToIntBits(value));
    }

    /** Returns a value as its type holds it, which differs only for a half that is rounded. */
    Register narrowed(Register x, Scalar type) {
        return roundsHalves && type.isHalf() ? Binary16.round(this, x) : x;
    }

    Value zero(Type type) {
        List<Register> parts = new ArrayList<>();
        for (Scalar scalar : type.scalars()) {
            parts.add(constant(scalar.kind, 0));
        }
        spend(parts.size());
        return new Value(type, parts);
    }

    Register op(Op op, Register... operands) {
        Kind kind = op.result(operands[operands.length - 1].kind());
        if (op == Op.SELECT && operands[0].isConstant()) {
            return operands[operands[0].bits() != 0 ? 1 : 2];
        }
        boolean constant = op.isExact();
        for (Register operand : operands) {
            constant &= operand.isConstant();
        }
        if (constant) {
            return constant(kind, op.apply(operands[0].bits(), operands[operands.length - 1].bits(), 0));
        }
        derivatives += op.isDerivative() ? 1 : 0;
        Register result = register(kind, Role.TEMPORARY);
        add(new Statement.Compute(op, result, List.of(operands)));
        return result;
    }

    void assign(Register variable, Register value) {
        add(new Statement.Compute(Op.MOVE, variable, List.of(value)));
    }

    void add(Statement statement) {
        spend(1);
        current.add(statement);
    }

    int newLabel() {
        return labels++;
    }

    /** Runs {@code body}, and returns the statements that it emits in place of adding them to the current list. */
    List<Statement> capture(Runnable body) {
        List<Statement> inner = new ArrayList<>();
        captureInto(inner, () -> {
            body.run();
            return inner;
        });
        return inner;
    }

    <T> T captureInto(List<Statement> statements, Supplier<T> body) {
        List<Statement> outer = current;
        current = statements;
        try {
            return body.get();
        } finally {
            current = outer;
        }
    }

    void atStart(Runnable body) {
        start.addAll(capture(body));
    }

    /** Returns the table that holds some consecutive scalars of a value, or nothing if they are not all constant. */
    Optional<Resource> table(Value value, int first, int length) {
        return tables.computeIfAbsent(value, _ -> new HashMap<>()).computeIfAbsent((long) first << 32 | length, _ -> {
            List<Register> parts = value.parts().subList(first, first + length);
            if (!parts.stream().allMatch(Register::isConstant)) {
                return Optional.empty();
            }
            Resource table =
                    Resource.table(parts.stream().mapToInt(Register::bits).toArray());
            return Optional.of(resources.computeIfAbsent(table.name(), _ -> table));
        });
    }

    /** Returns the value of the alternative that an index chooses, or zero if it chooses none. Unless {@code guarded}, all of them run. */
    Value choose(Register index, List<Supplier<Value>> alternatives, boolean guarded) {
        List<Statement> choosing = new ArrayList<>();
        Place result = null;
        for (int i = 0; i < alternatives.size(); i++) {
            List<Statement> arm = new ArrayList<>();
            Value value = captureInto(guarded ? arm : choosing, alternatives.get(i));
            result = result == null ? Place.variable(zero(value.type()), this) : result;
            List<Register> variables = ((Place.Variables) result.storage()).registers();
            IntStream.range(0, variables.size())
                    .forEach(part ->
                            arm.add(new Statement.Compute(Op.MOVE, variables.get(part), List.of(value.part(part)))));
            choosing.add(new Statement.If(op(Op.IEQ, index, integer(i)), arm, List.of()));
        }
        choosing.forEach(this::add);
        return requireNonNull(result).read(this);
    }

    void block(int label, Runnable body) {
        add(new Statement.Block(label, capture(body)));
    }

    static Statement exitIf(Register condition, int label) {
        return new Statement.If(condition, List.of(new Statement.Exit(label)), List.of());
    }
}
