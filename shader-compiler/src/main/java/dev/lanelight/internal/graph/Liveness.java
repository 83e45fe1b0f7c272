package dev.lanelight.internal.graph;

import dev.lanelight.internal.graph.Node.Form;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Which nodes the outputs need, which of those differ between lanes, and which loops each depends on. */
final class Liveness {
    private final Graph graph;
    private final BitSet live = new BitSet();
    private final BitSet varying = new BitSet();
    private final Map<Object, List<Node>> members = new HashMap<>();
    private final Map<Node, Set<Cycle>> cycles = new HashMap<>();
    private final BitSet keptOnlyToEnd = new BitSet();

    Liveness(Graph graph, List<Node> outputs) {
        this.graph = graph;
        outputs.forEach(this::mark);
        graph.loops().forEach(this::keepLoop);
        for (int id = live.nextSetBit(0); id >= 0; id = live.nextSetBit(id + 1)) {
            Node node = graph.nodes().get(id);
            switch (node.form) {
                case PART, MERGE, RESULT ->
                    members.computeIfAbsent(node.argument(0), key -> new ArrayList<>())
                            .add(node);
                case CARRIED, ACTIVE ->
                    members.computeIfAbsent(node.cycle(), key -> new ArrayList<>())
                            .add(node);
                default -> {}
            }
        }
        while (spreadVarying()) {
            // A carried variable depends on nodes that come after it.
        }
        findCycles();
    }

    BitSet live() {
        return live;
    }

    boolean isVarying(Node node) {
        return varying.get(node.id);
    }

    /** The live parts of an external, merges of a branch or results of a loop. */
    List<Node> members(Node owner) {
        return members.getOrDefault(owner, List.of());
    }

    /** The live carried variables of a loop, and its active mask. */
    List<Node> state(Cycle cycle) {
        return members.getOrDefault(cycle, List.of());
    }

    boolean dependsOn(Node node, Cycle cycle) {
        return cycles.getOrDefault(node, Set.of()).contains(cycle);
    }

    boolean isKeptOnlyToEnd(Node loop) {
        return keptOnlyToEnd.get(loop.id);
    }

    private void keepLoop(Node loop) {
        keptOnlyToEnd.set(loop.id, !live.get(loop.id));
        mark(loop);
        loop.arguments.forEach(this::keepLoop);
    }

    private void mark(Node root) {
        Deque<Node> pending = new ArrayDeque<>(List.of(root));
        while (!pending.isEmpty()) {
            Node node = pending.pop();
            if (!live.get(node.id)) {
                live.set(node.id);
                pending.addAll(sources(node));
            }
        }
    }

    private static List<Node> sources(Node node) {
        return switch (node.form) {
            case LOOP -> List.of(node.cycle().entered, node.cycle().repeats());
            case CARRIED -> List.of(node.argument(0), node.next());
            case ACTIVE -> List.of(node.argument(0), node.cycle().repeats());
            default -> node.arguments;
        };
    }

    private boolean spreadVarying() {
        boolean changed = false;
        for (int id = live.nextSetBit(0); id >= 0; id = live.nextSetBit(id + 1)) {
            Node node = graph.nodes().get(id);
            boolean differs = node.form == Form.INPUT || node.form == Form.EXTERNAL;
            // Lanes that never enter a loop do not make it diverge.
            for (Node source : node.form == Form.LOOP ? List.of(node.cycle().repeats()) : sources(node)) {
                differs |= varying.get(source.id);
            }
            changed |= differs && !varying.get(id);
            varying.set(id, differs);
        }
        return changed;
    }

    private void findCycles() {
        for (int id = live.nextSetBit(0); id >= 0; id = live.nextSetBit(id + 1)) {
            Node node = graph.nodes().get(id);
            Set<Cycle> found = new HashSet<>();
            switch (node.form) {
                case CARRIED, ACTIVE -> found.add(node.cycle());
                case PART, MERGE, RESULT -> addCycles(node.arguments.subList(0, 1), found);
                default -> {
                    addCycles(node.arguments, found);
                    for (Node member : members(node)) {
                        addCycles(member.arguments, found);
                    }
                }
            }
            if (node.form == Form.LOOP) {
                addCycles(sources(node), found);
                for (Node variable : state(node.cycle())) {
                    addCycles(sources(variable), found);
                }
                found.remove(node.cycle());
            }
            if (!found.isEmpty()) {
                cycles.put(node, found);
            }
        }
    }

    private void addCycles(List<Node> nodes, Set<Cycle> found) {
        for (Node node : nodes) {
            found.addAll(cycles.getOrDefault(node, Set.of()));
        }
    }
}
