package dev.lanelight.internal.reference;

import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.device.Clipper;
import dev.lanelight.internal.device.Draw;
import dev.lanelight.internal.device.FramePlan;
import dev.lanelight.internal.device.Sample;
import dev.lanelight.internal.device.ScreenPass;
import dev.lanelight.internal.device.Shader;
import dev.lanelight.internal.device.Target;
import dev.lanelight.internal.ir.Op;
import dev.lanelight.internal.ir.Port;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** Draws triangles into one band, a 2×2 quad of pixels at a time, and runs screen passes on it. */
final class BandRenderer {
    private final FramePlan plan;
    private final Band band;
    private final Function<Shader, Interpreter> interpreters;
    private final PlanObserver observer;

    private final Sample sample;

    /** The point of each pixel at which shaders run. Multisampling tests coverage at {@link #sample}, but shades the centre. */
    private final Sample shaded;

    private int trianglesSoFar;

    BandRenderer(
            FramePlan plan,
            Band band,
            Function<Shader, Interpreter> interpreters,
            PlanObserver observer,
            Sample sample) {
        this.observer = observer;
        this.plan = plan;
        this.band = band;
        this.interpreters = interpreters;
        this.sample = sample;
        shaded = plan.drawing() == FramePlan.Drawing.MULTISAMPLED ? Sample.CENTRE : sample;
    }

    /** Runs the plan's draws and passes in order. {@code timer} runs each stage, and is given its name. */
    void render(List<ShadedDraw> opaque, List<ShadedDraw> blended, BiConsumer<String, Runnable> timer) {
        timer.accept("basePass", () -> drawOpaque(opaque));
        for (int index = 0; index <= plan.passes().size(); index++) {
            if (index == plan.blend().beforePass()) {
                timer.accept("translucency", () -> drawBlended(blended));
            }
            if (index < plan.passes().size()) {
                ScreenPass pass = plan.passes().get(index);
                timer.accept(pass.name(), () -> run(pass));
            }
        }
    }

    void drawOpaque(List<ShadedDraw> draws) {
        if (plan.drawing() != FramePlan.Drawing.MULTISAMPLED) {
            draws.forEach(geometry -> draw(geometry, false));
            return;
        }
        List<Band> samples = new ArrayList<>();
        for (Sample each : Sample.FOUR) {
            samples.add(new Band(band.area, List.of(Target.DEPTH, plan.gBuffer().getFirst())));
            BandRenderer renderer = new BandRenderer(plan, samples.getLast(), interpreters, observer, each);
            draws.forEach(geometry -> renderer.draw(geometry, false));
        }
        band.resolve(samples, plan.gBuffer().getFirst());
    }

    private void drawBlended(List<ShadedDraw> draws) {
        draws.forEach(geometry -> draw(geometry, true));
        band.blendFragments(plan.blend().color());
    }

    /**
     * Returns a shader's interpreter with its resources bound. It gets every light, because the reference backend culls
     * none.
     */
    private Interpreter interpreter(Shader shader, Bindings bindings) {
        return interpreters.apply(shader).bind(plan.lights().fullList().bindOver(bindings));
    }

    private void draw(ShadedDraw geometry, boolean blends) {
        Draw draw = geometry.draw;
        Interpreter shader = interpreter(draw.surface().pixel, geometry.bindings);
        geometry.forEachTriangle(new Clipper(plan.width(), plan.height()), (triangle, number) -> {
            observer.poll();
            trianglesSoFar++;
            boolean front = (triangle.area() < 0) != draw.mirrored();
            if (triangle.area() == 0 || !draw.shows(front)) {
                return;
            }
            for (int y = Math.max(triangle.top(), band.area.y()) & ~1;
                    y <= Math.min(triangle.bottom(), band.area.bottom() - 1);
                    y += 2) {
                for (int x = Math.max(triangle.left(), band.area.x()) & ~1;
                        x <= Math.min(triangle.right(), band.area.right() - 1);
                        x += 2) {
                    int drawn = drawQuad(triangle, front, shader, x, y, blends);
                    for (int pixel = 0; shader.trace != null && pixel < 4; pixel++) {
                        if ((drawn >> pixel & 1) != 0
                                && (blends || !plan.shaded().isEmpty())) {
                            observer.surface(
                                    shader,
                                    pixel,
                                    new Invocation.Site(
                                            blends ? Invocation.TRANSLUCENCY : Invocation.BASE_PASS,
                                            x + pixel % 2,
                                            y + pixel / 2,
                                            draw,
                                            number,
                                            triangle.depth(x + pixel % 2, y + pixel / 2, sample)),
                                    band);
                        }
                    }
                }
            }
        });
    }

    /** Tests, shades and writes one 2×2 quad of a triangle, and returns a mask of the pixels that it changed. */
    private int drawQuad(Triangle triangle, boolean front, Interpreter shader, int left, int top, boolean blends) {
        int visible = 0;
        for (int pixel = 0; pixel < 4; pixel++) {
            int x = left + pixel % 2;
            int y = top + pixel / 2;
            visible |= band.contains(x, y)
                            && !band.isSkipped(x, y)
                            && triangle.covers(x, y, sample)
                            && band.passesDepth(x, y, triangle.depth(x, y, sample))
                    ? 1 << pixel
                    : 0;
        }
        if (visible != 0
                && (blends
                        || shader.program().decidesVisibility()
                        || !plan.shaded().isEmpty())) {
            shade(triangle, front, shader, left, top, visible);
        }
        for (int pixel = 0; pixel < 4; pixel++) {
            int x = left + pixel % 2;
            int y = top + pixel / 2;
            float z = (visible >> pixel & 1) == 0 || !isKept(shader, pixel) ? Float.NaN : triangle.depth(x, y, sample);
            z = blends ? z : depth(z, shader, pixel);
            if (Float.isNaN(z) || !band.passesDepth(x, y, z)) {
                visible &= ~(1 << pixel);
                continue;
            }
            if (blends) {
                band.addFragment(shader, pixel, x, y, z);
            } else {
                band.cover(x, y, z, trianglesSoFar);
                band.write(plan.shaded(), shader, pixel, x, y);
            }
        }
        return visible;
    }

    private boolean isKept(Interpreter shader, int pixel) {
        int coverage = shader.program().coverageOutput();
        return !shader.discarded(pixel)
                && (coverage < 0
                        || sample.isIn(
                                shader.get(pixel, shader.program().outputs().get(coverage))));
    }

    private void shade(Triangle triangle, boolean front, Interpreter shader, int left, int top, int visible) {
        List<Port> inputs = shader.program().inputs();
        for (int pixel = 0; pixel < 4; pixel++) {
            int x = left + pixel % 2;
            int y = top + pixel / 2;
            triangle.moveTo(x, y, shaded);
            for (int i = 0; i < inputs.size(); i++) {
                Port input = inputs.get(i);
                shader.set(
                        pixel,
                        input,
                        input.semantic().equals(Port.FRONT_FACE)
                                ? (front ? Op.TRUE : 0)
                                : Float.floatToRawIntBits(
                                        interpolant(triangle, input, ShadedDraw.FIRST_INTERPOLANT + i, x, y)));
            }
        }
        shader.run(shader.hasDerivatives() ? Interpreter.WHOLE_QUAD : visible);
    }

    private static float depth(float rasterized, Interpreter shader, int pixel) {
        int output = shader.program().depthOutput();
        float written = output < 0
                ? rasterized
                : Float.intBitsToFloat(
                        shader.get(pixel, shader.program().outputs().get(output)));
        return written < rasterized ? written : rasterized;
    }

    private float interpolant(Triangle triangle, Port input, int value, int x, int y) {
        if (!input.semantic().equals(Port.POSITION)) {
            return input.flat() ? triangle.flat(value) : triangle.interpolate(value);
        }
        return switch (input.component()) {
            case 0 -> position(x, shaded.x());
            case 1 -> position(y, shaded.y());
            case 2 -> triangle.positionZ();
            default -> triangle.positionW();
        };
    }

    private void run(ScreenPass pass) {
        Interpreter shader = interpreter(pass.shader(), plan.bindings());
        for (int y = band.area.y(); y < band.area.bottom(); y++) {
            observer.poll();
            for (int x = band.area.x(); x < band.area.right(); x++) {
                if (pass.coverage().includes(band.isCovered(x, y)) && !band.isSkipped(x, y)) {
                    for (Port input : shader.program().inputs()) {
                        shader.set(0, input, Float.floatToRawIntBits(screenInput(input, x, y)));
                    }
                    shader.run(Interpreter.ONE_PIXEL);
                    band.write(pass.outputs(), shader, 0, x, y);
                    if (shader.trace != null) {
                        observer.surface(shader, 0, new Invocation.Site(pass.name(), x, y, null, -1), band);
                    }
                }
            }
        }
    }

    private float screenInput(Port input, int x, int y) {
        if (!input.semantic().equals(Port.POSITION)) {
            return band.read(input, x, y);
        }
        return input.component() == 0
                ? position(x, shaded.x())
                : input.component() == 1 ? position(y, shaded.y()) : input.component() - 2;
    }

    private static float position(int pixel, int subpixels) {
        return pixel + 0.5f + (float) subpixels / Clipper.SUBPIXELS;
    }
}
