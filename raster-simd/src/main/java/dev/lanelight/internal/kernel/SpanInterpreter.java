package dev.lanelight.internal.kernel;

import dev.lanelight.internal.kernel.KernelCode.Form;
import dev.lanelight.internal.kernel.KernelCode.Instruction;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Runs a kernel one operation at a time, each as a plain loop over the span. It needs no Vector API and is fast within
 * a fraction of a second. Its registers are separate arrays, because the JIT vectorises only loops that cannot alias.
 */
final class SpanInterpreter implements KernelBody {
    private static final ThreadLocal<int[][]> REGISTERS = ThreadLocal.withInitial(() -> new int[0][]);

    private final Instruction[] code;
    private final int[] registerOf;
    private final int[] @Nullable [] constants;
    private final int registerCount;

    SpanInterpreter(KernelCode kernel) {
        code = kernel.instructions.toArray(new Instruction[0]);
        registerOf = new int[code.length];
        constants = new int[code.length][];
        int[] lastUse = new int[code.length];
        for (int i = 0; i < code.length; i++) {
            for (int value : reads(code[i])) {
                lastUse[value] = i;
            }
        }
        BitSet taken = new BitSet();
        int count = 0;
        for (int i = 0; i < code.length; i++) {
            if (code[i].form() == Form.CONSTANT) {
                constants[i] = new int[Span.LANES];
                Arrays.fill(constants[i], code[i].a());
            } else if (code[i].form() != Form.STORE) {
                registerOf[i] = taken.nextClearBit(0);
                taken.set(registerOf[i]);
                count = Math.max(count, registerOf[i] + 1);
            }
            for (int value : reads(code[i])) {
                if (lastUse[value] == i && constants[value] == null) {
                    taken.clear(registerOf[value]);
                }
            }
        }
        registerCount = count;
    }

    private static int[] reads(Instruction instruction) {
        if (instruction.form() == Form.STORE) {
            return new int[] {instruction.b()};
        }
        return Arrays.copyOf(
                new int[] {instruction.a(), instruction.b(), instruction.c()},
                instruction.form() == Form.OPERATION ? instruction.op().arity() : 0);
    }

    @Override
    public void run(int[] slab, int[] scalars, int[] operands, int count) {
        int[][] registers = REGISTERS.get();
        if (registers.length <= registerCount) {
            registers = new int[registerCount + 8][Span.LANES];
            REGISTERS.set(registers);
        }
        for (int i = 0; i < code.length; i++) {
            Instruction step = code[i];
            int[] result = registers[registerOf[i]];
            switch (step.form()) {
                case CONSTANT -> {}
                case UNIFORM -> Arrays.fill(result, 0, count, scalars[operands[step.a()]]);
                case LOAD -> System.arraycopy(slab, operands[step.a()], result, 0, count);
                case STORE -> System.arraycopy(value(step.b(), registers), 0, slab, operands[step.a()], count);
                case OPERATION ->
                    SpanLoops.of(step.op())
                            .run(
                                    result,
                                    value(step.a(), registers),
                                    value(step.b(), registers),
                                    value(step.c(), registers),
                                    count);
            }
        }
    }

    private int[] value(int index, int[][] registers) {
        int[] constant = constants[index];
        return constant != null ? constant : registers[registerOf[index]];
    }
}
