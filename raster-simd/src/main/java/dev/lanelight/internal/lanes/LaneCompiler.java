package dev.lanelight.internal.lanes;

import dev.lanelight.internal.graph.LoopInfo;
import dev.lanelight.internal.graph.Node;
import dev.lanelight.internal.graph.Node.Form;
import dev.lanelight.internal.graph.Schedule;
import dev.lanelight.internal.graph.Task;
import dev.lanelight.internal.ir.Op;
import dev.lanelight.internal.ir.Program;
import dev.lanelight.internal.ir.Resource;
import dev.lanelight.internal.kernel.KernelCode;
import dev.lanelight.internal.kernel.TexelRoutine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Lowers a {@link Schedule} to the steps of a {@link LaneProgram}.
 *
 * <p>A value that differs between lanes gets a lane register, and any other value gets a scalar. Lane operations are
 * not emitted where the schedule lists them, but held back until a texture fetch, a branch or a loop needs their
 * results, which makes kernels few and long. A branch runs each side unless no lane takes it, and merges the results
 * with selects. A loop whose lanes leave at different times keeps a mask of the active lanes, and repeats until that
 * mask is empty.
 */
final class LaneCompiler {
    /**
     * If no more than this many held-back operations would be left over, they join the kernel that is being emitted
     * anyway.
     */
    private static final int NOT_WORTH_A_KERNEL = 6;

    private final LaneGraph graph;
    private final int vectorBits;
    private final Relaxations relaxations;
    private final Schedule schedule;
    private final Assembler code;
    private final Map<Node, Slot> slots = new HashMap<>();
    private final Map<Resource, BufferSource> buffers = new LinkedHashMap<>();

    LaneCompiler(LaneGraph graph, List<Node> outputs, Relaxations relaxations, int vectorBits) {
        this.relaxations = relaxations;
        this.graph = graph;
        this.vectorBits = vectorBits;
        schedule = new Schedule(graph, outputs);
        code = new Assembler(vectorBits);
    }

    LaneProgram compile() {
        int[] inputs = new int
                [schedule.inputs().stream()
                        .mapToInt(input -> input.number + 1)
                        .max()
                        .orElse(0)];
        Arrays.fill(inputs, -1);
        for (Node input : schedule.inputs()) {
            inputs[input.number] = slot(input).index;
        }
        tasks(schedule.tasks());
        return code.finish(inputs, inLanes(schedule.outputs()), List.copyOf(buffers.values()));
    }

    private Slot slot(Node node) {
        return slots.computeIfAbsent(
                node, key -> key.isConstant() ? code.constant(key.number) : code.slot(schedule.isVarying(key)));
    }

    private int[] inLanes(List<Node> nodes) {
        int[] registers = new int[nodes.size()];
        Arrays.setAll(registers, i -> code.inLanes(slot(nodes.get(i))));
        return registers;
    }

    private int buffer(Resource resource) {
        buffers.computeIfAbsent(resource, graph::source);
        return List.copyOf(buffers.keySet()).indexOf(resource);
    }

    private void tasks(List<Task> tasks) {
        List<Node> waiting = new ArrayList<>();
        for (Task task : tasks) {
            if (task instanceof Task.Compute(Node node) && (!schedule.isVarying(node) || fitsKernel(node))) {
                if (schedule.isVarying(node)) {
                    waiting.add(node);
                } else {
                    compute(node);
                }
                continue;
            }
            emitNeeded(waiting, task);
            switch (task) {
                case Task.Compute(Node node) -> compute(node);
                case Task.External external -> external(external);
                case Task.Branch branch -> branch(branch);
                case Task.Loop loop -> loop(loop);
            }
        }
        waiting.forEach(this::compute);
    }

    private static boolean fitsKernel(Node node) {
        return node.form == Form.MERGE || (node.form == Form.OPERATION && KernelCode.supports(node.op()));
    }

    private void emitNeeded(List<Node> waiting, Task task) {
        Set<Node> needed = new HashSet<>();
        task.forEachUse(needed::add);
        for (Node node : waiting.reversed()) {
            if (needed.contains(node)) {
                needed.addAll(node.operands());
            }
        }
        long others = waiting.stream().filter(node -> !needed.contains(node)).count();
        if (others < waiting.size() && others <= NOT_WORTH_A_KERNEL) {
            needed.addAll(waiting);
        }
        for (Node node : waiting) {
            if (needed.contains(node)) {
                compute(node);
            }
        }
        waiting.removeIf(needed::contains);
    }

    private void compute(Node node) {
        Slot result = slot(node);
        if (node.form == Form.LOAD && result.varying) {
            code.add(new PlainSteps.Gather(
                    result.index, slot(node.argument(0)).index, buffer(node.buffer()), node.number));
        } else if (node.form == Form.LOAD) {
            code.scalars().addLoad(result.index, slot(node.argument(0)).index, buffer(node.buffer()), node.number);
        } else if (result.varying && !fitsKernel(node)) {
            code.add(new PlainSteps.Divide(node.op(), result.index, inLanes(node.arguments)));
        } else {
            List<Slot> arguments = new ArrayList<>();
            for (Node operand : node.operands()) {
                arguments.add(slot(operand));
            }
            code.operation(node.form == Form.MERGE ? Op.SELECT : node.op(), result, arguments, relaxations.allow(node));
        }
    }

    private void external(Task.External task) {
        int[] operands = inLanes(task.node().arguments);
        Object what = task.node().detail();
        int[] results =
                new int[what instanceof LaneGraph.Fetch fetch ? 4 * fetch.texelWords() : what instanceof Op ? 1 : 3];
        Arrays.setAll(results, i -> code.slot(true).index);
        for (Node part : task.parts()) {
            results[part.number] = slot(part).index;
        }
        code.add(
                switch (what) {
                    case LaneGraph.Fetch fetch ->
                        new TexelStep(
                                TexelRoutine.of(fetch.texelWords(), vectorBits),
                                operands,
                                results,
                                buffer(fetch.texels()));
                    case Op derivative -> new PlainSteps.QuadDerivative(derivative, results[0], operands);
                    default -> new PlainSteps.DecodeSrgb(results, operands);
                });
    }

    /**
     * Emits a branch. The shorter side runs first and sets the results. The longer side then selects its values into
     * them, unless it is skipped.
     */
    private void branch(Task.Branch branch) {
        Slot condition = slot(branch.condition());
        boolean thenFirst = branch.then().size() < branch.otherwise().size();
        List<Task> first = thenFirst ? branch.then() : branch.otherwise();
        Step second = Assembler.label();
        Step end = Assembler.label();
        if (!first.isEmpty() || !condition.varying) {
            branch.merges().forEach(merge -> code.declare(slot(merge)));
            code.skipIfAll(condition, !thenFirst, second);
            tasks(first);
        }
        branch.merges().forEach(merge -> code.move(slot(merge), slot(merge.argument(thenFirst ? 1 : 2))));
        code.add(second);
        code.skipIfAll(condition, thenFirst, end);
        tasks(thenFirst ? branch.otherwise() : branch.then());
        for (Node merge : branch.merges()) {
            Slot value = slot(merge.argument(thenFirst ? 2 : 1));
            if (condition.varying) {
                code.operation(
                        Op.SELECT,
                        slot(merge),
                        thenFirst ? List.of(condition, slot(merge), value) : List.of(condition, value, slot(merge)));
            } else {
                code.move(slot(merge), value);
            }
        }
        code.add(end);
    }

    private void loop(Task.Loop loop) {
        LoopInfo loopInfo = loop.loopInfo();
        boolean diverges = schedule.isVarying(loopInfo.repeats());
        Slot active = diverges ? code.slot(true) : slot(loopInfo.entered);
        List<Node> carried =
                loop.state().stream().filter(node -> node.form == Form.CARRIED).toList();
        loop.state().stream().filter(node -> node.form == Form.ACTIVE).forEach(node -> slots.put(node, active));
        Step top = Assembler.label();
        Step exit = Assembler.label();
        Step end = Assembler.label();
        loop.results().forEach(result -> code.declare(slot(result)));
        code.skipIfAll(slot(loopInfo.entered), false, end);
        carried.forEach(variable -> code.move(slot(variable), slot(variable.argument(0))));
        if (diverges) {
            code.move(active, slot(loopInfo.entered));
        }
        code.add(top);
        tasks(loop.head());
        if (diverges) {
            loop.results()
                    .forEach(result -> code.operation(
                            Op.SELECT, slot(result), List.of(active, slot(result.argument(1)), slot(result))));
            code.operation(Op.BOTH, active, List.of(active, slot(loopInfo.repeats())));
        }
        code.skipIfAll(diverges ? active : slot(loopInfo.repeats()), false, exit);
        tasks(loop.tail());
        advance(carried);
        code.jump(
                new ControlSteps.Jump(String.valueOf(Program.endlessLoop(loopInfo.location, Program.MAX_ITERATIONS)
                        .getMessage())),
                top);
        code.add(exit);
        if (!diverges) {
            loop.results().forEach(result -> code.move(slot(result), slot(result.argument(1))));
        }
        code.add(end);
    }

    /**
     * Gives the loop's variables their values for the next iteration. A variable that takes another's value goes
     * through a temporary, so that the order of the copies does not matter.
     */
    private void advance(List<Node> carried) {
        List<Slot> values = new ArrayList<>();
        for (Node variable : carried) {
            Slot next = slot(variable.next());
            values.add(variable.next().form == Form.CARRIED ? code.slot(next.varying) : next);
            if (values.getLast() != next) {
                code.move(values.getLast(), next);
            }
        }
        for (int i = 0; i < carried.size(); i++) {
            code.move(slot(carried.get(i)), values.get(i));
        }
    }
}
