package dev.lanelight.internal.kernel;

import dev.lanelight.internal.ir.Op;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The instructions of a kernel, in static single assignment form: instruction {@code i} defines value {@code i}.
 */
public final class KernelCode {
    /** The kinds of instruction: four that produce a value, and one that stores a value. */
    public enum Form {
        CONSTANT,
        UNIFORM,
        LOAD,
        OPERATION,
        STORE
    }

    /**
     * One instruction. In an operation, {@code a}, {@code b} and {@code c} are the numbers of its argument values. In
     * the other forms, {@code a} is a constant's bits or the index of an operand, and {@code b} is the value that a
     * store writes. In a load or a store, {@code c} is the register's slab offset, or 0 if only the operands give it.
     *
     * @param relaxed whether a fused kernel may take a minimum or maximum on integers, or join a product and a sum in a multiply-add
     */
    public record Instruction(Form form, Op op, int a, int b, int c, boolean relaxed) {
        public Instruction(Form form, Op op, int a, int b, int c) {
            this(form, op, a, b, c, false);
        }

        boolean accessesRegister() {
            return form == Form.LOAD || form == Form.STORE;
        }

        boolean hasFixedOffset() {
            return accessesRegister() && c > 0;
        }

        boolean isRelaxed(Op operation) {
            return relaxed && op == operation;
        }

        public int argument(int index) {
            return index == 0 ? a : index == 1 ? b : c;
        }
    }

    private static final int RELAXED_BIT = 1 << 16;
    private static final Form[] FORMS = Form.values();
    private static final Op[] OPS = Op.values();

    final List<Instruction> instructions;
    private final int[] key;

    public KernelCode(List<Instruction> instructions) {
        this.instructions = instructions;
        key = new int[4 * instructions.size()];
        for (int i = 0; i < instructions.size(); i++) {
            Instruction instruction = instructions.get(i);
            key[4 * i] = (instruction.relaxed() ? RELAXED_BIT : 0)
                    | instruction.form().ordinal() << 8
                    | instruction.op().ordinal();
            for (int k = 0; k < 3; k++) {
                key[4 * i + 1 + k] = instruction.argument(k);
            }
        }
    }

    /** Makes the code that {@link #toWords} describes. */
    public KernelCode(int[] words) {
        key = words;
        instructions = new ArrayList<>(words.length / 4);
        for (int at = 0; at < words.length; at += 4) {
            instructions.add(new Instruction(
                    FORMS[words[at] >> 8 & 255],
                    OPS[words[at] & 255],
                    words[at + 1],
                    words[at + 2],
                    words[at + 3],
                    (words[at] & RELAXED_BIT) != 0));
        }
    }

    /**
     * Returns this code with the offsets of its registers built in. A processor has too few registers for twenty addresses, so a fused kernel
     * would otherwise reload one before most of its loads and stores.
     */
    KernelCode onRegisters(int[] operands) {
        List<Instruction> fixed = new ArrayList<>(instructions);
        fixed.replaceAll(old -> old.accessesRegister()
                ? new Instruction(old.form(), old.op(), old.a(), old.b(), operands[old.a()])
                : old);
        return new KernelCode(fixed);
    }

    /** Returns four words for each instruction. The caller must not change them. */
    public int[] toWords() {
        return key;
    }

    /**
     * Returns whether kernels can compute an operation. Their {@code MIN} and {@code MAX} assume that the second
     * operand is not a NaN.
     */
    public static boolean supports(Op op) {
        return op.isExact()
                && op != Op.IDIV
                && op != Op.IREM
                && op != Op.UDIV
                && op != Op.UREM
                && op != Op.FLOOR
                && op != Op.ROUND;
    }

    /**
     * Returns how much of the JIT's inlining budget for one method an operation uses, in units of a simple Vector API
     * call.
     */
    public static int weight(Op op) {
        return switch (op) {
            case MOVE, TO_BITS, FROM_BITS -> 0;
            case MIN, MAX, TO_INT, TO_FLOAT -> 2;
            default -> 1;
        };
    }

    int operandCount() {
        int count = 0;
        for (Instruction instruction : instructions) {
            count += instruction.form() == Form.CONSTANT || instruction.form() == Form.OPERATION ? 0 : 1;
        }
        return count;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof KernelCode that && Arrays.equals(key, that.key);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(key);
    }
}
