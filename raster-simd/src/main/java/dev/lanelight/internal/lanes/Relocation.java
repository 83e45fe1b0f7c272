package dev.lanelight.internal.lanes;

import static java.util.Objects.requireNonNull;

import dev.lanelight.internal.graph.Cycle;
import dev.lanelight.internal.graph.Graph;
import dev.lanelight.internal.graph.Node;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Rebuilds values as another pixel of the quad would compute them. */
final class Relocation {
    private final Graph graph;
    private final Map<Node, Node> moved = new HashMap<>();

    Relocation(Graph graph, Node pixel, Node otherPixel) {
        this.graph = graph;
        moved.put(pixel, otherPixel);
    }

    /** Null if the value comes out of a loop. */
    @Nullable
    Node of(Node value) {
        SortedMap<Integer, Node> missing = new TreeMap<>();
        Deque<Node> pending = new ArrayDeque<>(List.of(value));
        while (!pending.isEmpty()) {
            Node node = pending.pop();
            if (node.detail() instanceof Cycle) {
                return null;
            }
            if (!moved.containsKey(node) && missing.put(node.id, node) == null) {
                pending.addAll(node.operands());
            }
        }
        for (Node node : missing.values()) {
            List<Node> operands = node.operands().stream()
                    .map(operand -> requireNonNull(moved.get(operand)))
                    .toList();
            moved.put(node, operands.equals(node.operands()) ? node : graph.withOperands(node, operands));
        }
        return moved.get(value);
    }
}
