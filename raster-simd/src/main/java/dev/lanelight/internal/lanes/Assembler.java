package dev.lanelight.internal.lanes;

import static java.util.Objects.requireNonNull;

import dev.lanelight.internal.ir.Op;
import dev.lanelight.internal.kernel.KernelCode;
import dev.lanelight.internal.kernel.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Assembles a {@link LaneProgram} from operations and steps on virtual registers.
 *
 * <p>Consecutive lane operations form a run, which any other step ends. Each run is reordered to hide latency, and cut
 * into kernels that are small enough for the JIT. Only the values that are read outside their kernel are stored to the
 * slab. Finally, virtual registers are mapped to slab offsets, and jumps to step indices.
 */
final class Assembler {
    /**
     * The largest total weight of a kernel's operations. It is well short of the size at which the JIT stops inlining
     * and every vector becomes a heap object.
     */
    private static final int KERNEL_WEIGHT = 120;

    private final int vectorBits;
    private final List<Object> items = new ArrayList<>();
    private final List<LaneOperation> run = new ArrayList<>();
    private final Map<Step, Step> jumps = new HashMap<>();
    private final IntStream.Builder initialScalars = IntStream.builder();
    private int scalarCount;
    private int registerCount;

    Assembler(int vectorBits) {
        this.vectorBits = vectorBits;
    }

    Slot slot(boolean varying) {
        if (varying) {
            return new Slot(true, registerCount++, null);
        }
        initialScalars.add(0);
        return new Slot(false, scalarCount++, null);
    }

    Slot constant(int bits) {
        initialScalars.add(bits);
        return new Slot(false, scalarCount++, bits);
    }

    void add(Step step) {
        items.addAll(Interleaver.reorder(run));
        run.clear();
        items.add(step);
    }

    void operation(Op op, Slot result, List<Slot> arguments) {
        operation(op, result, arguments, false);
    }

    void operation(Op op, Slot result, List<Slot> arguments, boolean relaxed) {

        if (result.varying) {
            run.add(new LaneOperation(op, result, arguments, relaxed));
        } else {
            scalars()
                    .add(
                            op,
                            result.index,
                            arguments.getFirst().index,
                            arguments.get(Math.min(1, arguments.size() - 1)).index,
                            arguments.getLast().index);
        }
    }

    ScalarStep scalars() {
        if (!run.isEmpty() || items.isEmpty() || !(items.getLast() instanceof ScalarStep)) {
            add(new ScalarStep(Step.NONE));
        }
        return (ScalarStep) items.getLast();
    }

    void move(Slot to, Slot from) {
        if (!to.varying) {
            operation(Op.MOVE, to, List.of(from));
        } else {
            add(
                    from.varying
                            ? new ControlSteps.Copy(to.index, from.index)
                            : new ControlSteps.Splat(to.index, from.index));
        }
    }

    /** Returns the lane register that holds a value. A scalar is first broadcast into a new register. */
    int inLanes(Slot value) {
        if (value.varying) {
            return value.index;
        }
        Slot spread = slot(true);
        move(spread, value);
        return spread.index;
    }

    /**
     * Marks a register as written here, so that it counts as live from this point even if the step that really writes
     * it is skipped.
     */
    void declare(Slot slot) {
        if (slot.varying) {
            add(new ControlSteps.Marker(Step.NONE, new int[] {slot.index}));
        }
    }

    static Step label() {
        return new ControlSteps.Marker(Step.NONE, Step.NONE);
    }

    void jump(Step jump, Step label) {
        jumps.put(jump, label);
        add(jump);
    }

    void skipIfAll(Slot condition, boolean value, Step label) {
        if (condition.constant == null || (condition.constant != 0) == value) {
            jump(
                    condition.varying
                            ? new ControlSteps.SkipIfAll(condition.index, value)
                            : new ControlSteps.SkipIfScalar(condition.index, value),
                    label);
        }
    }

    /**
     * Allocates registers and returns the finished program. {@code inputs} holds the virtual register of each input, or
     * -1 for an input that is not read.
     */
    LaneProgram finish(int[] inputs, int[] outputs, List<BufferSource> buffers) {
        items.addFirst(new ControlSteps.Marker(
                Step.NONE,
                IntStream.of(inputs).filter(register -> register >= 0).toArray()));
        add(new ControlSteps.Marker(outputs.clone(), Step.NONE));
        List<Step> steps = cutKernels();
        resolveJumps(steps, step -> true);
        int[] offsets = RegisterAllocator.allocate(steps, registerCount);
        int registers = Span.TEMPORARIES + IntStream.of(offsets).max().orElse(0) + 1;
        Arrays.setAll(offsets, i -> Span.offset(Span.TEMPORARIES + offsets[i]));
        steps.forEach(step -> step.relocate(offsets));
        Predicate<Step> needed = step -> !(step instanceof ControlSteps.Marker
                || (step instanceof ControlSteps.Copy && step.reads[0] == step.writes[0]));
        resolveJumps(steps, needed);

        return new LaneProgram(
                steps.stream().filter(needed).toArray(Step[]::new),
                initialScalars.build().toArray(),
                buffers,
                registers,
                IntStream.of(inputs)
                        .map(register -> register < 0 ? -1 : offsets[register])
                        .toArray(),
                IntStream.of(outputs).map(register -> offsets[register]).toArray());
    }

    private void resolveJumps(List<Step> steps, Predicate<Step> kept) {
        Map<Step, Integer> positions = new HashMap<>();
        int position = 0;
        for (Step step : steps) {
            positions.put(step, position);
            position += kept.test(step) ? 1 : 0;
        }
        jumps.forEach((jump, label) -> jump.target = requireNonNull(positions.get(label)));
    }

    private List<Step> cutKernels() {
        int[] firstRead = new int[registerCount];
        int[] lastRead = new int[registerCount];
        Arrays.fill(firstRead, Integer.MAX_VALUE);
        for (int i = 0; i < items.size(); i++) {
            for (int register : reads(items.get(i))) {
                firstRead[register] = Math.min(firstRead[register], i);
                lastRead[register] = i;
            }
        }
        List<Step> steps = new ArrayList<>();
        for (int start = 0; start < items.size(); ) {
            if (items.get(start) instanceof Step step) {
                steps.add(step);
                start++;
                continue;
            }
            int end = endOfKernel(start, lastRead);
            KernelStep.Builder kernel = new KernelStep.Builder();
            for (int i = start; i < end; i++) {
                LaneOperation operation = (LaneOperation) items.get(i);
                // A result is stored if a later step reads it. It is also stored if it was read earlier, because it is
                // then a loop variable that a jump may carry back.
                kernel.add(
                        operation,
                        lastRead[operation.result().index] >= end || firstRead[operation.result().index] <= i);
            }
            steps.add(kernel.build(vectorBits));
            start = end;
        }
        return steps;
    }

    private static int[] reads(Object item) {
        if (item instanceof Step step) {
            return step.reads;
        }
        int count = 0;
        int[] registers = new int[3];
        for (Slot argument : ((LaneOperation) item).arguments()) {
            if (argument.varying) {
                registers[count++] = argument.index;
            }
        }
        return Arrays.copyOf(registers, count);
    }

    /**
     * Returns where the kernel that begins at {@code start} ends. A run that is too long is cut in the last third of
     * the kernel's budget, at the point where the fewest values are live.
     */
    private int endOfKernel(int start, int[] lastRead) {
        Set<Slot> touched = new HashSet<>();
        Map<Integer, Integer> dying = new HashMap<>();
        int weight = 0;
        int inFlight = 0;
        int best = start + 1;
        int fewest = Integer.MAX_VALUE;
        for (int i = start; items.get(i) instanceof LaneOperation operation; i++) {
            // A relaxed product becomes part of a multiply-add.
            weight += operation.relaxed() && operation.op() == Op.MUL ? 0 : KernelCode.weight(operation.op());
            for (Slot argument : operation.arguments()) {
                weight += touched.add(argument) ? 1 : 0;
            }
            touched.add(operation.result());
            dying.merge(lastRead[operation.result().index], 1, Integer::sum);
            inFlight += 1 - dying.getOrDefault(i, 0);
            if (weight + inFlight > KERNEL_WEIGHT) {
                return best;
            }
            if (inFlight <= fewest || 3 * (weight + inFlight) < 2 * KERNEL_WEIGHT || items.get(i + 1) instanceof Step) {
                best = i + 1;
                fewest = 3 * (weight + inFlight) < 2 * KERNEL_WEIGHT ? Integer.MAX_VALUE : inFlight;
            }
        }
        return best;
    }
}
