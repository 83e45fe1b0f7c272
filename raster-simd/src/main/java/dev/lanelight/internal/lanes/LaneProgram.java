package dev.lanelight.internal.lanes;

import dev.lanelight.internal.kernel.Span;
import java.util.List;
import java.util.stream.Stream;

/** A compiled shader together with its fixed-function work: a list of steps that any {@link Machine} can run. */
public final class LaneProgram {
    final Step[] steps;
    final int[] initialScalars;
    final List<BufferSource> buffers;
    final int registers;
    final int slabWords;
    final boolean hasLoops;

    final int[] inputs;
    final int[] outputs;

    LaneProgram(
            Step[] steps,
            int[] initialScalars,
            List<BufferSource> buffers,
            int registers,
            int[] inputs,
            int[] outputs) {
        this.steps = steps;
        this.initialScalars = initialScalars;
        this.buffers = buffers;
        this.registers = registers;
        this.slabWords = Span.offset(registers);
        this.hasLoops = Stream.of(steps).anyMatch(ControlSteps.Jump.class::isInstance);
        this.inputs = inputs;
        this.outputs = outputs;
    }

    /** Returns one more than the index of the highest input that the program reads. */
    public int inputCount() {
        return inputs.length;
    }

    /** Returns the slab offset at which an input must be written, or -1 if the program never reads it. */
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
        return buffers.stream().anyMatch(source -> source.resource().name().equals(buffer));
    }
}
