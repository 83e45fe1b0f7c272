package dev.lanelight.internal.gl;

import static org.lwjgl.opengl.GL41C.GL_RENDERER;
import static org.lwjgl.opengl.GL41C.GL_VERSION;
import static org.lwjgl.opengl.GL41C.glGetString;

import dev.lanelight.internal.backend.Devices;
import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.device.Device;
import dev.lanelight.internal.device.Dispatch;
import dev.lanelight.internal.device.FrameCost;
import dev.lanelight.internal.device.FramePlan;
import dev.lanelight.internal.device.Readback;
import dev.lanelight.internal.hlsl.MathSource;
import dev.lanelight.internal.ir.Program;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The OpenGL backend. Its lookup tables and filtered environments come from a CPU backend, so that all backends use the
 * same ones.
 */
final class GlDevice implements Device {
    private final int threads;
    private final GlContext context;
    private final String name;
    private final FrameRenderer frames;
    private final FunctionRunner functions;
    private final FunctionRunner quads;
    private final DispatchRunner compute;
    private @Nullable Device cpu;

    GlDevice(int requestedThreads) {
        threads = Llvmpipe.configure(requestedThreads);
        context = new GlContext();
        name = context.call(() -> glGetString(GL_RENDERER) + ", OpenGL " + glGetString(GL_VERSION));
        Uploads uploads = context.call(Uploads::new);
        frames = context.call(() -> new FrameRenderer(uploads));
        functions = context.call(() -> new FunctionRunner(uploads, false));
        quads = context.call(() -> new FunctionRunner(uploads, true));
        compute = new DispatchRunner(uploads);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public int vectorBits() {
        return 0;
    }

    @Override
    public int threads() {
        return threads;
    }

    @Override
    public MathSource math() {
        return MathSource.DRIVER;
    }

    @Override
    public Device exact() {
        if (cpu == null) {
            cpu = Devices.open(Devices.fastestCpu(), threads);
        }
        return cpu;
    }

    @Override
    public int[][] evaluate(Program program, Bindings bindings, int[][] inputs, int rows) {
        return context.call(() -> functions.run(program, bindings, inputs, rows));
    }

    @Override
    public int[][] evaluateQuads(Program program, Bindings bindings, int[][] inputs, int rows) {
        return context.call(() -> quads.run(program, bindings, inputs, rows));
    }

    @Override
    public void dispatch(List<Dispatch> dispatches) {
        context.run(() -> compute.run(dispatches));
    }

    @Override
    public void startFrame() {
        context.run(frames::startFrame);
    }

    @Override
    public void render(FramePlan plan, Readback readback) {
        FrameCost.current().add(context.call(() -> {
            FrameCost onContextThread = FrameCost.begin();
            frames.render(plan, readback);
            return onContextThread;
        }));
    }

    @Override
    public void close() {
        context.close();
        if (cpu != null) {
            cpu.close();
        }
    }
}
