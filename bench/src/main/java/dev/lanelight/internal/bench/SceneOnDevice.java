package dev.lanelight.internal.bench;

import static java.util.Objects.requireNonNull;

import dev.lanelight.Aov;
import dev.lanelight.Camera;
import dev.lanelight.internal.device.Device;
import dev.lanelight.internal.device.Draw;
import dev.lanelight.internal.device.FramePlan;
import dev.lanelight.internal.device.Readback;
import dev.lanelight.internal.device.Region;
import dev.lanelight.internal.device.ScreenPass;
import dev.lanelight.internal.device.Shader;
import dev.lanelight.internal.device.Target;
import dev.lanelight.internal.hlsl.ShaderFile;
import dev.lanelight.internal.ir.Source;
import dev.lanelight.internal.pipeline.FramePlanner;
import dev.lanelight.internal.pipeline.PictureRenderer;
import dev.lanelight.internal.pipeline.request.Request;
import dev.lanelight.internal.pipeline.request.Technique;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.settings.SceneSettings;
import dev.lanelight.internal.shading.ShaderLibrary;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A scene on a device, from which whole frames or single stages can be timed. */
record SceneOnDevice(Device device, SceneData scene, Camera camera, int width, int height, Technique technique) {
    /**
     * How many times a timed screen pass is repeated, so that it stands out from the G-buffer that must be drawn for
     * it.
     */
    static final int REPEATS = 4;

    SceneOnDevice with(UnaryOperator<SceneSettings> change) {
        return new SceneOnDevice(device, scene.with(change), camera, width, height, technique);
    }

    Runnable frame() {
        PictureRenderer renderer = new PictureRenderer(device);
        Readback readback = new Readback();
        readback.packed().put(Target.display(Aov.COLOR), new int[width * height]);
        return () -> renderer.render(request(), readback);
    }

    Runnable stereoFrame() {
        PictureRenderer renderer = new PictureRenderer(device);
        Readback readback = new Readback();
        readback.packed().put(Target.display(Aov.COLOR), new int[2 * width * height]);
        return () -> renderer.renderStereo(request(), 0.064, readback);
    }

    /**
     * Returns work that runs only the base pass. If {@code entry} is not null, that function of {@code Stages.hlsl}
     * replaces the pixel shader.
     */
    Runnable basePass(@Nullable String entry, int targets) {
        FramePlan plan = plan();
        Shader pixel = entry == null
                ? null
                : new Shader(
                        ShaderFile.parse(
                                requireNonNull(Source.fromResource(
                                        SceneOnDevice.class.getResourceAsStream("Stages.hlsl"), "Stages.hlsl")),
                                Map.of(),
                                ShaderLibrary::include),
                        entry);
        Draw.Surface original = plan.draws().getFirst().surface();
        Draw.Surface surface =
                pixel == null ? original : new Draw.Surface(original.vertex, pixel, original.bindings, false);
        List<Draw> draws = plan.draws().stream()
                .map(draw -> new Draw(
                        draw.object(), draw.number(), draw.mesh(), surface, draw.bindings(), draw.primitive(), false))
                .toList();
        return run(
                plan,
                draws,
                plan.gBuffer().subList(0, Math.min(targets, plan.gBuffer().size())),
                List.of());
    }

    /**
     * Returns work that runs the base pass and the screen passes before the named one, and then repeats the named pass.
     */
    Runnable screenPass(String name, int repeats) {
        FramePlan plan = plan();
        List<ScreenPass> passes = new ArrayList<>(plan.passes().stream()
                .takeWhile(pass -> !pass.name().equals(name))
                .toList());
        passes.addAll(Collections.nCopies(repeats, plan.passes().get(passes.size())));
        return run(plan, plan.draws(), plan.gBuffer(), passes);
    }

    private Runnable run(FramePlan plan, List<Draw> draws, List<Target> gBuffer, List<ScreenPass> passes) {
        FramePlan part =
                new FramePlan(plan.view(), plan.region(), draws, gBuffer, passes, plan.bindings(), plan.lights());
        Readback nothing = new Readback();
        return () -> {
            device.startFrame();
            device.render(part, nothing);
        };
    }

    private FramePlan plan() {
        return FramePlanner.plan(request(), device).getFirst();
    }

    private Request request() {
        return Request.of(
                scene, camera, width, height, new Region(0, 0, width, height), Set.of(Aov.COLOR), false, technique);
    }
}
