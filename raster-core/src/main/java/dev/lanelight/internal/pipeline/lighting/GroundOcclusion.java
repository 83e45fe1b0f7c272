package dev.lanelight.internal.pipeline.lighting;

import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.device.Region;
import dev.lanelight.internal.device.Target;
import dev.lanelight.internal.pipeline.cache.IdentityKey;
import dev.lanelight.internal.pipeline.geometry.DepthRenderer;
import dev.lanelight.internal.pipeline.graph.FrameResources;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.settings.SceneSettings;
import dev.lanelight.internal.scene.settings.Settings;
import dev.lanelight.internal.shading.HostConstants;
import dev.lanelight.internal.shading.Permutation;
import dev.lanelight.internal.texture.TexelFormat;
import dev.lanelight.internal.texture.TextureData;
import java.util.List;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/**
 * The shadow that the environment casts on the ground. It takes dozens of shadow maps and does not depend on the view, so it is
 * kept for as long as the scene and the environment stay as they are.
 */
final class GroundOcclusion {
    private static final int BEAMS = 36;
    private static final int MAP_SIDE = 256;

    /** The step between the taps of the greatest softness, as a fraction of the ground's radius. */
    private static final double WIDEST_SOFTENING_STEP = 0.06;

    private record Key(
            IdentityKey objects, IdentityKey sky, double rotation, double seconds, boolean tinted, double softness) {}

    private final SkyBeams beams;
    private final ShadowAtlas atlas;
    private final int[] words;
    private final TextureData occlusion =
            TextureData.plain(TexelFormat.R32F, HostConstants.GROUND_TEXELS, HostConstants.GROUND_TEXELS);

    /**
     * Returns the ground's occlusion, and renders it if it is not cached. The ground's constants must be bound already.
     */
    static GroundOcclusion of(
            SceneData scene, Vector3dc centre, SkyLight sky, boolean tinted, FrameResources resources) {
        Key key = new Key(
                new IdentityKey(scene.objects()),
                new IdentityKey(sky),
                scene.settings().skyRotation(),
                scene.readsTime() ? scene.clock().now() : 0,
                tinted,
                scene.settings().get(Settings.GROUND_SOFTNESS));
        return resources.cache.get(
                GroundOcclusion.class, key, () -> new GroundOcclusion(scene, centre, sky, tinted, resources));
    }

    private GroundOcclusion(SceneData scene, Vector3dc centre, SkyLight sky, boolean tinted, FrameResources resources) {
        double softness = scene.settings().get(Settings.GROUND_SOFTNESS);
        beams = new SkyBeams(beamsFromAbove(sky, scene.settings(), softness > 0), MAP_SIDE);
        atlas = ShadowAtlas.of(
                tinted, (_, format) -> TextureData.plain(format, beams.atlasWidth(), beams.atlasHeight()));
        words = beams.render(new DepthRenderer("ground", scene, resources), atlas, scene.bounds(), centre);
        Bindings inputs = new Bindings(resources.bindings);
        bind(inputs);
        Permutation file = Permutation.pass("GroundOcclusion").when(tinted, "HAS_TINTED_SHADOWS");
        for (String entry : List.of("LayersPS", "BlurAcrossPS")) {
            inputs.bind(
                    "LayersTexture",
                    resources.runner.compute(
                            "ground " + entry,
                            "ground",
                            file.shader(entry),
                            inputs,
                            Target.Format.RGB10A2,
                            HostConstants.GROUND_TEXELS,
                            HostConstants.GROUND_TEXELS));
        }
        resources.runner.run(resources.runner.fill(
                "ground",
                file.shader("BlurDownPS"),
                inputs,
                new Region(0, 0, HostConstants.GROUND_TEXELS, HostConstants.GROUND_TEXELS),
                Target.Format.R32F,
                occlusion));
        if (softness > 0) {
            soften(softness, file, inputs, resources);
        }
    }

    /** Blurs the map in three rounds with growing steps, each of which fills the gaps between the taps of the next. */
    private void soften(double softness, Permutation file, Bindings inputs, FrameResources resources) {
        int side = HostConstants.GROUND_TEXELS;
        TextureData across = resources.cache.texture("softened ground", TexelFormat.R32F, side, side);
        for (int divisor = 9; divisor >= 1; divisor /= 3) {
            int step = Float.floatToIntBits((float) (WIDEST_SOFTENING_STEP * softness / divisor));
            for (int axis = 0; axis < 2; axis++) {
                Bindings pass = new Bindings(inputs)
                        .bind("UnsoftenedTexture", axis == 0 ? occlusion : across)
                        .bind("SofteningStep", axis == 0 ? new int[] {step, 0} : new int[] {0, step});
                resources.runner.run(resources.runner.fill(
                        "ground",
                        file.shader("SoftenPS"),
                        pass,
                        new Region(0, 0, side, side),
                        Target.Format.R32F,
                        axis == 0 ? across : occlusion));
            }
        }
    }

    /** Returns beams whose powers are their shares of the light on a level surface, in each colour. Sharp beams bypass the map, so there are none if it is to be softened. */
    private static List<SkyBeams.Beam> beamsFromAbove(SkyLight sky, SceneSettings settings, boolean softened) {
        List<SkyPatch> above = sky.patches().stream()
                .filter(patch -> patch.direction().y() > 0)
                .map(patch -> patch.times(patch.direction().y()))
                .toList();
        Vector3d total = new Vector3d(SkyPatch.union(above).power()).add(1e-30, 1e-30, 1e-30);
        return SkyPartition.split(above, BEAMS).stream()
                .map(SkyPatch::union)
                .map(patch -> new SkyBeams.Beam(
                        SkyBeams.toWorld(patch.direction(), settings),
                        new Vector3d(patch.power()).div(total),
                        softened ? Math.max(patch.variance(), SkyBeams.LEAST_SOFT_VARIANCE) : patch.variance(),
                        0))
                .toList();
    }

    void bind(Bindings bindings) {
        atlas.bind(
                "GroundShadow",
                bindings.bind("GroundBeams", words)
                        .bind("NumGroundBeams", new int[] {beams.count()})
                        .bind("NumSharpGroundBeams", new int[] {beams.sharpCount()})
                        .bind("GroundOcclusionTexture", occlusion));
    }
}
