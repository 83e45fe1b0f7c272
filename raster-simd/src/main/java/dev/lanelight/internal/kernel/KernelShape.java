package dev.lanelight.internal.kernel;

import static dev.lanelight.internal.ir.Op.ADD;
import static dev.lanelight.internal.ir.Op.AND;
import static dev.lanelight.internal.ir.Op.DIV;
import static dev.lanelight.internal.ir.Op.EQ;
import static dev.lanelight.internal.ir.Op.IADD;
import static dev.lanelight.internal.ir.Op.IEQ;
import static dev.lanelight.internal.ir.Op.ILT;
import static dev.lanelight.internal.ir.Op.IMAX;
import static dev.lanelight.internal.ir.Op.IMIN;
import static dev.lanelight.internal.ir.Op.IMUL;
import static dev.lanelight.internal.ir.Op.ISUB;
import static dev.lanelight.internal.ir.Op.LE;
import static dev.lanelight.internal.ir.Op.LT;
import static dev.lanelight.internal.ir.Op.MAX;
import static dev.lanelight.internal.ir.Op.MIN;
import static dev.lanelight.internal.ir.Op.MOVE;
import static dev.lanelight.internal.ir.Op.MUL;
import static dev.lanelight.internal.ir.Op.OR;
import static dev.lanelight.internal.ir.Op.SELECT;
import static dev.lanelight.internal.ir.Op.SHL;
import static dev.lanelight.internal.ir.Op.SHR;
import static dev.lanelight.internal.ir.Op.SQRT;
import static dev.lanelight.internal.ir.Op.SUB;
import static dev.lanelight.internal.ir.Op.TO_FLOAT;
import static dev.lanelight.internal.ir.Op.TO_INT;
import static dev.lanelight.internal.ir.Op.USHR;
import static dev.lanelight.internal.ir.Op.XOR;

import dev.lanelight.internal.ir.Op;
import dev.lanelight.internal.kernel.KernelCode.Form;
import dev.lanelight.internal.kernel.KernelCode.Instruction;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The expression that one shared kernel computes, such as {@code ADD(MUL(lanes, scalar), lanes)}. A leaf is either a
 * register with a value for each lane or one scalar for all lanes. The kernel's operands are its leaves from left to
 * right, and then the register that receives the result.
 *
 * @param op the operation at the root, or null for a leaf
 * @param scalar whether this is a leaf that has the same value in all lanes
 */
record KernelShape(@Nullable Op op, boolean scalar, List<KernelShape> arguments) {
    /** As a whole kernel, this leaf copies a register. */
    static final KernelShape LANES = new KernelShape(null, false, List.of());

    /** As a whole kernel, this leaf broadcasts a scalar. */
    static final KernelShape SCALAR = new KernelShape(null, true, List.of());

    /**
     * All shared kernels. The first shape that fits is taken, so larger ones come first. Each costs a process a few
     * milliseconds to compile, so a shape with a scalar or with several operations is listed only if the usual shaders
     * run it often. Every operation has a shape that takes registers alone.
     */
    static final List<KernelShape> ALL = List.of(
            LANES,
            SCALAR,
            of(MUL, of(TO_FLOAT, of(AND, of(SHR, LANES, SCALAR), SCALAR)), SCALAR),
of(ADD, of(MUL, LANES, SCALAR), SCALAR),
of(ADD, of(MUL, LANES, LANES), SCALAR),
of(ADD, of(MUL, LANES, SCALAR), LANES),
of(ADD, of(MUL, of(SUB, LANES, LANES), LANES), LANES),
of(ADD, of(MUL, LANES, LANES), of(MUL, LANES, LANES)),
of(ADD, of(MUL, LANES, LANES), LANES),
of(MIN, of(MAX, LANES, SCALAR), SCALAR),
of(TO_FLOAT, of(AND, LANES, SCALAR)),
of(IADD, of(IMUL, LANES, LANES), LANES),
of(ADD, LANES, SCALAR), of(SUB, SCALAR, LANES), of(MUL, LANES, SCALAR), of(MAX, LANES, SCALAR),
of(IADD, LANES, SCALAR), of(IMIN, LANES, SCALAR), of(IMAX, LANES, SCALAR), of(ILT, LANES, SCALAR), of(AND, LANES, SCALAR), of(XOR, LANES, SCALAR), of(SHR, LANES, SCALAR), of(SHL, LANES, SCALAR),
of(SELECT, LANES, LANES, SCALAR),
            onLanes(ADD),
            onLanes(SUB),
            onLanes(MUL),
            onLanes(DIV),
            onLanes(SQRT),
            onLanes(MIN),
            onLanes(MAX),
            onLanes(LT),
            onLanes(LE),
            onLanes(EQ),
            onLanes(IADD),
            onLanes(ISUB),
            onLanes(IMUL),
            onLanes(IMIN),
            onLanes(IMAX),
            onLanes(AND),
            onLanes(OR),
            onLanes(XOR),
            onLanes(SHL),
            onLanes(SHR),
            onLanes(USHR),
            onLanes(ILT),
            onLanes(IEQ),
            onLanes(TO_FLOAT),
            onLanes(TO_INT),
            onLanes(SELECT));

    private static KernelShape of(Op op, KernelShape... arguments) {
        return new KernelShape(op, false, List.of(arguments));
    }

    private static KernelShape onLanes(Op op) {
        return new KernelShape(op, false, Collections.nCopies(op.arity(), LANES));
    }

    /** Returns the code of a kernel that computes this expression and stores it. */
    KernelCode code() {
        List<Instruction> instructions = new ArrayList<>();
        int[] nextOperand = {0};
        int result = append(instructions, nextOperand);
        instructions.add(new Instruction(Form.STORE, MOVE, nextOperand[0], result, 0));
        return new KernelCode(instructions);
    }

    private int append(List<Instruction> instructions, int[] nextOperand) {
        int[] values = new int[3];
        for (int i = 0; i < arguments.size(); i++) {
            values[i] = arguments.get(i).append(instructions, nextOperand);
        }
        instructions.add(
                op == null
                        ? new Instruction(scalar ? Form.UNIFORM : Form.LOAD, MOVE, nextOperand[0]++, 0, 0)
                        : new Instruction(Form.OPERATION, op, values[0], values[1], values[2]));
        return instructions.size() - 1;
    }
}
