package dev.lanelight.internal.pipeline.lighting;

import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.device.Constants;
import dev.lanelight.internal.device.Target;
import dev.lanelight.internal.device.View;
import dev.lanelight.internal.pipeline.graph.FrameResources;
import dev.lanelight.internal.pipeline.request.Effects;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.environment.Clouds;
import dev.lanelight.internal.scene.environment.Fog;
import dev.lanelight.internal.scene.environment.SceneSettings;
import dev.lanelight.internal.shading.Permutation;
import dev.lanelight.internal.texture.TextureData;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/** Binds the height fog and the clouds, and renders the grid of volumetric fog. */
final class FogSetup {
    private static final String FILE = "Fog/Settings.hlsl";
    private static final double CM = View.CENTIMETRES;

    /**
     * The number of depth slices in the volumetric fog's grid, which must match the HLSL. They are summed in two passes
     * of eight.
     */
    private static final int SLICES = 64;

    private FogSetup() {}

    /** Binds the fog for a frame, and returns the switches for the shaders that apply it. */
    static Permutation prepare(Lighting lighting, Effects effects, FrameResources resources) {
        SceneData scene = lighting.request.scene();
        SceneSettings settings = scene.settings();
        Vector3dc eye = lighting.request.view().camera().eye();
        Constants constants = resources.binder.bind(FILE, "Fog");
        scene.sun().ifPresent(sun -> constants.set("ToSun", sun.direction(), -1).set("SunIlluminance", sun.color(), 1));
        Permutation switches =
                new Permutation(FILE).define("HAS_FOG", 1).when(settings.atmosphere != null, "HAS_ATMOSPHERE");
        Clouds clouds = settings.clouds;
        if (clouds != null) {
            switches.define("HAS_CLOUDS", 1);
            Vector3d drift =
                    new Vector3d(eye).fma(-scene.clock().now(), clouds.wind()).div(clouds.size());
            constants
                    .set("CloudHeight", (clouds.height() - eye.y()) * CM)
                    .set("CloudCoverage", clouds.coverage())
                    .set("CloudOpticalDepth", clouds.opticalDepth())
                    .set("CloudScale", 1 / (clouds.size() * CM))
                    .set("CloudOrigin", drift.x, drift.z);
        }
        Fog fog = settings.fog;
        if (fog != null) {
            switches.define("FOG_LAYERS", fog.layers().size()).when(fog.perVertex(), "FOG_PER_VERTEX");
            describe(fog, scene.sun().isPresent(), eye, constants);
            if (fog.volumetric() != null && !scene.dynamicLights().isEmpty()) {
                renderVolume(
                        fog.volumetric(),
                        lighting,
                        effects.pass("VolumetricFog").with(switches),
                        constants,
                        resources);
                switches.define("HAS_VOLUMETRIC_FOG", 1);
            }
        }
        return switches;
    }

    private static void describe(Fog fog, boolean hasSun, Vector3dc eye, Constants constants) {
        double[] layers = fog.layers().stream()
                .flatMapToDouble(layer ->
                        DoubleStream.of(layer.density() / CM, layer.falloff() / CM, (layer.height() - eye.y()) * CM))
                .toArray();
        constants
                .set("FogLayers", Arrays.copyOf(layers, 6))
                .set("FogColor", fog.color(), 1)
                .set("FogStartDistance", fog.startDistance() * CM)
                .set("FogCutoffDistance", fog.cutoffDistance() * CM)
                .set("FogMinTransmittance", 1 - fog.maxOpacity())
                .set("FogSunColor", fog.sunColor(), hasSun ? 1 : 0)
                .set("FogSunExponent", fog.sunExponent())
                .set("FogSunStartDistance", fog.sunStartDistance() * CM);
    }

    /**
     * Renders the light that the fog scatters into a grid of frustum-aligned cells. The grid always covers the whole
     * picture, whatever the region, and its slices are stacked vertically in one texture.
     */
    private static void renderVolume(
            Fog.Volumetric volumetric,
            Lighting lighting,
            Permutation file,
            Constants constants,
            FrameResources resources) {
        View view = lighting.request.view();
        double cellsPerPixel = Math.min(1 / 3.0, Math.min(160.0 / view.width(), 120.0 / view.height()));
        int width = (int) Math.ceil(view.width() * cellsPerPixel);
        int height = (int) Math.ceil(view.height() * cellsPerPixel);
        constants
                .set("FogGridSize", width, height)
                .set("FogGridDepth", volumetric.distance() > 0 ? volumetric.distance() * CM : view.sceneDepths()[1])
                .set("FogAlbedo", volumetric.albedo(), 1)
                .set("FogAnisotropy", volumetric.anisotropy());
        TextureData sums = resources.runner.compute(
                "fog",
                "fog",
                lighting.lit(file, "ScatterPS"),
                resources.bindings,
                Target.Format.RGBA32F,
                width,
                height * SLICES);
        for (int stride = 1; stride < SLICES; stride *= 8) {
            Bindings inputs =
                    new Bindings(resources.bindings).bind("FogGrid", sums).bind("SliceStride", new int[] {stride});
            sums = resources.runner.compute(
                    "fog " + stride,
                    "fog",
                    file.shader("SumPS"),
                    inputs,
                    Target.Format.RGBA32F,
                    width,
                    height * SLICES);
        }
        resources.bindings.bind("FogGrid", sums);
    }
}
