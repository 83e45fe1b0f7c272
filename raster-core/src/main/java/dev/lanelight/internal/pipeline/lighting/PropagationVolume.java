package dev.lanelight.internal.pipeline.lighting;

import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.device.FramePlan;
import dev.lanelight.internal.device.Region;
import dev.lanelight.internal.device.Target;
import dev.lanelight.internal.device.View;
import dev.lanelight.internal.pipeline.cache.IdentityKey;
import dev.lanelight.internal.pipeline.graph.FrameResources;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.mesh.Bounds;
import dev.lanelight.internal.scene.settings.SceneSettings;
import dev.lanelight.internal.scene.settings.Settings;
import dev.lanelight.internal.shading.Permutation;
import dev.lanelight.internal.texture.TexelFormat;
import dev.lanelight.internal.texture.TextureData;
import java.util.List;
import java.util.Optional;
import org.joml.Matrix4d;
import org.joml.Vector3d;
import org.joml.Vector3ic;

/** Injects the light of the reflective shadow maps into a grid, propagates it, and binds the result. It leaves another view bound. */
record PropagationVolume(Lighting lighting, FrameResources resources) {
    /** Light moves about 0.6 cells in a step, so with this many steps for each cell it crosses the volume more than twice. */
    private static final int STEPS_PER_CELL = 4;

    private static final int SMOOTHING_STEPS = 4;

    void render() {
        SceneData scene = lighting.request.scene();
        SceneSettings settings = scene.settings();
        int longestSide = settings.get(Settings.BOUNCE_CELLS);
        Optional<Bounds> box = settings.find(Settings.BOUNCE_SIZE)
                .map(size -> Bounds.UNIT_CUBE.transformed(new Matrix4d()
                        .translation(settings.get(Settings.BOUNCE_POSITION))
                        .scale(size)));
        GeometryVolume volume = resources.cache.get(
                GeometryVolume.class,
                List.of(new IdentityKey(scene.objects()), box, longestSide),
                () -> GeometryVolume.of(scene, box.orElse(null), longestSide));
        Vector3ic counts = volume.counts();
        Bindings inputs = new ReflectiveShadowMaps(lighting, volume, resources)
                .render()
                .bind(volume.blocked().length, new Bindings(resources.bindings))
                .bind("BlockedLinks", volume.blocked())
                .bind("LinkSurfaces", volume.surfaces());
        resources
                .binder
                .bind("Lighting/PropagationVolume.hlsl", "PropagationVolume")
                .set(
                        "BounceOrigin",
                        new Vector3d(volume.origin())
                                .sub(lighting.request.view().camera().eye()),
                        View.CENTIMETRES)
                .set("BounceCellSize", volume.cellSize() * View.CENTIMETRES)
                .set("BounceCells", counts.x(), counts.y(), counts.z())
                .set("BounceIntensity", settings.get(Settings.BOUNCE_INTENSITY))
                .set(
                        "BounceReflectance",
                        settings.find(Settings.BOUNCE_REFLECTANCE).orElse(-1.0));
        TextureData injected = texture("injected light", counts);
        resources.runner.run(plan("InjectPS", inputs, injected));
        inputs.bind("InjectedLight", injected);
        TextureData half =
                repeat("PropagatePS", STEPS_PER_CELL * longestSide / 2, injected, inputs, "half-way light", counts);
        TextureData most = repeat("PropagatePS", STEPS_PER_CELL * longestSide / 4, half, inputs, "later light", counts);
        TextureData last = repeat("PropagatePS", STEPS_PER_CELL * longestSide / 4, most, inputs, "last light", counts);
        TextureData all = repeat(
                "ExtrapolatePS",
                1,
                last,
                inputs.bind("HalfWayLight", half).bind("LaterLight", most),
                "all light",
                counts);
        resources.bindings.bind(
                "BouncedLight", repeat("SmoothPS", SMOOTHING_STEPS, all, inputs, "smoothed light", counts));
    }

    /** Runs a shader several times, each time on its last result, and returns the final one in the texture of a name. */
    private TextureData repeat(
            String entry, int steps, TextureData start, Bindings inputs, String name, Vector3ic counts) {
        List<TextureData> textures = List.of(texture(name, counts), texture("spare light", counts));
        List<FramePlan> plans =
                textures.stream().map(output -> plan(entry, inputs, output)).toList();
        for (int left = steps - 1; left >= 0; left--) {
            inputs.bind("BouncedLight", left == steps - 1 ? start : textures.get(1 - left % 2));
            resources.runner.run(plans.get(left % 2));
        }
        return textures.getFirst();
    }

    private TextureData texture(String name, Vector3ic counts) {
        return resources.cache.texture(name, TexelFormat.RGBA32F, 3 * counts.x(), counts.y() * counts.z());
    }

    private FramePlan plan(String entry, Bindings inputs, TextureData output) {
        return resources.runner.fill(
                "bounce",
                Permutation.pass("PropagateLight").shader(entry),
                inputs,
                new Region(0, 0, output.width(0), output.height(0)),
                Target.Format.RGBA32F,
                output);
    }
}
