package dev.lanelight.internal.reference;

import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.device.Device;
import dev.lanelight.internal.device.Dispatch;
import dev.lanelight.internal.device.Draw;
import dev.lanelight.internal.device.DrawBindings;
import dev.lanelight.internal.device.FramePlan;
import dev.lanelight.internal.device.Readback;
import dev.lanelight.internal.device.Region;
import dev.lanelight.internal.device.Sample;
import dev.lanelight.internal.device.Shader;
import dev.lanelight.internal.ir.Op;
import dev.lanelight.internal.ir.Port;
import dev.lanelight.internal.ir.Program;
import dev.lanelight.internal.support.Workers;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The reference backend. It runs a plan in the plainest way: every triangle in order, and then every pass on every
 * pixel.
 */
public final class ReferenceDevice implements Device {
    /** The most pixels in one band, which bounds the memory that render targets take. */
    private static final int MAX_BAND_PIXELS = 1 << 17;

    private static final int ROWS_PER_JOB = 4096;

    private final Workers workers;

    public ReferenceDevice(int threads) {
        workers = new Workers(threads);
    }

    @Override
    public String name() {
        return "scalar interpreter on " + System.getProperty("os.arch");
    }

    @Override
    public int vectorBits() {
        return 0;
    }

    @Override
    public int threads() {
        return workers.count();
    }

    @Override
    public int[][] evaluate(Program program, Bindings bindings, int[][] inputs, int rows) {
        return evaluate(program, bindings, inputs, rows, 1);
    }

    @Override
    public int[][] evaluateQuads(Program program, Bindings bindings, int[][] inputs, int rows) {
        return evaluate(program, bindings, inputs, rows, 4);
    }

    private int[][] evaluate(Program program, Bindings bindings, int[][] inputs, int rows, int together) {
        List<Port> ports = program.outputs();
        int[][] outputs = new int[ports.size() + 1][rows];
        workers.forEach(Math.ceilDiv(rows, ROWS_PER_JOB), (worker, job) -> {
            Interpreter function = new Interpreter(program).bind(bindings);
            for (int first = job * ROWS_PER_JOB; first < Math.min(rows, (job + 1) * ROWS_PER_JOB); first += together) {
                runRows(function, inputs, first, together);
                for (int pixel = 0; pixel < together; pixel++) {
                    for (int i = 0; i < ports.size(); i++) {
                        outputs[i][first + pixel] = ports.get(i).kind().canonical(function.get(pixel, ports.get(i)));
                    }
                    outputs[ports.size()][first + pixel] = function.discarded(pixel) ? Op.TRUE : 0;
                }
            }
        });
        return outputs;
    }

    static void runRows(Interpreter function, int[][] inputs, int first, int together) {
        List<Port> ports = function.program().inputs();
        for (int pixel = 0; pixel < together; pixel++) {
            for (int i = 0; i < ports.size(); i++) {
                function.set(pixel, ports.get(i), inputs[i][first + pixel]);
            }
        }
        function.run(together == 1 ? Interpreter.ONE_PIXEL : Interpreter.WHOLE_QUAD);
    }

    @Override
    public void dispatch(List<Dispatch> dispatches) {
        dispatches.forEach(dispatch -> BatchInterpreter.run(dispatch, ComputeObserver.NONE));
    }

    @Override
    public void render(FramePlan plan, Readback readback) {
        render(plan, readback, new PlanObserver(plan, workers, null), Shader::program, program -> null);
    }

    /**
     * Runs a plan with tracing, and discards its pixels. The listener is called, on any thread, for each shader run
     * that recorded variables or a fault.
     */
    public void trace(FramePlan plan, boolean readsVariables, Consumer<Invocation> listener) {
        Map<Shader, Program> programs = new ConcurrentHashMap<>();
        render(
                plan,
                new Readback(),
                new PlanObserver(plan, workers, listener),
                shader -> programs.computeIfAbsent(shader, Shader::traced),
                program -> new Trace(program, readsVariables));
    }

    private void render(
            FramePlan plan,
            Readback readback,
            PlanObserver observer,
            Function<Shader, Program> programs,
            Function<Program, @Nullable Trace> traces) {
        plan.bindKind();
        List<Function<Shader, Interpreter>> interpreters = Stream.generate(
                        () -> newCache(programs.andThen(program -> new Interpreter(program, traces.apply(program)))))
                .limit(workers.count())
                .toList();
        long start = System.nanoTime();
        List<ShadedDraw> opaque = shadeVertices(plan, plan.draws(), interpreters, observer);
        List<ShadedDraw> blended = shadeVertices(plan, plan.blend().draws(), interpreters, observer);
        readback.addTime(plan.timedAs("vertex"), System.nanoTime() - start);

        Region region = plan.region();
        int rows =
                Math.min(Math.ceilDiv(MAX_BAND_PIXELS, region.width()), Math.ceilDiv(region.height(), workers.count()));
        workers.forEach(Math.ceilDiv(region.height(), rows), (worker, i) -> {
            int top = region.y() + i * rows;
            Region area = new Region(region.x(), top, region.width(), Math.min(rows, region.bottom() - top));
            BiConsumer<String, Runnable> timer = (stage, work) -> timed(plan.timedAs(stage), readback, work);
            if (plan.drawing() == FramePlan.Drawing.RESAMPLED) {
                new BandResampler(plan, area, interpreters.get(worker), observer)
                        .render(opaque, blended, timer, readback);
                return;
            }
            Band band = new Band(area, plan.targets());
            band.load(plan);
            new BandRenderer(plan, band, interpreters.get(worker), observer, Sample.CENTRE)
                    .render(opaque, blended, timer);
            band.store(plan);
            band.copyTo(readback, plan);
        });
    }

    private List<ShadedDraw> shadeVertices(
            FramePlan plan, List<Draw> draws, List<Function<Shader, Interpreter>> interpreters, PlanObserver observer) {
        ShadedDraw[] geometry = new ShadedDraw[draws.size()];
        workers.forEach(
                geometry.length,
                (worker, i) -> geometry[i] = new ShadedDraw(
                        draws.get(i),
                        new DrawBindings().of(plan, draws.get(i)),
                        interpreters.get(worker).apply(draws.get(i).surface().vertex),
                        observer));
        return List.of(geometry);
    }

    private static Function<Shader, Interpreter> newCache(Function<Shader, Interpreter> make) {
        Map<Shader, Interpreter> known = new HashMap<>();
        return shader -> known.computeIfAbsent(shader, make);
    }

    private void timed(String pass, Readback readback, Runnable work) {
        long start = System.nanoTime();
        work.run();
        synchronized (workers) {
            readback.addTime(pass, (System.nanoTime() - start) / workers.count());
        }
    }

    @Override
    public void close() {
        workers.close();
    }
}
