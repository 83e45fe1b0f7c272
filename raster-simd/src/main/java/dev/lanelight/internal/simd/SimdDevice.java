package dev.lanelight.internal.simd;

import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.device.Device;
import dev.lanelight.internal.device.Dispatch;
import dev.lanelight.internal.device.Draw;
import dev.lanelight.internal.device.FramePlan;
import dev.lanelight.internal.device.Readback;
import dev.lanelight.internal.ir.Program;
import dev.lanelight.internal.kernel.Kernel;
import dev.lanelight.internal.kernel.Span;
import dev.lanelight.internal.kernel.VectorUnit;
import dev.lanelight.internal.kernel.Warmer;
import dev.lanelight.internal.lanes.LaneProgram;
import dev.lanelight.internal.lanes.Machine;
import dev.lanelight.internal.support.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;

/**
 * The SIMD backend. For each plan it sorts the geometry into tiles on all threads, and then gives each tile to one
 * thread, which takes it from rasterization to finished pixels.
 */
final class SimdDevice implements Device {
    private static final int ROWS_PER_JOB = 8 * Span.LANES;
    private static final AtomicInteger OPEN = new AtomicInteger();

    private final Workers workers;
    private final VectorUnit unit;
    private final Warmer warmer;
    private final Linker linker;
    private final Linker blendedLinker;
    private final PlanRunner runner;
    private final StreamingPolicy streaming;
    private final Forecast forecast;
    private final ComputeRunner compute;

    private boolean bundles;

    SimdDevice(int threads, VectorUnit unit) {
        this.unit = unit;
        OPEN.incrementAndGet();
        warmer = new Warmer(unit.bits(), unit.obstacle().isEmpty());
        forecast = new Forecast(warmer);
        // If the workers fill every core and more frames are to come, one core gains more by compiling kernels than by
        // running slower code.
        boolean fillsCores = threads >= Runtime.getRuntime().availableProcessors();
        workers = new Workers(threads, () -> fillsCores && forecast.repaysResting() && warmer.isAdvancing());
        linker = new Linker(unit.bits(), workers);
        blendedLinker = new Linker(unit.bits(), workers);
        runner = new PlanRunner(workers, number -> new SimdWorker(number, warmer, unit.bits()));
        streaming = new StreamingPolicy(workers, linker);
        compute = new ComputeRunner(workers, linker, unit.bits(), worker -> runner.worker(worker).machine);
    }

    @Override
    public String name() {
        return (vectorBits() > 0 ? vectorBits() + "-bit vectors on " : "span interpreter on ")
                + System.getProperty("os.arch");
    }

    @Override
    public int vectorBits() {
        return warmer.usesVectors() ? unit.bits() : 0;
    }

    @Override
    public int threads() {
        return workers.count();
    }

    @Override
    public Optional<String> advice() {
        return unit.obstacle().or(warmer::advice);
    }

    @Override
    public void preferGeneratedCode() {
        warmer.force();
    }

    @Override
    public void finishWarming() {
        warmer.awaitSharedKernels();
        warmer.expectEndlessFrames();
        warmer.finish();
    }

    @Override
    public void expectFrames(long count) {
        forecast.announce(count);
    }

    /** Runs the kernels that all shaders share from now on, warm or not, and never fuses any. */
    void useSharedKernels() {
        warmer.forceSharedKernels();
    }

    /** Streams every rigid draw from now on, however small. */
    void streamAlways() {
        streaming.streamAlways();
    }

    @Override
    public int[][] evaluate(Program program, Bindings bindings, int[][] inputs, int rows) {
        return evaluate(linker.function(program, bindings, false), bindings, inputs, rows);
    }

    @Override
    public int[][] evaluateQuads(Program program, Bindings bindings, int[][] inputs, int rows) {
        return evaluate(linker.function(program, bindings, true), bindings, inputs, rows);
    }

    @Override
    public void dispatch(List<Dispatch> dispatches) {
        for (Dispatch dispatch : dispatches) {
            forecast.prepareFor(dispatch.groups() * dispatch.shader().groupThreads());
            compute.run(dispatch);
        }
        runner.reportWork();
    }

    private int[][] evaluate(LaneProgram function, Bindings bindings, int[][] inputs, int rows) {
        forecast.prepareFor(rows);
        int[][] outputs = new int[function.outputCount()][rows];
        workers.forEach(Math.ceilDiv(rows, ROWS_PER_JOB), (worker, job) -> {
            Machine machine = runner.worker(worker).machine;
            machine.load(function, bindings);
            for (int start = job * ROWS_PER_JOB;
                    start < Math.min(rows, (job + 1) * ROWS_PER_JOB);
                    start += Span.LANES) {
                int count = Math.min(Span.LANES, rows - start);
                for (int i = 0; i < function.inputCount(); i++) {
                    machine.setInput(i, inputs[i], start, count);
                }
                machine.run(count);
                for (int i = 0; i < outputs.length; i++) {
                    machine.getOutput(i, outputs[i], start, count);
                }
            }
        });
        runner.reportWork();
        return outputs;
    }

    @Override
    public void forEach(int count, IntConsumer work) {
        workers.forEach(count, (_, item) -> work.accept(item));
    }

    @Override
    public void startFrame() {
        forecast.startFrame();
    }

    @Override
    public void render(FramePlan plan, Readback readback) {
        plan.bindKind();
        if (linker.hasSeenAnyOf(plan.draws(), forecast.frame())) {
            forecast.noteRepeat();
        }
        boolean resampled = plan.drawing() == FramePlan.Drawing.RESAMPLED;
        boolean needsBinning = !resampled
                && plan.drawing() != FramePlan.Drawing.AFTER_PREPASS
                && !plan.draws().isEmpty();
        // A plan that reuses the shaded vertices of an earlier plan must keep that plan's choice of bundling.
        if (needsBinning) {
            bundles = !plan.gBuffer().isEmpty()
                    && warmer.usesVectors()
                    && (warmer.isForced() || forecast.repaysBundling());
        }
        LinkedFrame frame = linker.link(plan, bundles, forecast.frame());
        LinkedFrame over =
                plan.blend().draws().isEmpty() ? null : blendedLinker.link(plan.blended(), false, forecast.frame());
        StreamedDraws streamed = needsBinning ? streamed(List.of(frame), 1).getFirst() : null;
        StreamedDraws streamedOver =
                over != null && !resampled ? streamed(List.of(over), 1).getFirst() : null;
        forecast.prepareFor(lanesOf(plan));
        runner.run(frame, streamed, over, streamedOver, readback);
    }

    @Override
    public void renderTogether(List<FramePlan> plans, Readback times) {
        if (!plans.isEmpty()) {
            List<LinkedFrame> frames = linkAll(plans);
            runner.runTogether(frames, streamed(frames, workers.count()), times);
        }
    }

    @Override
    public void renderOnDemand(List<FramePlan> plans, Readback times) {
        if (!plans.isEmpty()) {
            List<LinkedFrame> frames = linkAll(plans);
            runner.binForPaging(frames, streamed(frames, frames.size()), times);
        }
    }

    private List<LinkedFrame> linkAll(List<FramePlan> plans) {
        List<LinkedFrame> frames = new ArrayList<>();
        long lanes = 0;
        for (FramePlan plan : plans) {
            if (linker.hasSeenAnyOf(plan.draws(), forecast.frame())) {
                forecast.noteRepeat();
            }
            frames.add(linker.link(plan, false, forecast.frame()));
            lanes += lanesOf(plan);
        }
        forecast.prepareFor(lanes);
        return frames;
    }

    private List<StreamedDraws> streamed(List<LinkedFrame> frames, int atOnce) {
        return streaming.choose(frames, atOnce, forecast.repaysBundling());
    }

    private static long lanesOf(FramePlan plan) {
        long lanes = (long) plan.region().width() * plan.region().height();
        for (Draw draw : plan.draws()) {
            lanes += draw.triangleCount();
        }
        return lanes;
    }

    @Override
    public void close() {
        workers.close();
        warmer.close();
        warmer.finish();
        if (OPEN.decrementAndGet() == 0) {
            Kernel.forgetAll();
            TieredRasterLoops.forgetAll();
            TieredSampleRasterizer.forgetAll();
        }
    }
}
