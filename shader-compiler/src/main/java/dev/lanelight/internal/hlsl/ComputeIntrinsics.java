package dev.lanelight.internal.hlsl;

import dev.lanelight.internal.ir.AtomicUpdate;
import dev.lanelight.internal.ir.ComputeProgram;
import dev.lanelight.internal.ir.Kind;
import dev.lanelight.internal.ir.Op;
import dev.lanelight.internal.ir.Port;
import dev.lanelight.internal.ir.Register;
import dev.lanelight.internal.ir.Statement;
import dev.lanelight.internal.ir.WaveExchange;
import dev.lanelight.internal.syntax.Scalar;
import dev.lanelight.internal.syntax.Token;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lowers the atomics, barriers and wave exchanges of a compute shader. */
final class ComputeIntrinsics {
    private static final Pattern ATOMIC = Pattern.compile(
            "Interlocked(Add|And|Or|Xor|Min|Max|Exchange|CompareExchange|CompareStore)(Float(Bitwise)?)?");
    private static final Pattern BARRIER = Pattern.compile("(Group|Device|All)MemoryBarrier(WithGroupSync)?");
    private static final Pattern EXCHANGE = Pattern.compile("__(REDUCE|PREFIX|READ_AT|READ_FIRST)_(\\w+)");

    final int waveSize;
    /** The system values that the shader needs besides its parameters, by their semantics. */
    final Map<String, Port> ports = new LinkedHashMap<>();

    private final Unit unit;

    ComputeIntrinsics(Unit unit, int waveSize) {
        this.unit = unit;
        this.waveSize = waveSize;
    }

    static boolean isAtomic(Token name) {
        return name.text().startsWith("Interlocked")
                && ATOMIC.matcher(name.text()).matches();
    }

    static boolean isBarrier(Token name) {
        return name.text().contains("MemoryBarrier")
                && BARRIER.matcher(name.text()).matches();
    }

    Register systemValue(String semantic) {
        return ports.computeIfAbsent(
                        semantic,
                        _ -> new Port(semantic, 0, unit.code.register(Kind.INT, Register.Role.TEMPORARY), true, true))
                .register();
    }

    Value barrier(Token name) {
        unit.code.add(new Statement.Barrier(
                !name.text().startsWith("Device"),
                !name.text().startsWith("Group"),
                name.text().endsWith("Sync"),
                name.location()));
        return Value.VOID;
    }

    /** Lowers an {@code Interlocked} call on a place, given the arguments that follow that place. */
    Value atomic(Token name, Place target, List<Argument> arguments) {
        String kind = ATOMIC.matcher(name.text()).replaceFirst("$1");
        int operands = kind.startsWith("Compare") ? 2 : 1;
        if (arguments.size() < operands || arguments.size() > operands + 1) {
            throw name.error("'" + name.text() + "' takes a place, " + (operands == 2 ? "two values" : "a value")
                    + " and perhaps a variable for the old value");
        }
        if (WideIntegers.is(target.type())) {
            throw name.unsupported("64-bit atomics");
        }
        if (!(target.type() instanceof Type.Numeric type)
                || type.size() != 1
                || type.scalar().kind == Kind.BOOL
                || (type.scalar().isFloat() && !kind.matches("Exchange|Compare.*"))) {
            throw name.error("'" + name.text() + "' cannot change a " + target.type());
        }
        AtomicUpdate update = operands == 2
                ? AtomicUpdate.COMPARE_EXCHANGE
                : AtomicUpdate.valueOf((kind.matches("M..") && type.scalar().isUnsigned() ? "UNSIGNED_" : "")
                        + kind.toUpperCase(Locale.ROOT));
        boolean returns = arguments.size() > operands;
        Value before = target.update(
                update,
                unit.conversions.scalar(arguments.get(operands - 1).value(), type.scalar(), name),
                unit.conversions.scalar(arguments.getFirst().value(), type.scalar(), name),
                returns,
                name,
                unit.code);
        if (returns) {
            Place old = arguments.getLast().place();
            old.write(unit.conversions.implicit(before, old.type(), name), name, unit.code);
        }
        return Value.VOID;
    }

    /** Lowers one of the operations that only {@code Compute.hlsl} may name, or returns nothing if the name is of another. */
    Optional<Value> primitive(Token name, List<Argument> arguments) {
        if (name.is("__LANE_COUNT") || name.is("__GROUP_INDEX")) {
            return Optional.of(Value.scalar(
                    Scalar.UINT,
                    name.is("__LANE_COUNT") ? unit.code.integer(waveSize) : systemValue(ComputeProgram.GROUP_INDEX)));
        }
        Matcher exchange = EXCHANGE.matcher(name.text());
        if (!exchange.matches()) {
            return Optional.empty();
        }
        Value value = arguments.getFirst().value();
        Register result = unit.code.register(value.part(0).kind(), Register.Role.TEMPORARY);
        unit.code.add(new Statement.Wave(
                WaveExchange.valueOf(exchange.group(1)),
                Op.valueOf(exchange.group(2)),
                result,
                value.part(0),
                arguments.size() > 1 ? arguments.getLast().value().part(0) : unit.code.integer(0)));
        return Optional.of(new Value(value.type(), List.of(result)));
    }
}
