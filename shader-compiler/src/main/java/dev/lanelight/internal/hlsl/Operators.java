package dev.lanelight.internal.hlsl;

import dev.lanelight.internal.ir.Kind;
import dev.lanelight.internal.ir.Op;
import dev.lanelight.internal.ir.Register;
import dev.lanelight.internal.syntax.Scalar;
import dev.lanelight.internal.syntax.Token;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Lowers the componentwise operators.
 */
final class Operators {
    private final Emitter code;
    private final Conversions conversions;

    private final WideIntegers wide;

    Operators(Emitter code, Conversions conversions, WideIntegers wide) {
        this.wide = wide;
        this.code = code;
        this.conversions = conversions;
    }

    Value unary(Token operator, Value operand) {
        if (WideIntegers.is(operand.type())) {
            return wide.unary(operator, operand);
        }
        Type.Numeric given = operand.numeric(operator);
        Type.Numeric type =
                given.of(operator.is("!") ? Scalar.BOOL : given.scalar().arithmetic());
        if (operator.is("~")) {
            requireIntegers("~", type, operator);
        }
        List<Register> parts = new ArrayList<>();
        for (Register x : conversions.cast(operand, type, operator).parts()) {
            parts.add(conversions.wrapped(
                    switch (operator.text()) {
                        case "!" -> code.op(Op.NOT, x);
                        case "~" -> code.op(Op.XOR, x, code.integer(-1));
                        case "-" -> type.scalar().isFloat() ? code.op(Op.NEG, x) : code.op(Op.ISUB, code.integer(0), x);
                        default -> x;
                    },
                    type.scalar()));
        }
        return new Value(type, parts);
    }

    Value binary(String operator, Value left, Value right, Token at) {
        if (WideIntegers.is(left.type()) || WideIntegers.is(right.type())) {
            return wide.binary(operator, left, right, at);
        }
        Type.Numeric common = Conversions.common(List.of(left, right), at);
        Scalar scalar =
                switch (operator) {
                    case "&&", "||" -> Scalar.BOOL;
                    case "<<", ">>" ->
                        requireIntegers(operator, common, at, left.numeric(at).scalar());
                    case "&", "|", "^" -> requireIntegers(operator, common, at, common.scalar());
                    default -> common.scalar().arithmetic();
                };
        Value a = conversions.implicit(left, common.of(scalar), at);
        Value b = conversions.implicit(right, common.of(scalar), at);
        List<Register> parts = new ArrayList<>();
        for (int i = 0; i < common.size(); i++) {
            Register result = scalar(operator, scalar, a.part(i), b.part(i));
            parts.add(result.kind() == Kind.BOOL ? result : conversions.wrapped(result, scalar));
        }
        return new Value(common.of(parts.getFirst().kind() == Kind.BOOL ? Scalar.BOOL : scalar), parts);
    }

    Value conditional(Value condition, Value then, Value otherwise, Token at) {
        boolean isWide = WideIntegers.is(then.type()) || WideIntegers.is(otherwise.type());
        Type type = isWide ? wide.common(then, otherwise) : then.type();
        List<Register> tests;
        if (type instanceof Type.Numeric && !isWide && !WideIntegers.is(condition.type())) {
            Type.Numeric shape = Conversions.common(List.of(condition, then, otherwise), at);
            type = shape.of(Conversions.common(List.of(then, otherwise), at).scalar());
            tests = conversions.implicit(condition, shape.of(Scalar.BOOL), at).parts();
        } else if (type instanceof Type.Handle) {
            Register test = conversions.scalar(condition, Scalar.BOOL, at);
            if (!test.isConstant()) {
                return new Value(
                        type,
                        List.of(),
                        null,
                        new Value.Selection(
                                List.of(otherwise, then), code.op(Op.SELECT, test, code.integer(1), code.integer(0))));
            }
            return test.bits() != 0 ? then : otherwise;
        } else {
            tests = Collections.nCopies(type.size(), conversions.scalar(condition, Scalar.BOOL, at));
        }
        Value a = conversions.implicit(then, type, at);
        Value b = conversions.implicit(otherwise, type, at);
        List<Register> parts = new ArrayList<>();
        for (int i = 0; i < tests.size(); i++) {
            parts.add(code.op(Op.SELECT, tests.get(i), a.part(i), b.part(i)));
        }
        return new Value(type, parts);
    }

    Register scalar(String operator, Scalar type, Register a, Register b) {
        boolean real = type.isFloat();
        boolean unsigned = type.isUnsigned();
        return switch (operator) {
            case "+" -> code.op(real ? Op.ADD : Op.IADD, a, b);
            case "-" -> code.op(real ? Op.SUB : Op.ISUB, a, b);
            case "*" -> code.op(real ? Op.MUL : Op.IMUL, a, b);
            case "/" -> code.op(real ? Op.DIV : unsigned ? Op.UDIV : Op.IDIV, a, b);
            case "%" -> real ? remainder(a, b) : code.op(unsigned ? Op.UREM : Op.IREM, a, b);
            case "<" -> code.op(real ? Op.LT : Op.ILT, signed(a, unsigned), signed(b, unsigned));
            case "<=" -> code.op(real ? Op.LE : Op.ILE, signed(a, unsigned), signed(b, unsigned));
            case ">" -> scalar("<", type, b, a);
            case ">=" -> scalar("<=", type, b, a);
            case "==" -> code.op(real ? Op.EQ : Op.IEQ, a, b);
            case "!=" -> code.op(real ? Op.NE : Op.INE, a, b);
            case "&&" -> code.op(Op.BOTH, a, b);
            case "||" -> code.op(Op.EITHER, a, b);
            case "&" -> code.op(Op.AND, a, b);
            case "|" -> code.op(Op.OR, a, b);
            case "^" -> code.op(Op.XOR, a, b);
            case "<<" -> code.op(Op.SHL, a, b);
            case ">>" -> code.op(unsigned ? Op.USHR : Op.SHR, a, b);
            default -> throw new IllegalArgumentException(operator);
        };
    }

    /** Prepares an operand for a signed comparison. Flipping the top bit of unsigned integers keeps their order. */
    private Register signed(Register x, boolean unsigned) {
        return unsigned ? code.op(Op.XOR, x, code.integer(Integer.MIN_VALUE)) : x;
    }

    private Register remainder(Register a, Register b) {
        Register quotient = code.op(Op.DIV, a, b);
        Register whole = code.op(Op.FLOOR, code.op(Op.ABS, quotient));
        Register truncated = code.op(Op.SELECT, code.op(Op.LT, quotient, code.real(0)), code.op(Op.NEG, whole), whole);
        return code.op(Op.SUB, a, code.op(Op.MUL, b, truncated));
    }

    private static Scalar requireIntegers(String operator, Type.Numeric operands, Token at, Scalar result) {
        requireIntegers(operator, operands, at);
        return result.arithmetic();
    }

    private static void requireIntegers(String operator, Type.Numeric operands, Token at) {
        if (operands.scalar().isFloat()) {
            throw at.error("'" + operator + "' needs integers, not " + operands);
        }
    }
}
