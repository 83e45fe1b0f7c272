package dev.lanelight.internal.lanes;

import dev.lanelight.internal.frame.Bindings;
import dev.lanelight.internal.ir.Resource;
import dev.lanelight.internal.kernel.Span;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** A shader with its fixed-function work, ready to run on any {@link Machine}. */
public final class LaneProgram {
    final Step[] steps;
    final int[] initialScalars;
    final List<Function<Bindings, int[]>> buffers;
    final int slabWords;
    private final Set<Resource> resources;
    private final int[] inputs;
    private final int[] outputs;

    LaneProgram(
            Step[] steps,
            int[] initialScalars,
            Map<Resource, Function<Bindings, int[]>> buffers,
            int registers,
            int[] inputs,
            int[] outputs) {
        this.steps = steps;
        this.initialScalars = initialScalars;
        this.buffers = List.copyOf(buffers.values());
        this.resources = buffers.keySet();
        this.slabWords = Span.offset(registers) + Span.SCRATCH_WORDS;
        this.inputs = inputs;
        this.outputs = outputs;
    }

    /** One more than the highest input that is read. */
    public int inputCount() {
        return inputs.length;
    }

    /** Where in the slab an input goes, or -1 if nothing reads it. */
    public int input(int index) {
        return index < inputs.length ? inputs[index] : -1;
    }

    public int output(int index) {
        return outputs[index];
    }

    public int outputCount() {
        return outputs.length;
    }

    public boolean reads(String buffer) {
        return resources.stream().anyMatch(resource -> resource.name().equals(buffer));
    }
}
