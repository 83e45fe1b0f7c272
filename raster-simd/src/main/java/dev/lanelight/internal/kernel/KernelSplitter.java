package dev.lanelight.internal.kernel;

import dev.lanelight.internal.ir.Op;
import dev.lanelight.internal.kernel.KernelCode.Form;
import dev.lanelight.internal.kernel.KernelCode.Instruction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Covers a kernel's operations with shared kernels, as a compiler's instruction selection covers a tree with patterns.
 * For example {@code d = a * b + c; e = sqrt(d)} becomes one call of {@code ADD(MUL(v, v), v)} and one of
 * {@code SQRT(v)}.
 *
 * <p>It walks depth first from each store, which keeps few values alive and so keeps them in the first-level cache.
 * Inputs are read where they lie in the slab, and a result that is stored is computed straight into its register. Other
 * values go to the slab's {@linkplain Span#TEMPORARIES temporary registers}, of which the first holds the scalars.
 */
final class KernelSplitter {
    /** For each operation, the positions in {@link KernelShape#ALL} of the shapes that have it at their root, best first. */
    private static final int[][] SHAPES_BY_ROOT = indexShapes();

    private static final int COPY = 0;
    private static final int BROADCAST = 1;
    private static final int NOWHERE = -1;

    /** A node of the kernel's dataflow graph. */
    private static final class Value {
        Op op = Op.MOVE;
        Value[] arguments = {};

        /** The number of operations that read this value and have not been emitted yet. */
        int uses;

        /** The slab offset of the register that holds this value now. */
        int register = NOWHERE;

        /** The slab offset of this value's single word, if it is the same in all lanes. */
        int scalar = NOWHERE;

        /** The slab offset of the register that this value will be stored to. */
        int destination = NOWHERE;
    }

    private final List<Value> inRegisters = new ArrayList<>();
    private final BitSet temporaries = new BitSet();
    private final List<Integer> shapes = new ArrayList<>();
    private final List<int[]> operandLists = new ArrayList<>();
    private final int[] constants;
    private final int[] uniforms;
    private final int usableShapes;
    private int scalarCount;

    private KernelSplitter(KernelCode code, int usableShapes) {
        this.usableShapes = usableShapes;
        // Lowering an instruction adds at most one constant.
        constants = new int[code.instructions.size()];
        uniforms = new int[constants.length];
        temporaries.set(0);
    }

    /** Returns the calls that do the work of a kernel on these operands. Only the first {@code usableShapes} of the shared kernels are called. */
    static SplitKernel split(KernelCode code, int[] operands, int usableShapes, SharedKernels shared) {
        KernelSplitter splitter = new KernelSplitter(code, usableShapes);
        splitter.translate(code.instructions, operands);
        KernelBody[] bodies = new KernelBody[splitter.shapes.size()];
        for (int i = 0; i < bodies.length; i++) {
            bodies[i] = shared.body(splitter.shapes.get(i));
        }
        return new SplitKernel(
                usableShapes,
                bodies,
                splitter.operandLists.toArray(new int[0][]),
                Arrays.copyOf(splitter.constants, splitter.scalarCount),
                Arrays.copyOf(splitter.uniforms, splitter.scalarCount));
    }

    private static int[][] indexShapes() {
        int[][] byRoot = new int[Op.values().length][0];
        for (int shape = 0; shape < KernelShape.ALL.size(); shape++) {
            Op root = KernelShape.ALL.get(shape).op();
            if (root != null) {
                int[] sorted = Arrays.copyOf(byRoot[root.ordinal()], byRoot[root.ordinal()].length + 1);
                int at = sorted.length - 1;
                for (; at > 0 && callsReplaced(sorted[at - 1]) < callsReplaced(shape); at--) {
                    sorted[at] = sorted[at - 1];
                }
                sorted[at] = shape;
                byRoot[root.ordinal()] = sorted;
            }
        }
        return byRoot;
    }

    private static int callsReplaced(int shape) {
        return KernelShape.ALL.get(shape).callsReplaced();
    }

    private void translate(List<Instruction> instructions, int[] operands) {
        Value[] values = new Value[instructions.size()];
        Map<Integer, Value> storedTo = new HashMap<>();
        for (int i = 0; i < values.length; i++) {
            Instruction instruction = instructions.get(i);
            values[i] = switch (instruction.form()) {
                case CONSTANT -> constant(instruction.a());
                case UNIFORM -> scalar(0, operands[instruction.a()]);
                case LOAD -> place(new Value(), operands[instruction.a()]);
                case OPERATION ->
                    lower(instruction.op(), values[instruction.a()], values[instruction.b()], values[instruction.c()]);
                case STORE -> {
                    Value stored = values[instruction.b()];
                    stored.uses++;
                    // A value may be written to its register early only if the kernel stores no other value in that
                    // register.
                    int register = operands[instruction.a()];
                    Value earlier = storedTo.put(register, stored);
                    stored.destination = earlier == null ? register : NOWHERE;
                    if (earlier != null) {
                        earlier.destination = NOWHERE;
                    }
                    yield stored;
                }
            };
        }
        for (int i = 0; i < values.length; i++) {
            if (instructions.get(i).form() == Form.STORE) {
                store(values[i], operands[instructions.get(i).a()]);
            }
        }
    }

    /**
     * Rewrites an operation in terms of those that have shared kernels. A truth value is a word of all ones or all
     * zeros.
     */
    private Value lower(Op op, Value a, Value b, Value c) {
        return switch (op) {
            case NEG -> operation(Op.XOR, a, constant(Integer.MIN_VALUE));
            case ABS -> operation(Op.AND, a, constant(Integer.MAX_VALUE));
            case BOTH -> operation(Op.AND, a, b);
            case EITHER -> operation(Op.OR, a, b);
            case NOT -> not(a);
            case NE -> not(operation(Op.EQ, a, b));
            case INE -> not(operation(Op.IEQ, a, b));
            case ILE -> not(operation(Op.ILT, b, a));
            case SELECT -> operation(op, a, b, c);
            // Subtracting a constant gives exactly the same bits as adding its negative, so only the addition needs a
            // kernel.
            case SUB ->
                isConstant(b) ? operation(Op.ADD, a, constant(bitsOf(b) ^ Integer.MIN_VALUE)) : operation(op, a, b);
            case ISUB -> isConstant(b) ? operation(Op.IADD, a, constant(-bitsOf(b))) : operation(op, a, b);
            default -> op.arity() == 1 ? operation(op, a) : operation(op, a, b);
        };
    }

    private Value not(Value mask) {
        return operation(Op.XOR, mask, constant(Op.TRUE));
    }

    private static Value operation(Op op, Value... arguments) {
        Value value = new Value();
        value.op = op;
        value.arguments = arguments;
        for (Value argument : arguments) {
            argument.uses++;
        }
        return value;
    }

    private Value constant(int bits) {
        return scalar(bits, SplitKernel.CONSTANT);
    }

    private boolean isConstant(Value value) {
        return value.scalar != NOWHERE && uniforms[value.scalar - SplitKernel.SCALARS] == SplitKernel.CONSTANT;
    }

    private int bitsOf(Value constant) {
        return constants[constant.scalar - SplitKernel.SCALARS];
    }

    private Value scalar(int bits, int uniform) {
        Value value = new Value();
        value.scalar = SplitKernel.SCALARS + scalarCount;
        constants[scalarCount] = bits;
        uniforms[scalarCount++] = uniform;
        return value;
    }

    private Value place(Value value, int register) {
        value.register = register;
        inRegisters.add(value);
        return value;
    }

    private void store(Value value, int register) {
        if (value.scalar == NOWHERE) {
            compute(value);
        }
        if (value.register != register) {
            Value displaced = occupant(register);
            if (displaced != null) {
                // The kernel may overwrite an input that later operations still read.
                displaced.register = takeTemporary();
                call(COPY, register, displaced.register);
            }
            call(
                    value.scalar == NOWHERE ? COPY : BROADCAST,
                    value.scalar == NOWHERE ? value.register : value.scalar,
                    register);
        }

        release(value);
    }

    /** Emits whatever is still needed to have a value in a register. */
    private void compute(Value value) {
        if (value.register != NOWHERE) {
            return;
        }
        if (value.scalar != NOWHERE) {
            call(BROADCAST, value.scalar, place(value, takeTemporary()).register);
            return;
        }
        List<Value> leaves = new ArrayList<>();
        BitSet scalarLeaves = new BitSet();
        int shape = select(value, leaves, scalarLeaves);
        // Broadcasts come last, so that they hold a register for as short a time as possible.
        for (Value leaf : leaves) {
            if (leaf.scalar == NOWHERE) {
                compute(leaf);
            }
        }
        for (int i = 0; i < leaves.size(); i++) {
            if (!scalarLeaves.get(i)) {
                compute(leaves.get(i));
            }
        }
        int[] operands = new int[leaves.size() + 1];
        for (int i = 0; i < leaves.size(); i++) {
            operands[i] = scalarLeaves.get(i) ? leaves.get(i).scalar : leaves.get(i).register;
        }
        for (Value leaf : leaves) {
            release(leaf);
        }
        boolean direct = value.destination != NOWHERE && occupant(value.destination) == null;
        operands[leaves.size()] = place(value, direct ? value.destination : takeTemporary()).register;
        call(shape, operands);
    }

    private int select(Value value, List<Value> leaves, BitSet scalarLeaves) {
        for (int shape : SHAPES_BY_ROOT[value.op.ordinal()]) {
            if (shape < usableShapes && covers(KernelShape.ALL.get(shape), value, leaves, scalarLeaves)) {
                return shape;
            }
        }
        throw new IllegalStateException("no shared kernel computes " + value.op);
    }

    /** Returns whether a shape fits an operation, either way round if it commutes, and if so appends its leaves. */
    private static boolean covers(KernelShape shape, Value value, List<Value> leaves, BitSet scalarLeaves) {
        int known = leaves.size();
        for (int swap = 0; swap <= (commutes(value.op) ? 1 : 0); swap++) {
            int fitted = 0;
            while (fitted < value.arguments.length
                    && fits(shape.arguments().get(fitted), value.arguments[fitted ^ swap], leaves, scalarLeaves)) {
                fitted++;
            }
            if (fitted == value.arguments.length) {
                return true;
            }
            while (leaves.size() > known) {
                leaves.removeLast();
            }
        }
        return false;
    }

    private static boolean fits(KernelShape shape, Value value, List<Value> leaves, BitSet scalarLeaves) {
        if (shape.op() != null) {
            return shape.op() == value.op
                    && value.uses == 1
                    && value.register == NOWHERE
                    && covers(shape, value, leaves, scalarLeaves);
        }
        scalarLeaves.set(leaves.size(), shape.scalar());
        leaves.add(value);
        return !shape.scalar() || value.scalar != NOWHERE;
    }

    private static boolean commutes(Op op) {
        return switch (op) {
            case ADD, MUL, EQ, IADD, IMUL, IMIN, IMAX, AND, OR, XOR, IEQ -> true;
            default -> false;
        };
    }

    private @Nullable Value occupant(int register) {
        for (Value value : inRegisters) {
            if (value.register == register) {
                return value;
            }
        }
        return null;
    }

    private void release(Value value) {
        if (--value.uses == 0 && value.register != NOWHERE) {
            inRegisters.remove(value);
            if (value.register < Span.offset(Span.TEMPORARIES)) {
                temporaries.clear((value.register - Span.FIRST_WORD) / Span.STRIDE);
            }
        }
    }

    private int takeTemporary() {
        int register = temporaries.nextClearBit(0);
        if (register >= Span.TEMPORARIES) {
            throw new IllegalStateException("a kernel has more values alive than there are temporary registers");
        }
        temporaries.set(register);
        return Span.offset(register);
    }

    private void call(int shape, int... operands) {
        shapes.add(shape);
        operandLists.add(operands);
    }
}
