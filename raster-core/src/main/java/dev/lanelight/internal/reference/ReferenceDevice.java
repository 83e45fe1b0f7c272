package dev.lanelight.internal.reference;

import dev.lanelight.internal.frame.Bindings;
import dev.lanelight.internal.frame.Device;
import dev.lanelight.internal.frame.Draw;
import dev.lanelight.internal.frame.FramePlan;
import dev.lanelight.internal.frame.Readback;
import dev.lanelight.internal.frame.Region;
import dev.lanelight.internal.frame.Sample;
import dev.lanelight.internal.frame.ScreenPass;
import dev.lanelight.internal.frame.Shader;
import dev.lanelight.internal.frame.Workers;
import dev.lanelight.internal.ir.Op;
import dev.lanelight.internal.ir.Port;
import dev.lanelight.internal.ir.Program;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** Runs a plan in the plainest way: every triangle in order, then every pass on every pixel. */
public final class ReferenceDevice implements Device {
    /** Bounds the memory that render targets take. */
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
        List<Port> ports = program.outputs();
        int[][] outputs = new int[ports.size() + 1][rows];
        workers.forEach(Math.ceilDiv(rows, ROWS_PER_JOB), (worker, job) -> {
            Interpreter function = new Interpreter(program).bind(bindings);
            for (int row = job * ROWS_PER_JOB; row < Math.min(rows, (job + 1) * ROWS_PER_JOB); row++) {
                for (int i = 0; i < program.inputs().size(); i++) {
                    function.set(0, program.inputs().get(i), inputs[i][row]);
                }
                function.run(Interpreter.ONE_PIXEL);
                for (int i = 0; i < ports.size(); i++) {
                    outputs[i][row] = ports.get(i).kind().canonical(function.get(0, ports.get(i)));
                }
                outputs[ports.size()][row] = function.discarded(0) ? Op.TRUE : 0;
            }
        });
        return outputs;
    }

    @Override
    public void render(FramePlan plan, Readback readback) {
        List<Function<Shader, Interpreter>> interpreters = Stream.generate(ReferenceDevice::newCache)
                .limit(workers.count())
                .toList();
        long start = System.nanoTime();
        List<Geometry> opaque = shadeVertices(plan.draws(), interpreters);
        List<Geometry> blended = shadeVertices(plan.blend().draws(), interpreters);
        readback.addTime(plan.timedAs("vertex"), System.nanoTime() - start);

        Region region = plan.region();
        int rows =
                Math.min(Math.ceilDiv(MAX_BAND_PIXELS, region.width()), Math.ceilDiv(region.height(), workers.count()));
        workers.forEach(Math.ceilDiv(region.height(), rows), (worker, i) -> {
            int top = region.y() + i * rows;
            Band band = new Band(
                    new Region(region.x(), top, region.width(), Math.min(rows, region.bottom() - top)), plan.targets());
            BandRenderer renderer = new BandRenderer(plan, band, interpreters.get(worker), Sample.CENTRE);
            band.load(plan);
            timed(plan.timedAs("basePass"), readback, () -> renderer.drawOpaque(opaque));
            for (int index = 0; index <= plan.passes().size(); index++) {
                if (index == plan.blend().beforePass()) {
                    timed(plan.timedAs("translucency"), readback, () -> renderer.drawBlended(blended));
                }
                if (index < plan.passes().size()) {
                    ScreenPass pass = plan.passes().get(index);
                    timed(plan.timedAs(pass.name()), readback, () -> renderer.run(pass));
                }
            }
            band.store(plan);
            band.copyTo(readback, plan);
        });
    }

    private List<Geometry> shadeVertices(List<Draw> draws, List<Function<Shader, Interpreter>> interpreters) {
        Geometry[] geometry = new Geometry[draws.size()];
        workers.forEach(
                geometry.length,
                (worker, i) -> geometry[i] = new Geometry(
                        draws.get(i),
                        interpreters.get(worker).apply(draws.get(i).surface().vertex)));
        return List.of(geometry);
    }

    private static Function<Shader, Interpreter> newCache() {
        Map<Shader, Interpreter> known = new HashMap<>();
        return shader -> known.computeIfAbsent(shader, key -> new Interpreter(key.program()));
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
