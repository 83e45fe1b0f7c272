package dev.lanelight.internal.pipeline.geometry;

import dev.lanelight.internal.device.Blend;
import dev.lanelight.internal.device.Draw;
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
import dev.lanelight.internal.texture.TextureData;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Renders only the depth of a scene's objects into a texture, as for a shadow map. */
public record DepthRenderer(String timedAs, SceneData scene, FrameResources resources) {
    private static final Target TINT = new Target("SHADOW_TINT0", Target.Format.RGBA8);

    /**
     * Draws the wanted objects immediately, with the view's top-left corner at the texel (x, y). It leaves that view bound,
     * so the caller must bind the picture's own view afterwards.
     */
    public void draw(View view, Region region, Predicate<SceneObject> wanted, TextureData output, int x, int y) {
        run(Surfaces.Setup.DEPTH, view, region, wanted, Map.of(Target.DEPTH, output), x, y);
    }

    /** Draws the depths of the translucent objects, and also keeps the colour that the nearest one lets through. */
    public void drawTints(
            View view,
            Region region,
            Predicate<SceneObject> wanted,
            TextureData depths,
            TextureData tints,
            int x,
            int y) {
        Permutation pass = Permutation.pass("ShadowTint").when(view.isOrthographic(), "ORTHOGRAPHIC");
        run(
                new Surfaces.Setup(pass, List.of(), Surfaces.Purpose.TINT),
                view,
                region,
                wanted,
                Map.of(Target.DEPTH, depths, TINT, tints),
                x,
                y);
    }

    private void run(
            Surfaces.Setup setup,
            View view,
            Region region,
            Predicate<SceneObject> wanted,
            Map<Target, TextureData> outputs,
            int x,
            int y) {
        resources.binder.bindView(view, scene);
        List<Draw> draws = DrawList.of(scene, setup, resources).seenFrom(view, region, wanted);
        resources.runner.run(new FramePlan(
                timedAs,
                view,
                region,
                draws,
                outputs.containsKey(TINT) ? List.of(TINT) : List.of(),
                List.of(),
                resources.bindings,
                LightVolumes.none(view),
                new Transfers(Map.of(), outputs, x + region.x(), y + region.y()),
                FramePlan.Drawing.WHOLE,
                Blend.NONE));
    }
}
