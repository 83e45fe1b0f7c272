package dev.lanelight.internal.pipeline.geometry;

import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.device.Blend;
import dev.lanelight.internal.device.FramePlan;
import dev.lanelight.internal.device.LightVolumes;
import dev.lanelight.internal.device.Region;
import dev.lanelight.internal.device.Target;
import dev.lanelight.internal.device.Transfers;
import dev.lanelight.internal.device.View;
import dev.lanelight.internal.pipeline.graph.FrameResources;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.shading.Permutation;
import dev.lanelight.internal.support.Workers;
import dev.lanelight.internal.texture.TextureData;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Collects maps that hold only the depth of a scene's objects, such as shadow maps, and has the device draw them all together. */
public final class DepthRenderer {
    private static final Target TINT = new Target("SHADOW_TINT0", Target.Format.RGBA8);

    private final String timedAs;
    private final SceneData scene;
    private final FrameResources resources;
    private final List<Supplier<FramePlan>> depthPlans = new ArrayList<>();
    private final List<Supplier<FramePlan>> tintPlans = new ArrayList<>();

    public DepthRenderer(String timedAs, SceneData scene, FrameResources resources) {
        this.timedAs = timedAs;
        this.scene = scene;
        this.resources = resources;
    }

    public SceneData scene() {
        return scene;
    }

    /** Adds a map of the wanted objects, with the view's top-left corner at the texel (x, y). */
    public void add(View view, Region region, Predicate<SceneObject> wanted, TextureData output, int x, int y) {
        depthPlans.add(plan(Surfaces.Setup.DEPTH, view, region, wanted, Map.of(Target.DEPTH, output), x, y));
    }

    /** Adds a map of the depths of the translucent objects, which also keeps the colour that the nearest one lets through. */
    public void addTints(
            View view,
            Region region,
            Predicate<SceneObject> wanted,
            TextureData depths,
            TextureData tints,
            int x,
            int y) {
        Permutation pass = Permutation.pass("ShadowTint").when(view.isOrthographic(), "ORTHOGRAPHIC");
        tintPlans.add(plan(
                new Surfaces.Setup(pass, List.of(), Surfaces.Purpose.TINT),
                view,
                region,
                wanted,
                Map.of(Target.DEPTH, depths, TINT, tints),
                x,
                y));
    }

    /** Draws all the maps now. */
    public void draw() {
        resources.device.renderTogether(
                cull(Stream.concat(depthPlans.stream(), tintPlans.stream()).toList()), resources.runner.times);
    }

    /** Draws the maps, but lets the device leave out the depths that no shader reads. Those must all go to one texture. */
    public void drawOnDemand() {
        resources.device.renderOnDemand(cull(depthPlans), resources.runner.times);
        resources.device.renderTogether(cull(tintPlans), resources.runner.times);
    }

    private List<FramePlan> cull(List<Supplier<FramePlan>> pending) {
        FramePlan[] plans = new FramePlan[pending.size()];
        resources.device.forEach(plans.length, i -> plans[i] = pending.get(i).get());
        return List.of(plans);
    }

    /** Returns a plan but for the culling of its draws, which any thread may do. */
    private Supplier<FramePlan> plan(
            Surfaces.Setup setup,
            View view,
            Region region,
            Predicate<SceneObject> wanted,
            Map<Target, TextureData> outputs,
            int x,
            int y) {
        Workers.stopIfInterrupted(Thread.currentThread());
        Bindings bindings = new Bindings(resources.bindings);
        resources.binder.bindView(view, scene, bindings);
        DrawList draws = DrawList.of(scene, setup, resources);
        return () -> new FramePlan(
                timedAs,
                view,
                region,
                draws.seenFrom(view, region, wanted),
                outputs.containsKey(TINT) ? List.of(TINT) : List.of(),
                List.of(),
                bindings,
                LightVolumes.none(view),
                new Transfers(Map.of(), outputs, x + region.x(), y + region.y()),
                FramePlan.Drawing.WHOLE,
                Blend.NONE);
    }
}
