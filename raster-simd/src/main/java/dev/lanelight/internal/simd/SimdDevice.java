package dev.lanelight.internal.simd;

import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.device.Clipper;
import dev.lanelight.internal.device.Device;
import dev.lanelight.internal.device.Draw;
import dev.lanelight.internal.device.FrameCost;
import dev.lanelight.internal.device.FramePlan;
import dev.lanelight.internal.device.Readback;
import dev.lanelight.internal.ir.Program;
import dev.lanelight.internal.kernel.Kernel;
import dev.lanelight.internal.kernel.Span;
import dev.lanelight.internal.kernel.VectorUnit;
import dev.lanelight.internal.kernel.Warmer;
import dev.lanelight.internal.lanes.FixedFunctions;
import dev.lanelight.internal.lanes.LaneProgram;
import dev.lanelight.internal.lanes.Machine;
import dev.lanelight.internal.support.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * The SIMD backend. For each plan it shades vertices and bins triangles on all threads, and then gives each tile to one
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
    private final Bins opaque;
    private final Bins blended;
    private final List<Machine> machines = new ArrayList<>();

    private final List<TileRenderer> tiles = new ArrayList<>();
    private final Forecast forecast;
    private int[] prepassIds = new int[0];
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
        TieredRasterLoops loops = TieredRasterLoops.of(unit.bits());
        blendedLinker = new Linker(unit.bits(), workers);
        for (int i = 0; i < threads; i++) {
            machines.add(new Machine(warmer));
        }
        opaque = new Bins(machines);
        blended = new Bins(machines);
        for (Machine machine : machines) {
            tiles.add(new TileRenderer(
                    opaque,
                    blended,
                    machine,
                    pixels -> loops.select(warmer, pixels),
                    samples -> TieredSampleRasterizer.of(unit.bits()).select(warmer, samples)));
        }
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

    private void reportWork() {
        FrameCost cost = FrameCost.current();
        machines.forEach(machine -> machine.reportWork(cost));
    }

    @Override
    public int[][] evaluate(Program program, Bindings bindings, int[][] inputs, int rows) {
        LaneProgram function = linker.function(program, bindings);
        forecast.prepareFor(rows);
        int[][] outputs = new int[function.outputCount()][rows];
        workers.forEach(Math.ceilDiv(rows, ROWS_PER_JOB), (worker, job) -> {
            Machine machine = machines.get(worker);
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
        reportWork();
        return outputs;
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
        forecast.prepareFor(lanesOf(plan));
        if (!plan.draws().isEmpty() || !plan.blend().draws().isEmpty()) {
            Clipper clipper = new Clipper(plan.width(), plan.height());
            plan.bindings()
                    .bind(
                            FixedFunctions.VIEWPORT,
                            FixedFunctions.viewport()
                                    .set("GuardBand", clipper.guardX, clipper.guardY)
                                    .setInt("CenterX", clipper.centerX)
                                    .setInt("CenterY", clipper.centerY)
                                    .words());
        }
        Stopwatch[] watches = new Stopwatch[workers.count()];
        Arrays.setAll(watches, i -> new Stopwatch(frame.stages().size()));
        if (needsBinning) {
            opaque.fill(frame, workers, watches);
        }
        LinkedFrame over =
                plan.blend().draws().isEmpty() ? null : blendedLinker.link(plan.blended(), false, forecast.frame());
        if (over != null && !resampled) {
            blended.fill(over, workers, watches);
        }
        TileJob job = new TileJob(frame, over, readback, prepassIds(frame));
        tiles.forEach(tile -> tile.begin(job));
        workers.forEach(
                frame.tilesAcross() * frame.tilesDown(),
                (worker, tile) -> tiles.get(worker).render(tile, watches[worker]));
        reportWork();
        long nanos = 0;
        for (int stage = 0; stage < frame.stages().size(); stage++) {
            for (Stopwatch watch : watches) {
                nanos += watch.nanos(stage);
            }
            // All stages of an auxiliary plan are timed under one name.
            if (plan.auxiliaryName() == null
                    ? stage != Stopwatch.TRANSLUCENCY || over != null
                    : stage == frame.stages().size() - 1) {
                readback.addTime(plan.timedAs(frame.stages().get(stage)), nanos / watches.length);
                nanos = 0;
            }
        }
    }

    private static long lanesOf(FramePlan plan) {
        long lanes = (long) plan.region().width() * plan.region().height();
        for (Draw draw : plan.draws()) {
            lanes += draw.triangleCount();
        }
        return lanes;
    }

    private int[] prepassIds(LinkedFrame frame) {
        int size = frame.tilesAcross() * frame.tilesDown() * Tile.PIXELS;
        if (frame.plan().drawing() == FramePlan.Drawing.PREPASS && prepassIds.length < size) {
            prepassIds = new int[size];
        }
        return prepassIds;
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
