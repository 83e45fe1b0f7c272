package dev.lanelight.internal.kernel;

import dev.lanelight.internal.ir.Op;
import dev.lanelight.internal.kernel.KernelCode.Form;
import dev.lanelight.internal.kernel.KernelCode.Instruction;
import java.util.ArrayList;
import java.util.List;
import java.util.StringTokenizer;
import org.jspecify.annotations.Nullable;

/**
 * The expression that one shared kernel computes, such as {@code ADD(MUL(v, s), v)}. A leaf is either {@code v}, a
 * register with a value for each lane, or {@code s}, one scalar for all lanes. The kernel's operands are its leaves from
 * left to right, and then the register that receives the result.
 *
 * @param op the operation at the root, or null for a leaf
 * @param scalar whether this is a leaf that has the same value in all lanes
 */
record KernelShape(@Nullable Op op, boolean scalar, List<KernelShape> arguments) {
    /**
     * The shapes of the shared kernels that must be compiled before the first frame. A copy and a broadcast come first,
     * then a shape on registers alone for every operation, and then those that save the most calls. Each takes a few
     * milliseconds to compile.
     */
    private static final String BASIC_SHAPES = """
            v; s;
            ADD(v, v); SUB(v, v); MUL(v, v); DIV(v, v); SQRT(v); MIN(v, v); MAX(v, v); LT(v, v); LE(v, v); EQ(v, v);
            IADD(v, v); ISUB(v, v); IMUL(v, v); IMIN(v, v); IMAX(v, v); AND(v, v); OR(v, v); XOR(v, v);
            SHL(v, v); SHR(v, v); USHR(v, v); ILT(v, v); IEQ(v, v); TO_FLOAT(v); TO_INT(v); SELECT(v, v, v);
            MUL(v, s); ADD(v, s); AND(v, s); SHR(v, s); SHL(v, s); IADD(v, s); MIN(MAX(v, s), s);
            ADD(MUL(v, v), v); ADD(MUL(v, v), s); ADD(MUL(v, s), v); MUL(TO_FLOAT(AND(v, s)), s);
            """;

    /**
     * The shapes of further shared kernels, which are worth their compile time only in a longer job. They were picked
     * one by one, each time the one that saved the most calls for its size in a mixture of glTF sample models and the
     * atrium. Together they save about a quarter.
     */
    private static final String FURTHER_SHAPES = """
            ADD(MUL(v, s), s); SELECT(v, v, s); SELECT(v, s, v); SUB(s, v); DIV(s, v); MAX(v, s); LT(v, s); LT(s, v);
            XOR(v, s); IMUL(v, s); IMIN(v, s); IMAX(v, s); IEQ(v, s); TO_FLOAT(AND(v, s)); TO_FLOAT(SHR(v, s));
            MUL(TO_FLOAT(v), s); MUL(ADD(v, s), s); SUB(MUL(v, v), v); OR(SHL(v, s), v); ISUB(v, IMUL(v, v));
            IADD(IMUL(v, v), v); IADD(ADD(MUL(v, s), s), s); ISUB(IMIN(IMAX(v, s), s), s); AND(AND(AND(v, v), s), s);
            ADD(MUL(SUB(v, v), v), v); ADD(MUL(ADD(MUL(v, v), s), v), s); AND(ILT(v, s), XOR(ILT(v, s), s));
            ADD(ADD(MUL(v, s), MUL(v, s)), MUL(v, s)); ADD(ADD(MUL(v, v), MUL(v, v)), MUL(v, v));
            SELECT(v, MUL(TO_FLOAT(AND(SHR(v, s), s)), s), s); IADD(IMUL(ISUB(AND(v, s), v), v), SHL(v, s));
            MUL(MUL(v, v), SHL(IADD(USHR(v, s), s), s));
            """;

    /** All shapes: the basic ones, followed by the further ones. */
    static final List<KernelShape> ALL = parseAll(BASIC_SHAPES + FURTHER_SHAPES);

    static final int BASIC_COUNT = parseAll(BASIC_SHAPES).size();

    private static List<KernelShape> parseAll(String text) {
        // Each operation has a known number of arguments, so the punctuation is only for the reader.
        StringTokenizer words = new StringTokenizer(text, "(),; \n");
        List<KernelShape> shapes = new ArrayList<>();
        while (words.hasMoreTokens()) {
            shapes.add(parse(words));
        }
        return List.copyOf(shapes);
    }

    private static KernelShape parse(StringTokenizer words) {
        String word = words.nextToken();
        Op op = word.equals("v") || word.equals("s") ? null : Op.valueOf(word);
        List<KernelShape> arguments = new ArrayList<>();
        while (op != null && arguments.size() < op.arity()) {
            arguments.add(parse(words));
        }
        return new KernelShape(op, word.equals("s"), arguments);
    }

    /** Returns the number of operations and scalars in the expression, each of which would otherwise take a call. */
    int callsReplaced() {
        int calls = op != null || scalar ? 1 : 0;
        for (KernelShape argument : arguments) {
            calls += argument.callsReplaced();
        }
        return calls;
    }

    /** Returns the code of a kernel that computes this expression and stores it. */
    KernelCode code() {
        List<Instruction> instructions = new ArrayList<>();
        int[] nextOperand = {0};
        int result = append(instructions, nextOperand);
        instructions.add(new Instruction(Form.STORE, Op.MOVE, nextOperand[0], result, 0));
        return new KernelCode(instructions);
    }

    private int append(List<Instruction> instructions, int[] nextOperand) {
        int[] values = new int[3];
        for (int i = 0; i < arguments.size(); i++) {
            values[i] = arguments.get(i).append(instructions, nextOperand);
        }
        instructions.add(
                op == null
                        ? new Instruction(scalar ? Form.UNIFORM : Form.LOAD, Op.MOVE, nextOperand[0]++, 0, 0)
                        : new Instruction(Form.OPERATION, op, values[0], values[1], values[2]));
        return instructions.size() - 1;
    }
}
