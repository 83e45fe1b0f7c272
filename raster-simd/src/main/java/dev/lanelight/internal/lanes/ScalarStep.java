package dev.lanelight.internal.lanes;

import dev.lanelight.internal.cache.EntryWriter;
import dev.lanelight.internal.ir.Op;
import java.util.Arrays;

/**
 * A step that interprets a run of operations and loads whose values are the same in all lanes. Each instruction is five
 * words: the operation, the result and three arguments.
 */
final class ScalarStep extends Step {
    private static final Op[] OPS = Op.values();
    private static final int LOAD = -1;
    private static final int WIDTH = 5;

    private int[] code;

    ScalarStep(int[] code) {
        super(NONE, NONE);
        this.code = code;
    }

    @Override
    void write(EntryWriter out) {
        LaneProgramCodec.Tag.SCALARS.start(out).words(code);
    }

    void add(Op op, int result, int a, int b, int c) {
        append(op.ordinal(), result, a, b, c);
    }

    void addLoad(int result, int address, int buffer, int offset) {
        append(LOAD, result, address, buffer, offset);
    }

    private void append(int... instruction) {
        code = Arrays.copyOf(code, code.length + WIDTH);
        System.arraycopy(instruction, 0, code, code.length - WIDTH, WIDTH);
    }

    @Override
    boolean run(Machine m) {
        int[] scalars = m.scalars;
        for (int at = 0; at < code.length; at += WIDTH) {
            int a = scalars[code[at + 2]];
            if (code[at] == LOAD && m.pagers[code[at + 3]] != null) {
                scalars[code[at + 1]] = PagedTexels.read(m, code[at + 3], a + code[at + 4]);
            } else if (code[at] == LOAD) {
                int[] words = m.buffers[code[at + 3]];
                int word = a + code[at + 4];
                scalars[code[at + 1]] = word >= 0 && word < words.length ? words[word] : 0;
            } else {
                scalars[code[at + 1]] = OPS[code[at]].apply(a, scalars[code[at + 3]], scalars[code[at + 4]]);
            }
        }
        return false;
    }
}
