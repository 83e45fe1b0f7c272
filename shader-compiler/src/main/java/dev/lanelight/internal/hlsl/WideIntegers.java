package dev.lanelight.internal.hlsl;

import dev.lanelight.internal.ir.Kind;
import dev.lanelight.internal.ir.Location;
import dev.lanelight.internal.ir.Op;
import dev.lanelight.internal.syntax.Scalar;
import dev.lanelight.internal.syntax.Token;
import dev.lanelight.internal.syntax.TypeName;
import dev.lanelight.internal.syntax.Variable;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Lowers {@code int64_t} and {@code uint64_t}. Each is a structure of a low and a high word, whose arithmetic is in {@code WideIntegers.hlsl}. */
final class WideIntegers {
    private static final Type.Numeric PAIR = Type.Numeric.vector(Scalar.UINT, 2);
    private static final Map<String, String> FUNCTIONS = Map.of(
            "+",
            "__add64",
            "-",
            "__subtract64",
            "*",
            "__multiply64",
            "/",
            "__divide64",
            "%",
            "__remainder64",
            "<<",
            "__shiftLeft64",
            ">>",
            "__shiftRight64");

    private final Unit unit;
    private final Type.Struct signed;
    private final Type.Struct unsigned;

    WideIntegers(Unit unit, Location start) {
        this.unit = unit;
        signed = declare("int64_t", start);
        unsigned = declare("uint64_t", start);
    }

    private static Type.Struct declare(String name, Location start) {
        Type.Struct type = new Type.Struct(name, null, List.of());
        type.isWideInteger = true;
        for (String half : List.of("low", "high")) {
            type.addField(
                    new Variable(
                            Token.word(half, start),
                            new TypeName(null, Token.word("uint", start), List.of(), List.of()),
                            Set.of(),
                            "",
                            null),
                    Type.UINT);
        }
        return type;
    }

    static boolean is(Type type) {
        return type instanceof Type.Struct struct && struct.isWideInteger;
    }

    Type type(boolean isUnsigned) {
        return isUnsigned ? unsigned : signed;
    }

    Value constant(long value, boolean isUnsigned) {
        return new Value(
                type(isUnsigned), List.of(unit.code.integer((int) value), unit.code.integer((int) (value >>> 32))));
    }

    private Value isSigned(Type type) {
        return Value.scalar(Scalar.BOOL, unit.code.constant(Kind.BOOL, type.equals(signed) ? Op.TRUE : 0));
    }

    private static Value pair(Value wide) {
        return new Value(PAIR, wide.parts());
    }

    /** Converts a value from or to a 64-bit integer. */
    Value cast(Value value, Type to, Token at) {
        if (is(value.type()) && is(to)) {
            return new Value(to, value.parts());
        }
        if (is(to)) {
            Scalar from = value.numeric(at).scalar();
            return new Value(
                    to,
                    unit.intrinsics
                            .library(
                                    from.isFloat()
                                            ? "__floatTo64"
                                            : from.isUnsigned() ? "__unsignedTo64" : "__signedTo64",
                                    at,
                                    value)
                            .parts());
        }
        Scalar scalar = to.size() == 0 ? Scalar.UINT : to.scalars().getFirst();
        Value narrow = scalar.isFloat()
                ? unit.intrinsics.library("__floatFrom64", at, pair(value), isSigned(value.type()))
                : Value.scalar(
                        Scalar.UINT,
                        scalar == Scalar.BOOL ? unit.code.op(Op.OR, value.part(0), value.part(1)) : value.part(0));
        return unit.conversions.cast(narrow, to, at);
    }

    /** Returns the type in which two operands meet, at least one of which has 64 bits. */
    Type common(Value left, Value right) {
        return Stream.of(left, right)
                .map(Value::type)
                .filter(type ->
                        type instanceof Type.Numeric numeric && numeric.scalar().isFloat())
                .map(Type::widened)
                .findFirst()
                .orElse(type(left.type().equals(unsigned) || right.type().equals(unsigned)));
    }

    Value unary(Token operator, Value operand) {
        return switch (operator.text()) {
            case "!" -> unit.operators.unary(operator, cast(operand, Type.BOOL, operator));
            case "~" -> binary("^", operand, constant(-1, false), operator);
            case "-" -> binary("-", constant(0, false), operand, operator);
            default -> operand;
        };
    }

    Value binary(String operator, Value left, Value right, Token at) {
        boolean isShift = operator.equals("<<") || operator.equals(">>");
        Type type = isShift
                ? left.type()
                : operator.equals("&&") || operator.equals("||") ? Type.BOOL : common(left, right);
        Value a = unit.conversions.implicit(left, type, at);
        Value b = unit.conversions.implicit(right, type, at);
        if (!is(type)) {
            return unit.operators.binary(operator, a, b, at);
        }
        if (FUNCTIONS.containsKey(operator)) {
            return new Value(
                    type,
                    unit.intrinsics
                            .library(FUNCTIONS.get(operator), at, pair(a), pair(b), isSigned(type))
                            .parts());
        }
        return operator.matches("[&|^]")
                ? new Value(
                        type,
                        unit.operators.binary(operator, pair(a), pair(b), at).parts())
                : unit.operators.binary(
                        operator,
                        unit.intrinsics.library("__compare64", at, pair(a), pair(b), isSigned(type)),
                        unit.code.zero(Type.INT),
                        at);
    }

    /** Calls an intrinsic that has a 64-bit argument. One that has no 64-bit form gets floats. */
    Value intrinsic(Token name, List<Argument> arguments) {
        Value first = arguments.getFirst().value();
        Value last = arguments.getLast().value();
        return switch (name.text()) {
            case "min", "max" ->
                unit.operators.conditional(binary(name.is("min") ? "<" : ">", first, last, name), first, last, name);
            case "abs" ->
                unit.operators.conditional(
                        binary("<", first, constant(0, false), name),
                        binary("-", constant(0, false), first, name),
                        first,
                        name);
            case "countbits", "firstbitlow", "firstbithigh" ->
                unit.intrinsics.library("__" + name.text() + "64", name, pair(first), isSigned(first.type()));
            default -> {
                boolean isByWords = name.text().matches("Wave(Read|ActiveBit).*|Quad.*");
                Value result = unit.intrinsics.call(
                        name,
                        arguments.stream()
                                .map(argument -> !is(argument.value().type())
                                        ? argument
                                        : Argument.of(
                                                argument.at(),
                                                isByWords ? pair(argument.value()) : asFloat(argument.value(), name)))
                                .toList());
                yield isByWords ? new Value(first.type(), result.parts()) : result;
            }
        };
    }

    private Value asFloat(Value value, Token name) {
        if (name.text().matches("Wave.*|as.*|reversebits|clamp|mad|dot|sign|select")) {
            throw name.unsupported("64-bit arguments of " + name.text());
        }
        return cast(value, Type.FLOAT, name);
    }
}
