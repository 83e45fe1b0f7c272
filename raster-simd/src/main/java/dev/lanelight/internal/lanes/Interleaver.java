package dev.lanelight.internal.lanes;

import dev.lanelight.internal.ir.Op;
import dev.lanelight.internal.kernel.KernelCode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Reorders a run of operations so that independent dependency chains alternate. In source order a polynomial is one
 * long chain, and the CPU would wait for each result. This is list scheduling: it simulates a CPU's latencies, and
 * always takes the earliest operation whose inputs are ready.
 */
final class Interleaver {
    /** The number of operations that the scheduler looks ahead. Looking further would keep too many values live. */
    private static final int WINDOW = 160;

    private Interleaver() {}

    static List<LaneOperation> reorder(List<LaneOperation> run) {
        int[][] before = dependencies(run);
        int[] readyAt = new int[run.size()];
        Arrays.fill(readyAt, Integer.MAX_VALUE);
        List<LaneOperation> order = new ArrayList<>(run.size());
        for (int first = 0; first < run.size(); ) {
            int now = order.size();
            int best = first;
            int soonest = Integer.MAX_VALUE;
            for (int i = first; i < Math.min(run.size(), first + WINDOW) && soonest > now; i++) {
                int start = readyAt[i] == Integer.MAX_VALUE ? 0 : Integer.MAX_VALUE;
                for (int earlier : before[i]) {
                    start = Math.max(start, readyAt[earlier]);
                }
                if (start < soonest) {
                    soonest = start;
                    best = i;
                }
            }
            order.add(run.get(best));
            readyAt[best] = now + latency(run.get(best).op());
            while (first < run.size() && readyAt[first] != Integer.MAX_VALUE) {
                first++;
            }
        }
        return order;
    }

    private static int latency(Op op) {
        return op == Op.DIV || op == Op.SQRT ? 12 : 3 * KernelCode.weight(op);
    }

    /**
     * Returns the operations that each one must follow: those that write its arguments, and those that read its
     * result's register before it is overwritten.
     */
    private static int[][] dependencies(List<LaneOperation> run) {
        Map<Slot, Integer> writer = new HashMap<>();
        Map<Slot, List<Integer>> users = new HashMap<>();
        int[][] before = new int[run.size()][];
        for (int i = 0; i < before.length; i++) {
            LaneOperation operation = run.get(i);
            List<Integer> earlier = new ArrayList<>(users.getOrDefault(operation.result(), List.of()));
            for (Slot argument : operation.arguments()) {
                Integer source = writer.get(argument);
                if (source != null) {
                    earlier.add(source);
                }
                users.computeIfAbsent(argument, slot -> new ArrayList<>()).add(i);
            }
            writer.put(operation.result(), i);
            before[i] = new int[earlier.size()];
            Arrays.setAll(before[i], earlier::get);
        }
        return before;
    }
}
