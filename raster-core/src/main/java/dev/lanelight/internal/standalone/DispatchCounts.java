package dev.lanelight.internal.standalone;

import static java.util.Objects.requireNonNull;

import dev.lanelight.internal.device.Dispatch;
import dev.lanelight.internal.graph.LiveStatements;
import dev.lanelight.internal.graph.LockStep;
import dev.lanelight.internal.ir.Statement;
import dev.lanelight.internal.reference.BatchInterpreter;
import dev.lanelight.internal.reference.ComputeObserver;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;

/** Counts the operations that a compute shader runs for a thread, as the mean over batches that are spread across its dispatch. */
public final class DispatchCounts implements ComputeObserver {
    private static final int COUNTED_BATCHES = 32;

    private final Dispatch dispatch;
    private final IdentityHashMap<Statement, Long> runs = new IdentityHashMap<>();
    private long counted;

    private DispatchCounts(Dispatch dispatch) {
        this.dispatch = dispatch;
    }

    /** The dispatch's shader must be traced. Its resources are changed. */
    public static List<OperationCounts.Count> of(Dispatch dispatch) {
        DispatchCounts counts = new DispatchCounts(dispatch);
        BatchInterpreter.run(dispatch, counts);
        List<LiveStatements> pieces = new LockStep(dispatch.shader().program(), false)
                .pieces().values().stream()
                        .map(piece -> new LiveStatements(piece.program()))
                        .toList();
        return Statement.flatten(dispatch.shader().program().body())
                .filter(statement -> counts.runs.containsKey(statement)
                        && (statement instanceof Statement.Effect
                                || pieces.stream().anyMatch(live -> live.contains(statement))))
                .map(statement ->
                        describe(statement, requireNonNull(counts.runs.get(statement)) / (double) counts.counted))
                .toList();
    }

    private static OperationCounts.Count describe(Statement statement, double times) {
        return switch (statement) {
            case Statement.Store store -> new OperationCounts.Count("buffer writes", store.location(), times);
            case Statement.Atomic atomic -> new OperationCounts.Count("atomics", atomic.location(), times);
            case Statement.Barrier barrier -> new OperationCounts.Count("barriers", barrier.location(), times);
            case Statement.Wave wave ->
                new OperationCounts.Count("wave exchanges", wave.result().origin(), times);
            default ->
                new OperationCounts.Count(
                        OperationCounts.kindOf(statement),
                        OperationCounts.resultOf(statement).origin(),
                        times);
        };
    }

    @Override
    public boolean wants(long batch) {
        return batch % (Math.ceilDiv(dispatch.batches(), COUNTED_BATCHES) | 1) == 0;
    }

    @Override
    public void startBatch(long batch) {
        counted += dispatch.threadsIn(batch);
    }

    @Override
    public void runs(Statement statement, BitSet threads, int[][] registers) {
        runs.merge(statement, (long) threads.cardinality(), Long::sum);
    }
}
