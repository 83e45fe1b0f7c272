package dev.lanelight.internal.hlsl;

import dev.lanelight.internal.ir.Op;
import dev.lanelight.internal.ir.Register;
import dev.lanelight.internal.syntax.Scalar;
import dev.lanelight.internal.syntax.Token;
import java.util.ArrayList;
import java.util.List;

/** Emits HLSL's implicit conversions, casts and constructors. */
final class Conversions {
    static final int IMPOSSIBLE = -1;
    private static final int CHANGE_PRECISION = 1;
    private static final int CHANGE_SIGN = 4;
    private static final int CHANGE_SCALAR = 16;
    static final int SPLAT = 256;
    private static final int TRUNCATE = 4096;
    private static final float TWO_TO_31 = 0x1p31f;

    private final Emitter code;

    private final WideIntegers wide;

    Conversions(Emitter code, WideIntegers wide) {
        this.code = code;
        this.wide = wide;
    }

    /** Returns the cost of an implicit conversion, by which overloads are ranked, or {@link #IMPOSSIBLE}. */
    static int cost(Type from, Type to) {
        if (from instanceof Type.Numeric a && to instanceof Type.Numeric b) {
            int scalar = cost(a.scalar(), b.scalar());
            if (a.size() == 1) {
                return scalar + (b.size() == 1 ? 0 : SPLAT);
            }
            if (a.isMatrix() != b.isMatrix() && b.size() > 1) {
                return a.size() == b.size() ? scalar + SPLAT : IMPOSSIBLE;
            }
            if (b.rows() > a.rows() && b.size() > 1) {
                return IMPOSSIBLE;
            }
            return b.columns() > a.columns() ? IMPOSSIBLE : scalar + (a.size() == b.size() ? 0 : TRUNCATE);
        }
        if (from instanceof Type.Handle a && to instanceof Type.Handle b) {
            return a.shape() == b.shape() && Type.widened(a.element()).equals(Type.widened(b.element()))
                    ? (a.equals(b) ? 0 : CHANGE_PRECISION)
                    : IMPOSSIBLE;
        }
        if (from.equals(to)) {
            return 0;
        }
        if (WideIntegers.is(from)
                ? WideIntegers.is(to) || to instanceof Type.Numeric
                : WideIntegers.is(to) && from instanceof Type.Numeric && from.size() == 1) {
            return WideIntegers.is(from) == WideIntegers.is(to)
                    ? CHANGE_SIGN
                    : 2 * CHANGE_SCALAR
                            + (to instanceof Type.Numeric numeric
                                            && numeric.scalar().isFloat()
                                    ? 1
                                    : 0);
        }
        return Type.widened(from).equals(Type.widened(to))
                ? CHANGE_PRECISION
                : from instanceof Type.Struct derived && derived.offsetOf(to) >= 0 ? CHANGE_SCALAR : IMPOSSIBLE;
    }

    /** Among conversions of one kind, that to a 32-bit type is the best. */
    private static int cost(Scalar from, Scalar to) {
        if (from == to
                || (from.isHalf() && to.isHalf() && from != Scalar.MIN16FLOAT && to != Scalar.MIN16FLOAT)
                || (from == Scalar.LITERAL_FLOAT && to == Scalar.FLOAT)) {
            return 0;
        }
        int change =
                from.widened() == to.widened() ? CHANGE_PRECISION : from.kind == to.kind ? CHANGE_SIGN : CHANGE_SCALAR;
        return change + (to == to.widened() ? 0 : 1);
    }

    Value implicit(Value value, Type to, Token at) {
        if (cost(value.type(), to) == IMPOSSIBLE) {
            throw at.error("cannot convert " + value.type() + " to " + to);
        }
        return to instanceof Type.Handle ? value : cast(value, to, at);
    }

    Register scalar(Value value, Scalar to, Token at) {
        return implicit(value, Type.Numeric.vector(to, 1), at).part(0);
    }

    Value cast(Value value, Type to, Token at) {
        Type from = value.type();
        if (from.equals(to)) {
            return value;
        }
        if (to == Type.VOID) {
            return Value.VOID;
        }
        if ((WideIntegers.is(from) || WideIntegers.is(to)) && cost(from, to) != IMPOSSIBLE) {
            return wide.cast(value, to, at);
        }
        if (from instanceof Type.Struct derived && derived.offsetOf(to) >= 0) {
            return new Value(to, value.parts().subList(derived.offsetOf(to), derived.offsetOf(to) + to.size()));
        }
        if (to.size() == 0 && to instanceof Type.Struct && from.size() == 1) {
            return new Value(to, List.of());
        }
        boolean corner = from instanceof Type.Numeric a
                && to instanceof Type.Numeric b
                && a.isMatrix()
                && b.isMatrix()
                && a.size() > 1;
        if (to instanceof Type.Handle
                || from.size() == 0
                || (corner ? cost(from, to) == IMPOSSIBLE : from.size() > 1 && from.size() < to.size())) {
            throw at.error("cannot convert " + from + " to " + to);
        }
        List<Scalar> sources = from.scalars();
        List<Register> parts = new ArrayList<>();
        for (Scalar target : to.scalars()) {
            int i = sources.size() == 1 ? 0 : parts.size();
            if (corner) {
                int columns = ((Type.Numeric) to).columns();
                i = i / columns * ((Type.Numeric) from).columns() + i % columns;
            }
            parts.add(convert(value.part(i), sources.get(i), target));
        }
        code.spend(parts.size() / 8);
        return new Value(to, parts);
    }

    /** Fills a type from the scalars of several values, as a constructor or a list in braces does. */
    Value assemble(List<Value> written, Type to, Token at) {
        List<Value> values = withWideIntegersAs(to instanceof Type.Array array ? array.element() : to, written, at);
        int given = scalarCount(values);
        if (given != to.size() || (given == 0 && !(to instanceof Type.Struct))) {
            throw at.error(to + " needs " + to.size() + " values, not " + given);
        }
        List<Scalar> targets = to.scalars();
        List<Register> parts = new ArrayList<>();
        for (Value value : values) {
            List<Scalar> sources = value.type().scalars();
            for (int i = 0; i < sources.size(); i++) {
                parts.add(convert(value.part(i), sources.get(i), targets.get(parts.size())));
            }
        }
        return new Value(to, parts);
    }

    /** A 64-bit integer is two scalars, so it is converted before a list is taken apart. */
    private List<Value> withWideIntegersAs(Type element, List<Value> values, Token at) {
        return values.stream()
                .map(value -> WideIntegers.is(element)
                        ? implicit(value, element, at)
                        : WideIntegers.is(value.type()) && element instanceof Type.Numeric numeric
                                ? cast(value, Type.Numeric.vector(numeric.scalar(), 1), at)
                                : value)
                .toList();
    }

    static int scalarCount(List<Value> values) {
        int count = 0;
        for (Value value : values) {
            count += value.parts().size();
        }
        return count;
    }

    /**
     * Returns the type to which the operands of a componentwise operation are converted. Scalars are broadcast, and
     * longer vectors are truncated.
     */
    static Type.Numeric common(List<Value> operands, Token at) {
        Type.Numeric result = operands.getFirst().numeric(at);
        boolean hasInteger = false;
        for (Value operand : operands) {
            Type.Numeric next = operand.numeric(at);
            hasInteger |= !next.scalar().isFloat() && !operand.isConstant();
            Scalar scalar = result.scalar().promote(next.scalar());
            if (result.size() == 1 || next.size() == 1) {
                result = (result.size() == 1 ? next : result).of(scalar);
            } else if (result.isMatrix() == next.isMatrix()) {
                result = new Type.Numeric(
                        scalar, Math.min(result.rows(), next.rows()), Math.min(result.columns(), next.columns()));
            } else if (result.size() == next.size()) {
                result = result.of(scalar);
            } else {
                throw at.error("cannot combine " + result + " with " + next);
            }
        }
        return hasInteger && result.scalar() == Scalar.LITERAL_FLOAT ? result.of(Scalar.FLOAT) : result;
    }

    private Register convert(Register x, Scalar from, Scalar to) {
        if (from.kind == to.kind) {
            return from == to ? x : wrapped(x, to);
        }
        if (to == Scalar.BOOL) {
            return code.op(from.isFloat() ? Op.NE : Op.INE, x, code.constant(from.kind, 0));
        }
        return switch (from.kind) {
            case BOOL ->
                code.op(Op.SELECT, x, to.isFloat() ? code.real(1) : code.integer(1), code.constant(to.kind, 0));
            case INT -> code.narrowed(from.isUnsigned() ? unsignedToFloat(x) : code.op(Op.TO_FLOAT, x), to);
            case FLOAT -> wrapped(to.isUnsigned() ? floatToUnsigned(x) : code.op(Op.TO_INT, x), to);
        };
    }

    /** Cuts an integer down to 16 bits if its type has exactly that many, and rounds a half. */
    Register wrapped(Register x, Scalar type) {
        return switch (type) {
            case UINT16 -> code.op(Op.AND, x, code.integer(0xffff));
            case INT16 -> code.op(Op.SHR, code.op(Op.SHL, x, code.integer(16)), code.integer(16));
            default -> code.narrowed(x, type);
        };
    }

    /**
     * Converts an unsigned integer to a float. Its two 16-bit halves convert exactly, so the result is rounded only
     * once, in their sum.
     */
    private Register unsignedToFloat(Register x) {
        Register high = code.op(Op.TO_FLOAT, code.op(Op.USHR, x, code.integer(16)));
        Register low = code.op(Op.TO_FLOAT, code.op(Op.AND, x, code.integer(0xffff)));
        return code.op(Op.ADD, code.op(Op.MUL, high, code.real(65536)), low);
    }

    private Register floatToUnsigned(Register x) {
        Register large = code.op(Op.LE, code.real(TWO_TO_31), x);
        Register reduced =
                code.op(Op.SELECT, large, code.op(Op.SUB, x, code.real(TWO_TO_31)), code.op(Op.MAX, x, code.real(0)));
        return code.op(
                Op.OR,
                code.op(Op.TO_INT, reduced),
                code.op(Op.SELECT, large, code.integer(Integer.MIN_VALUE), code.integer(0)));
    }
}
