package dev.lanelight.internal.standalone;

import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.device.Device;
import dev.lanelight.internal.ir.Kind;
import dev.lanelight.internal.ir.Op;
import dev.lanelight.internal.ir.Port;
import dev.lanelight.internal.ir.Program;
import dev.lanelight.internal.ir.ProgramEditor;
import dev.lanelight.internal.ir.Register;
import java.util.Arrays;
import java.util.List;

/** Measures the time that a function takes for a row, once the JIT has compiled it. */
public final class FunctionTimer {
    /** The measurement ends when the best time has not improved by {@link #IMPROVEMENT} for this long. */
    private static final long SETTLED_NANOS = 1_500_000_000;

    private static final int SETTLED_RUNS = 100;
    private static final long LONGEST_NANOS = 30_000_000_000L;
    private static final double IMPROVEMENT = 0.97;

    private FunctionTimer() {}

    /** Returns the nanoseconds for a row, less those of only reading its arguments. */
    public static double nanoseconds(Device device, Program program, Bindings bindings, int[][] inputs, int rows) {
        device.preferGeneratedCode();
        Program work = folded(new ProgramEditor(program, program.body()), program.outputs());
        Program idle = folded(new ProgramEditor(program, List.of()), program.inputs());
        long[] best = bestTimes(
                List.of(
                        () -> device.evaluate(work, bindings, inputs, rows),
                        () -> device.evaluate(idle, bindings, inputs, rows)),
                () -> {});
        return Math.max(best[0] - best[1], 0) / (double) rows;
    }

    /** Returns the shortest time of each of some actions, in nanoseconds. {@code reset} runs before each, and is not timed. */
    public static long[] bestTimes(List<Runnable> actions, Runnable reset) {
        long[] best = new long[actions.size()];
        Arrays.fill(best, Long.MAX_VALUE);
        long start = System.nanoTime();
        long improved = start;
        long now = start;
        // Code that the JIT has not compiled yet is slow, so the warm-up lasts for a minimum number of runs as well as
        // a minimum time.
        for (int sinceImproved = 0;
                (now - improved < SETTLED_NANOS || sinceImproved < SETTLED_RUNS) && now - start < LONGEST_NANOS;
                sinceImproved++) {
            for (int i = 0; i < best.length; i++) {
                reset.run();
                long before = System.nanoTime();
                actions.get(i).run();
                now = System.nanoTime();
                if (now - before < IMPROVEMENT * best[i]) {
                    improved = now;
                    sinceImproved = 0;
                }
                best[i] = Math.min(best[i], now - before);
            }
        }
        return best;
    }

    /** Joins many values into one output, so that storing them is not what is timed. */
    private static Program folded(ProgramEditor editor, List<Port> ports) {
        Register all = editor.constant(Kind.INT, 0);
        for (Port port : ports) {
            Register bits =
                    switch (port.kind()) {
                        case INT -> port.register();
                        case FLOAT -> editor.append(Op.TO_BITS, port.register());
                        case BOOL ->
                            editor.append(
                                    Op.SELECT,
                                    port.register(),
                                    editor.constant(Kind.INT, 1),
                                    editor.constant(Kind.INT, 0));
                    };
            all = editor.append(Op.XOR, all, bits);
        }
        return editor.withOutputs(List.of(new Port("", 0, all, false, true)));
    }
}
