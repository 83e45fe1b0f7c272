package dev.lanelight.internal.debug;

import dev.lanelight.Aov;
import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.device.Blend;
import dev.lanelight.internal.device.Device;
import dev.lanelight.internal.device.Dispatch;
import dev.lanelight.internal.device.Draw;
import dev.lanelight.internal.device.FramePlan;
import dev.lanelight.internal.device.Readback;
import dev.lanelight.internal.device.Region;
import dev.lanelight.internal.device.Target;
import dev.lanelight.internal.device.Transfers;
import dev.lanelight.internal.ir.Program;
import dev.lanelight.internal.pipeline.PictureRenderer;
import dev.lanelight.internal.pipeline.request.Request;
import dev.lanelight.internal.reference.ReferenceDevice;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/**
 * A device for debugging. It renders on a fast device, and first runs a region of each main plan on the reference
 * backend with tracing on. The two give the same bits, so the trace explains the picture.
 */
final class TracingDevice implements Device {
    private final Device fast;
    private final ReferenceDevice reference;
    private final BiConsumer<ReferenceDevice, FramePlan> tracer;
    private final Region region;

    /** Makes a device that passes each main plan, cropped to the region, to {@code tracer}. */
    TracingDevice(Device fast, Region region, BiConsumer<ReferenceDevice, FramePlan> tracer) {
        this.fast = fast;
        this.region = region;
        this.tracer = tracer;
        reference = new ReferenceDevice(fast.threads());
    }

    /** Renders the request, and returns its colour buffer. */
    Readback run(Request request) {
        int pixels = request.region().width() * request.region().height();
        Readback readback = new Readback();
        readback.packed().put(Target.display(Aov.COLOR), new int[pixels]);
        readback.floats().put(Target.linear(Aov.COLOR), new float[4 * pixels]);
        new PictureRenderer(this).render(request, readback);
        return readback;
    }

    @Override
    public void render(FramePlan plan, Readback readback) {
        int left = Math.max(region.x(), plan.region().x());
        int top = Math.max(region.y(), plan.region().y());
        Region part = new Region(
                left,
                top,
                Math.min(region.right(), plan.region().right()) - left,
                Math.min(region.bottom(), plan.region().bottom()) - top);
        if (plan.auxiliaryName() == null
                && plan.drawing() != FramePlan.Drawing.PREPASS
                && part.width() > 0
                && part.height() > 0) {
            Transfers loaded = new Transfers(
                    plan.transfers().loaded(),
                    Map.of(),
                    left - plan.region().x(),
                    top - plan.region().y());
            Blend blend = new Blend(
                    seen(plan.blend().draws(), plan, part),
                    plan.blend().color(),
                    plan.blend().beforePass());
            tracer.accept(
                    reference,
                    new FramePlan(
                            null,
                            plan.view(),
                            part,
                            seen(plan.draws(), plan, part),
                            plan.gBuffer(),
                            plan.passes(),
                            plan.bindings(),
                            plan.lights(),
                            loaded,
                            plan.drawing(),
                            blend));
        }
        fast.render(plan, readback);
    }

    private static List<Draw> seen(List<Draw> draws, FramePlan plan, Region part) {
        return draws.stream()
                .filter(draw -> draw.object().mayStray() || plan.view().sees(draw.bounds(), part))
                .toList();
    }

    @Override
    public Device exact() {
        return fast;
    }

    @Override
    public String name() {
        return reference.name();
    }

    @Override
    public int vectorBits() {
        return 0;
    }

    @Override
    public int threads() {
        return fast.threads();
    }

    @Override
    public int[][] evaluate(Program program, Bindings bindings, int[][] inputs, int rows) {
        return fast.evaluate(program, bindings, inputs, rows);
    }

    @Override
    public int[][] evaluateQuads(Program program, Bindings bindings, int[][] inputs, int rows) {
        return fast.evaluateQuads(program, bindings, inputs, rows);
    }

    @Override
    public void dispatch(List<Dispatch> dispatches) {
        fast.dispatch(dispatches);
    }

    /** Closes the reference device. The fast device belongs to the caller, and stays open. */
    @Override
    public void close() {
        reference.close();
    }
}
