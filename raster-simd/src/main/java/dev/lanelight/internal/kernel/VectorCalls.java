package dev.lanelight.internal.kernel;

import static java.lang.constant.ConstantDescs.CD_Class;
import static java.lang.constant.ConstantDescs.CD_Float;
import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.CD_float;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_void;

import dev.lanelight.internal.ir.Kind;
import dev.lanelight.internal.ir.Op;
import java.lang.classfile.CodeBuilder;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;

/**
 * Emits the bytecode for each Vector API call. The receiver must already be on the operand stack, and a
 * {@code Runnable} parameter pushes the arguments that follow it.
 */
final class VectorCalls {
    private static final ClassDesc VECTOR = api("Vector");
    private static final ClassDesc MASK = api("VectorMask");
    private static final ClassDesc SPECIES = api("VectorSpecies");
    private static final ClassDesc OPERATORS = api("VectorOperators");
    private static final ClassDesc INT_VECTOR = api("IntVector");
    private static final ClassDesc FLOAT_VECTOR = api("FloatVector");

    /** The Vector API type that holds a value. */
    enum Shape {
        INTS,
        FLOATS,
        INT_MASK,
        FLOAT_MASK;

        boolean isMask() {
            return this == INT_MASK || this == FLOAT_MASK;
        }

        Shape vector() {
            return this == INTS || this == INT_MASK ? INTS : FLOATS;
        }

        Shape mask() {
            return vector() == INTS ? INT_MASK : FLOAT_MASK;
        }
    }

    private final CodeBuilder code;
    private final int bits;

    VectorCalls(CodeBuilder code, int bits) {
        this.code = code;
        this.bits = bits;
    }

    private static ClassDesc api(String name) {
        return ClassDesc.of("jdk.incubator.vector", name);
    }

    private static ClassDesc type(Shape shape) {
        return shape.vector() == Shape.INTS ? INT_VECTOR : FLOAT_VECTOR;
    }

    static Shape operandShape(Op op) {
        return switch (op) {
            case ADD, SUB, MUL, DIV, NEG, ABS, SQRT, MIN, MAX, LT, LE, EQ, NE, TO_INT -> Shape.FLOATS;
            default -> Shape.INTS;
        };
    }

    void load(Runnable address) {
        species(Shape.INTS);
        address.run();
        code.invokestatic(INT_VECTOR, "fromArray", MethodTypeDesc.of(INT_VECTOR, SPECIES, CD_int.arrayType(), CD_int));
    }

    void store() {
        code.invokevirtual(INT_VECTOR, "intoArray", MethodTypeDesc.of(CD_void, CD_int.arrayType(), CD_int));
    }

    void broadcast(Shape shape, Runnable word) {
        species(shape);
        word.run();
        if (shape == Shape.FLOATS) {
            code.invokestatic(CD_Float, "intBitsToFloat", MethodTypeDesc.of(CD_float, CD_int));
        }
        code.invokestatic(
                type(shape),
                "broadcast",
                MethodTypeDesc.of(type(shape), SPECIES, shape == Shape.FLOATS ? CD_float : CD_int));
    }

    /**
     * Converts the value on the stack to another Java type without changing its bits. A mask converts to and from a
     * vector of integers.
     */
    void convert(Shape from, Shape to) {
        if (!from.isMask() && !to.isMask()) {
            code.invokevirtual(
                    VECTOR,
                    to == Shape.INTS ? "reinterpretAsInts" : "reinterpretAsFloats",
                    MethodTypeDesc.of(type(to)));
        } else if (!from.isMask()) {
            apply(Op.INE, () -> broadcast(Shape.INTS, code::iconst_0));
        } else {
            if (from != to.mask()) {
                species(to);
                code.invokevirtual(MASK, "cast", MethodTypeDesc.of(MASK, SPECIES));
            }
            if (!to.isMask()) {
                code.invokevirtual(MASK, "toVector", MethodTypeDesc.of(VECTOR)).checkcast(INT_VECTOR);
            }
        }
    }

    void pushExactClass(Shape shape) {
        species(shape);
        code.invokeinterface(SPECIES, shape.isMask() ? "maskType" : "vectorType", MethodTypeDesc.of(CD_Class));
    }

    /**
     * Casts the value on the stack to its exact class, which is held in the local variable {@code exactClass}.
     * Otherwise the JIT relies on type profiles that all vector types share, compiles two cases, and allocates a vector
     * where they meet.
     */
    void pin(Shape shape, int exactClass) {
        code.aload(exactClass)
                .swap()
                .invokevirtual(CD_Class, "cast", MethodTypeDesc.of(CD_Object, CD_Object))
                .checkcast(shape.isMask() ? MASK : type(shape));
    }

    Shape blend(Shape shape) {
        code.invokevirtual(type(shape), "blend", MethodTypeDesc.of(type(shape), VECTOR, MASK));
        return shape;
    }

    /** Replaces three float vectors on the stack with the product of the first two plus the third, rounded once. */
    Shape multiplyAdd() {
        code.invokevirtual(FLOAT_VECTOR, "fma", MethodTypeDesc.of(FLOAT_VECTOR, VECTOR, VECTOR));
        return Shape.FLOATS;
    }

    void logic(Op op, Runnable second) {
        if (op == Op.NOT) {
            code.invokevirtual(MASK, "not", MethodTypeDesc.of(MASK));
        } else {
            second.run();
            code.invokevirtual(MASK, op == Op.BOTH ? "and" : "or", MethodTypeDesc.of(MASK, MASK));
        }
    }

    Shape shift(Op op, Runnable count) {
        operator(name(op), "Binary");
        count.run();
        code.invokevirtual(
                INT_VECTOR, "lanewise", MethodTypeDesc.of(INT_VECTOR, api("VectorOperators$Binary"), CD_int));
        return Shape.INTS;
    }

    Shape apply(Op op, Runnable second) {
        Shape shape = operandShape(op);
        ClassDesc type = type(shape);
        if (op == Op.TO_FLOAT || op == Op.TO_INT) {
            Shape result = op == Op.TO_INT ? Shape.INTS : Shape.FLOATS;
            ClassDesc conversion = operator(op == Op.TO_INT ? "F2I" : "I2F", "Conversion");
            species(result);
            code.iconst_0()
                    .invokevirtual(VECTOR, "convertShape", MethodTypeDesc.of(VECTOR, conversion, SPECIES, CD_int))
                    .checkcast(type(result));
            return result;
        }
        if (op.arity() == 1) {
            code.invokevirtual(type, "lanewise", MethodTypeDesc.of(type, operator(name(op), "Unary")));
            return shape;
        }
        if (op.result(Kind.INT) == Kind.BOOL) {
            ClassDesc comparison = operator(name(op), "Comparison");
            second.run();
            code.invokevirtual(type, "compare", MethodTypeDesc.of(MASK, comparison, VECTOR));
            return shape.mask();
        }
        operator(
                name(op),
                switch (op) {
                    case ADD, MUL, IADD, IMUL, IMIN, IMAX, AND, OR, XOR -> "Associative";
                    default -> "Binary";
                });
        second.run();
        code.invokevirtual(type, "lanewise", MethodTypeDesc.of(type, api("VectorOperators$Binary"), VECTOR));
        return shape;
    }

    private static String name(Op op) {
        return switch (op) {
            case SHL -> "LSHL";
            case SHR -> "ASHR";
            case USHR -> "LSHR";
            default -> op.name().startsWith("I") ? op.name().substring(1) : op.name();
        };
    }

    private ClassDesc operator(String name, String kind) {
        ClassDesc type = api("VectorOperators$" + kind);
        code.getstatic(OPERATORS, name, type);
        return type;
    }

    private void species(Shape shape) {
        code.getstatic(type(shape), "SPECIES_" + bits, SPECIES);
    }
}
