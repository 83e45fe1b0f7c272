package dev.lanelight.internal.device;

import dev.lanelight.internal.hlsl.MathSource;
import dev.lanelight.internal.ir.Program;
import dev.lanelight.internal.support.Workers;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** An open backend. A device contains no shading code: it runs compiled programs and executes {@link FramePlan}s. */
public interface Device extends AutoCloseable {

    String name();

    int vectorBits();

    int threads();

    default Optional<String> advice() {
        return Optional.empty();
    }

    /** Returns which implementation of the transcendental functions this device's shaders are compiled with. */
    default MathSource math() {
        return MathSource.PORTABLE;
    }

    /**
     * Returns the CPU device that computes lookup tables and filters environments, so that every backend gets the same
     * bits for those.
     */
    default Device exact() {
        return this;
    }

    /**
     * Runs a function once for each row of arguments. Rows have no neighbours, so derivatives are zero.
     *
     * @param inputs for each input port, the bits of its value in each row
     * @return for each output port, the bits of its value in each row, followed by one more array that says which rows
     *     were discarded
     */
    int[][] evaluate(Program program, Bindings bindings, int[][] inputs, int rows);

    /** Does what {@link #evaluate} does for rows that are the pixels of 2×2 quads, each row by row, so that derivatives work. */
    int[][] evaluateQuads(Program program, Bindings bindings, int[][] inputs, int rows);

    /** Runs compute shaders one after another. */
    void dispatch(List<Dispatch> dispatches);

    /** Tells the device that the following plans belong to a new frame. */
    default void startFrame() {}

    /**
     * Says how many frames are still to come, so that the device compiles a kernel only if those frames save more time
     * than compiling takes.
     */
    default void expectFrames(long count) {}

    void render(FramePlan plan, Readback readback);

    /** Renders auxiliary plans that have only draws, and of which none reads what another writes, so that they may run at the same time. */
    default void renderTogether(List<FramePlan> plans, Readback times) {
        for (FramePlan plan : plans) {
            Workers.stopIfInterrupted(Thread.currentThread());
            render(plan, times);
        }
    }

    /**
     * Does the same for plans that store only depth, in parts of one texture. The device may put off drawing a texel until one of its
     * shaders reads it. So the texture must be written in no other way, and read by nothing but this device's shaders.
     */
    default void renderOnDemand(List<FramePlan> plans, Readback times) {
        renderTogether(plans, times);
    }

    /** Makes the device run generated code from now on, even while an interpreter would be faster. */
    default void preferGeneratedCode() {}

    /** Waits until the JIT has compiled all the code that has run so far. */
    default void finishWarming() {}

    @Override
    void close();

    /** Runs a part of the planning on each of some items. A backend that has threads may share the items among them. */
    default void forEach(int count, IntConsumer work) {
        IntStream.range(0, count).forEach(work);
    }
}
