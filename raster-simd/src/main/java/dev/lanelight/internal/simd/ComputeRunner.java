package dev.lanelight.internal.simd;

import dev.lanelight.internal.device.Dispatch;
import dev.lanelight.internal.graph.LockStep;
import dev.lanelight.internal.ir.AtomicUpdate;
import dev.lanelight.internal.ir.Program;
import dev.lanelight.internal.ir.Resource;
import dev.lanelight.internal.ir.Statement;
import dev.lanelight.internal.kernel.GatherRoutine;
import dev.lanelight.internal.lanes.Machine;
import dev.lanelight.internal.support.Workers;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.IntFunction;

/** Runs compute shaders, with each worker taking one batch of groups after another. */
final class ComputeRunner {
    private record Plan(LockStep form, IdentityHashMap<LockStep.Run, LockStep.Piece> pieces, Set<Resource> ordered) {}

    private final Workers workers;
    private final Linker linker;
    private final int vectorBits;
    private final IntFunction<Machine> machines;
    private final Map<Program, Plan> plans = new WeakHashMap<>();

    ComputeRunner(Workers workers, Linker linker, int vectorBits, IntFunction<Machine> machines) {
        this.vectorBits = vectorBits;
        this.workers = workers;
        this.linker = linker;
        this.machines = machines;
    }

    void run(Dispatch dispatch) {
        Program program = dispatch.shader().program();
        Plan plan = plans.computeIfAbsent(program, _ -> plan(program));
        IdentityHashMap<LockStep.Run, LaneBatch.Linked> linked = new IdentityHashMap<>();
        plan.pieces.forEach((run, piece) -> linked.put(
                run, new LaneBatch.Linked(piece, linker.function(piece.program(), dispatch.bindings(), false))));
        int takers = (int) Math.min(workers.count(), dispatch.batches());
        BatchOrder order = new BatchOrder(takers);
        workers.forEach(takers, (worker, taker) -> {
            LaneBatch lanes = new LaneBatch(dispatch, plan.form, linked, machines.apply(worker), buffer -> {
                if (plan.ordered.contains(buffer)) {
                    order.awaitEarlier(taker);
                }
            });
            machines.apply(worker).gather = GatherRoutine.of(vectorBits);
            try {
                for (long batch = order.take(taker); batch < dispatch.batches(); batch = order.take(taker)) {
                    workers.stopIfCancelled();
                    lanes.run(batch);
                }
            } finally {
                order.leave(taker);
                machines.apply(worker).gather = null;
            }
        });
    }

    /** The atomics on a buffer may happen in any order if no shader sees their results, and they all are of one kind that commutes. */
    private static Plan plan(Program program) {
        Map<Resource, AtomicUpdate> kinds = new HashMap<>();
        Set<Resource> ordered = new HashSet<>();
        Statement.flatten(program.body()).forEach(statement -> {
            if (statement instanceof Statement.Atomic atomic
                    && (atomic.result() != null
                            || !atomic.update().commutes()
                            || kinds.computeIfAbsent(atomic.buffer(), _ -> atomic.update()) != atomic.update())) {
                ordered.add(atomic.buffer());
            }
        });
        LockStep form = new LockStep(program, false);
        return new Plan(form, form.pieces(), ordered);
    }
}
