package dev.lanelight.internal.kernel;

import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_void;
import static java.lang.constant.ConstantDescs.INIT_NAME;
import static java.lang.constant.ConstantDescs.MTD_void;

import dev.lanelight.internal.ir.Op;
import dev.lanelight.internal.kernel.KernelCode.Form;
import dev.lanelight.internal.kernel.KernelCode.Instruction;
import dev.lanelight.internal.kernel.VectorCalls.Shape;
import java.lang.classfile.ClassFile;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.List;

/**
 * Generates a kernel as a hidden class with one flat loop of Vector API calls, which is the form that the JIT compiles
 * well.
 *
 * <p>The loop handles one vector of lanes in each turn. Every value of the kernel gets a local variable, and so stays
 * in a CPU register. The slab holds only {@code int}s, so a value is reinterpreted as floats or turned into a mask when
 * an operation first needs it in that form.
 */
final class KernelGenerator {
    private static final ClassDesc WORDS = CD_int.arrayType();
    private static final ClassDesc BODY = ClassDesc.of(KernelBody.class.getName());
    private static final int SLAB = 1;
    private static final int SCALARS = 2;
    private static final int OPERANDS = 3;
    private static final int COUNT = 4;
    private static final int LANE = 5;
    private static final int FIRST_CLASS = 6;
    private static final int FIRST_OPERAND = FIRST_CLASS + Shape.values().length;

    /** Masking changes no offset or count, but proves to the JIT that their sum cannot overflow, so that it can hoist the addresses. */
    private static final int OFFSET_MASK = (1 << 28) - 1;

    private final List<Instruction> instructions;
    private final CodeBuilder code;
    private final VectorCalls calls;

    /** Whether the CPU certainly has a fused multiply-add, as all with 256-bit vectors do. Java's substitute for it is very slow. */
    private final boolean hasMultiplyAdd;

    /**
     * For each value and each Java type, the local variable that holds the value in that type, or 0 if there is none
     * yet.
     */
    private final int[][] locals;

    private final Shape[] made;
    private int nextLocal;

    private KernelGenerator(KernelCode kernel, CodeBuilder code, int bits) {
        this.instructions = kernel.instructions;
        this.code = code;
        this.calls = new VectorCalls(code, bits);
        hasMultiplyAdd = bits >= 256;

        locals = new int[instructions.size()][Shape.values().length];
        made = new Shape[instructions.size()];
        Arrays.fill(made, Shape.INTS);
        nextLocal = FIRST_OPERAND + kernel.operandCount();
    }

    /**
     * Generates and instantiates a kernel's class. Profilers and the launcher's JIT options know the class by the
     * simple name that is given here.
     */
    static KernelBody generate(KernelCode kernel, int bits, String name) {
        byte[] bytes = ClassFile.of()
                .build(
                        ClassDesc.of(KernelGenerator.class.getPackageName(), name),
                        type -> type.withSuperclass(BODY)
                                .withMethodBody(
                                        INIT_NAME,
                                        MTD_void,
                                        ClassFile.ACC_PUBLIC,
                                        code -> code.aload(0)
                                                .invokespecial(BODY, INIT_NAME, MTD_void)
                                                .return_())
                                .withMethodBody(
                                        "run",
                                        MethodTypeDesc.of(CD_void, WORDS, WORDS, WORDS, CD_int),
                                        ClassFile.ACC_PUBLIC,
                                        code -> new KernelGenerator(kernel, code, bits).method(bits / 32)));

        try {
            return (KernelBody) MethodHandles.lookup()
                    .defineHiddenClass(bytes, true)
                    .lookupClass()
                    .getConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("cannot load a generated kernel", e);
        }
    }

    private void method(int lanes) {
        for (Shape shape : Shape.values()) {
            calls.pushExactClass(shape);
            code.astore(FIRST_CLASS + shape.ordinal());
        }
        for (Instruction instruction : instructions) {
            if (instruction.form() == Form.UNIFORM) {
                code.aload(SCALARS)
                        .aload(OPERANDS)
                        .loadConstant(instruction.a())
                        .iaload()
                        .iaload()
                        .istore(FIRST_OPERAND + instruction.a());
            } else if (instruction.accessesRegister() && !instruction.hasFixedOffset()) {
                code.aload(OPERANDS)
                        .loadConstant(instruction.a())
                        .iaload()
                        .loadConstant(OFFSET_MASK)
                        .iand()
                        .istore(FIRST_OPERAND + instruction.a());
            }
        }
        code.iload(COUNT).loadConstant(OFFSET_MASK).iand().istore(COUNT);
        Label top = code.newLabel();
        Label end = code.newLabel();
        code.iconst_0().istore(LANE).labelBinding(top).iload(LANE).iload(COUNT).if_icmpge(end);
        for (int i = 0; i < instructions.size(); i++) {
            instruction(i);
        }
        code.iinc(LANE, lanes).goto_(top).labelBinding(end).return_();
    }

    private void instruction(int index) {
        Instruction instruction = instructions.get(index);
        switch (instruction.form()) {
            case CONSTANT, UNIFORM -> {}
            case LOAD -> {
                calls.load(() -> address(instruction));
                pin(Shape.INTS);
                keep(index, Shape.INTS);
            }
            case STORE -> {
                push(instruction.b(), Shape.INTS);
                address(instruction);
                calls.store();
            }
            case OPERATION -> {
                if (isFusableProduct(index)) {
                    // A sum will probably absorb this product, so it is computed only if something else asks for it.
                    made[index] = Shape.FLOATS;
                    return;
                }
                made[index] = operation(instruction);

                if (instruction.op() == Op.TO_INT || instruction.op() == Op.TO_FLOAT) {
                    pin(made[index]);
                }
                keep(index, made[index]);
            }
        }
    }

    private void address(Instruction instruction) {
        code.aload(SLAB);
        if (instruction.hasFixedOffset()) {
            code.loadConstant(instruction.c());
        } else {
            code.iload(FIRST_OPERAND + instruction.a());
        }
        code.iload(LANE).iadd();
    }

    private Shape operation(Instruction instruction) {
        Op op = instruction.op();
        int a = instruction.a();
        int b = instruction.b();
        Shape operands = VectorCalls.operandShape(op);
        if (instruction.isRelaxed(Op.ADD) && (isFusableProduct(a) || isFusableProduct(b))) {
            Instruction product = instructions.get(isFusableProduct(b) ? b : a);
            push(product.a(), operands);
            push(product.b(), operands);
            push(isFusableProduct(b) ? a : b, operands);
            return calls.multiplyAdd();
        }
        if (instruction.isRelaxed(Op.MIN) || instruction.isRelaxed(Op.MAX)) {
            push(a, Shape.INTS);
            return calls.apply(op == Op.MIN ? Op.IMIN : Op.IMAX, () -> push(b, Shape.INTS));
        }

        switch (op) {
            case SELECT -> {
                // A select works on any type, so it takes the type of an operand that was computed, which avoids a
                // conversion.
                Shape shape = isComputed(b)
                        ? made[b]
                        : isComputed(instruction.c())
                                ? made[instruction.c()]
                                : maskShape(a).vector();
                push(instruction.c(), shape.vector());
                push(b, shape.vector());
                push(a, shape.mask());
                return calls.blend(shape.vector());
            }
            case MIN, MAX -> {
                push(b, operands);
                push(a, operands);
                push(op == Op.MIN ? a : b, operands);
                calls.apply(Op.LT, () -> push(op == Op.MIN ? b : a, operands));
                return calls.blend(operands);
            }
            case BOTH, EITHER, NOT -> {
                Shape shape = maskShape(isComputed(a) || op == Op.NOT ? a : b);
                push(a, shape);
                calls.logic(op, () -> push(b, shape));
                return shape;
            }
            default -> {
                push(a, operands);
                boolean shift = op == Op.SHL || op == Op.SHR || op == Op.USHR;
                return shift && isScalar(b)
                        ? calls.shift(op, () -> pushScalar(b))
                        : calls.apply(op, () -> push(b, operands));
            }
        }
    }

    private boolean isFusableProduct(int value) {
        return hasMultiplyAdd && instructions.get(value).isRelaxed(Op.MUL);
    }

    private boolean isComputed(int value) {
        return instructions.get(value).form() == Form.OPERATION;
    }

    private boolean isScalar(int value) {
        return instructions.get(value).form() == Form.CONSTANT
                || instructions.get(value).form() == Form.UNIFORM;
    }

    private Shape maskShape(int value) {
        return made[value].mask();
    }

    private void pushScalar(int value) {
        Instruction source = instructions.get(value);
        if (source.form() == Form.CONSTANT) {
            code.loadConstant(source.a());
        } else {
            code.iload(FIRST_OPERAND + source.a());
        }
    }

    private void push(int value, Shape shape) {
        if (locals[value][shape.ordinal()] == 0) {
            if (isScalar(value) && !shape.isMask()) {
                calls.broadcast(shape, () -> pushScalar(value));
            } else if (shape == Shape.FLOATS && isFusableProduct(value)) {
                operation(instructions.get(value));

            } else {
                boolean direct = made[value].isMask() == shape.isMask() || shape == Shape.INTS;
                Shape from = direct ? made[value] : shape == Shape.FLOAT_MASK ? Shape.INT_MASK : Shape.INTS;
                push(value, from);
                calls.convert(from, shape);
                pin(shape);
            }
            keep(value, shape);
        }
        code.aload(locals[value][shape.ordinal()]);
    }

    /**
     * Casts the value on the stack to its exact class, which loads and conversions need. Arithmetic already returns an
     * exact class, and casting its results would slow compiling.
     */
    private void pin(Shape shape) {
        calls.pin(shape, FIRST_CLASS + shape.ordinal());
    }

    private void keep(int value, Shape shape) {
        locals[value][shape.ordinal()] = nextLocal;
        code.astore(nextLocal++);
    }
}
