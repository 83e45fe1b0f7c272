package dev.lanelight.internal.lanes;

import dev.lanelight.internal.cache.EntryWriter;
import dev.lanelight.internal.ir.Op;
import dev.lanelight.internal.kernel.Kernel;
import dev.lanelight.internal.kernel.KernelBody;
import dev.lanelight.internal.kernel.KernelCode;
import dev.lanelight.internal.kernel.KernelCode.Form;
import dev.lanelight.internal.kernel.KernelCode.Instruction;
import dev.lanelight.internal.kernel.SplitKernel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A step that runs a kernel on particular registers, in the fastest tier that is ready. */
final class KernelStep extends Step {
    /** The kernel, which {@link #relocate} replaces with one that has the registers' offsets built in. */
    private Kernel kernel;

    private final int cost;
    private final int[] operands;
    /**
     * The position in {@link #operands} of each register that is read. {@link #writeAt} does the same for writes, and
     * the positions also give the order of the accesses.
     */
    private final int[] readAt;

    private final int[] writeAt;

    /**
     * The fused kernel, once it has been adopted. It is cached because asking the kernel again costs several cache
     * misses. Threads may race to set it, which is harmless.
     */
    private @Nullable KernelBody adopted;

    /** This step's kernel as a list of calls to shared kernels. It is immutable, so threads may safely race to set it. */
    private @Nullable SplitKernel split;

    KernelStep(Kernel kernel, int[] operands, int[] readAt, int[] writeAt) {
        super(pick(operands, readAt), pick(operands, writeAt));
        this.kernel = kernel;
        this.cost = kernel.cost();
        this.operands = operands;
        this.readAt = readAt;
        this.writeAt = writeAt;
    }

    private static int[] pick(int[] operands, int[] positions) {
        int[] picked = new int[positions.length];
        for (int i = 0; i < picked.length; i++) {
            picked[i] = operands[positions[i]];
        }
        return picked;
    }

    @Override
    boolean run(Machine m) {
        KernelBody body = adopted;
        if (body == null) {
            body = kernel.select(m.warmer, m.sampledLanes);
            if (!kernel.isVectorForm(body)) {
                runUnfused(m, body);
                return false;
            }
            adopted = body;
        }
        body.run(m.slab, m.scalars, operands, m.count);
        m.fusedWork += (long) cost * m.count;
        return false;
    }

    private void runUnfused(Machine m, KernelBody interpreter) {
        int usableShapes = m.warmer.usableSharedKernels();
        if (usableShapes == 0) {
            interpreter.run(m.slab, m.scalars, operands, m.count);
            m.interpretedWork += (long) cost * m.count;
            return;
        }
        SplitKernel calls = split;
        if (calls == null || calls.usableShapes != usableShapes) {
            calls = kernel.split(operands, usableShapes);
            split = calls;
        }
        calls.run(m.slab, m.scalars, m.count);
        m.sharedWork += (long) cost * m.count;
    }

    @Override
    void write(EntryWriter out) {
        LaneProgramCodec.Tag.KERNEL.start(out).words(kernel.code().toWords()).words(operands);
    }

    @Override
    boolean overlaps(int write, int read) {
        return readAt[read] > writeAt[write];
    }

    @Override
    void relocate(int[] offsets) {
        for (int position : readAt) {
            operands[position] = offsets[operands[position]];
        }
        for (int position : writeAt) {
            operands[position] = offsets[operands[position]];
        }
        kernel = kernel.onRegisters(operands);
    }

    /**
     * Builds a kernel from operations. It loads each value where it is first used, and stores each result as soon as it
     * is computed.
     */
    static final class Builder {
        private final List<Instruction> code = new ArrayList<>();
        private final Map<Slot, Integer> values = new HashMap<>();
        private final Map<Integer, Integer> constants = new HashMap<>();
        private final IntStream.Builder operands = IntStream.builder();
        private final IntStream.Builder reads = IntStream.builder();
        private final IntStream.Builder writes = IntStream.builder();
        private int operandCount;

        void add(LaneOperation operation, boolean store) {
            int[] arguments = new int[3];
            for (int i = 0; i < operation.arguments().size(); i++) {
                arguments[i] = value(operation.arguments().get(i));
            }
            boolean alias = KernelCode.weight(operation.op()) == 0;
            int result = alias
                    ? arguments[0]
                    : emit(new Instruction(
                            Form.OPERATION,
                            operation.op(),
                            arguments[0],
                            arguments[1],
                            arguments[2],
                            operation.relaxed()));
            values.put(operation.result(), result);
            if (store) {
                writes.add(operandCount);
                emit(new Instruction(Form.STORE, Op.MOVE, operand(operation.result()), result, 0));
            }
        }

        KernelStep build(int bits) {
            return new KernelStep(
                    Kernel.of(new KernelCode(code), bits),
                    operands.build().toArray(),
                    reads.build().toArray(),
                    writes.build().toArray());
        }

        private int value(Slot slot) {
            Integer constant = slot.constant;
            if (constant != null) {
                return constants.computeIfAbsent(
                        constant, bits -> emit(new Instruction(Form.CONSTANT, Op.MOVE, bits, 0, 0)));
            }
            return values.computeIfAbsent(slot, unloaded -> {
                if (slot.varying) {
                    reads.add(operandCount);
                }
                return emit(new Instruction(slot.varying ? Form.LOAD : Form.UNIFORM, Op.MOVE, operand(slot), 0, 0));
            });
        }

        private int operand(Slot slot) {
            operands.add(slot.index);
            return operandCount++;
        }

        private int emit(Instruction instruction) {
            code.add(instruction);
            return code.size() - 1;
        }
    }
}
