package dev.lanelight.internal.reference;

import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.ir.Program;
import dev.lanelight.internal.support.Parallel;
import java.util.Optional;
import java.util.function.IntPredicate;

/** Runs a traced program on rows of inputs, which with {@code inQuads} are the pixels of 2×2 quads. */
public record RowTracer(Program traced, Bindings bindings, boolean inQuads) {
    private static final int ROWS_PER_JOB = 4096;

    /** The first NaN or infinity of a row. */
    public record Finding(int row, Trace.Fault fault) {}

    public Trace.Run trace(int[][] inputs, int row) {
        Trace trace = new Trace(traced, true);
        Interpreter function = new Interpreter(traced, trace).bind(bindings);
        int together = inQuads ? 4 : 1;
        ReferenceDevice.runRows(function, inputs, row - row % together, together);
        return function.run(row % together, trace);
    }

    /** Returns the first of the rows that count in which a NaN or an infinity reaches a variable or an output. */
    public Optional<Finding> findNan(int[][] inputs, int rows, IntPredicate counts) {
        return Parallel.map(
                        Math.ceilDiv(rows, ROWS_PER_JOB),
                        job -> search(inputs, job * ROWS_PER_JOB, Math.min(rows, (job + 1) * ROWS_PER_JOB), counts))
                .stream()
                .flatMap(Optional::stream)
                .findFirst();
    }

    private Optional<Finding> search(int[][] inputs, int start, int end, IntPredicate counts) {
        Trace trace = new Trace(traced, false);
        Interpreter function = new Interpreter(traced, trace).bind(bindings);
        int together = inQuads ? 4 : 1;
        for (int row = start; row < end; row++) {
            if (row % together == 0) {
                ReferenceDevice.runRows(function, inputs, row, together);
            }
            Trace.Fault fault = counts.test(row) && !function.discarded(row % together)
                    ? function.run(row % together, trace).fault()
                    : null;
            if (fault != null) {
                return Optional.of(new Finding(row, fault));
            }
        }
        return Optional.empty();
    }
}
