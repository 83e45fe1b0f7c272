package dev.lanelight.internal.pipeline.lighting;

import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.device.Constants;
import dev.lanelight.internal.device.Target;
import dev.lanelight.internal.device.View;
import dev.lanelight.internal.pipeline.graph.FrameResources;
import dev.lanelight.internal.pipeline.request.Effects;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.settings.SceneSettings;
import dev.lanelight.internal.scene.settings.Settings;
import dev.lanelight.internal.shading.HostConstants;
import dev.lanelight.internal.shading.Permutation;
import dev.lanelight.internal.texture.TextureData;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/** Binds the height fog and the clouds, and renders the grid of volumetric fog. */
final class FogSetup {
    private static final String FILE = "Fog/Settings.hlsl";
    private static final double CM = View.CENTIMETRES;

    private FogSetup() {}

    /** Binds the fog for a frame, and returns the switches for the shaders that apply it. */
    static Permutation prepare(Lighting lighting, Effects effects, FrameResources resources) {
        SceneData scene = lighting.request.scene();
        SceneSettings settings = scene.settings();
        Vector3dc eye = lighting.request.view().camera().eye();
        Constants constants = resources.binder.bind(FILE, "Fog");
        scene.sun().ifPresent(sun -> constants.set("ToSun", sun.direction(), -1).set("SunIlluminance", sun.color(), 1));
        Permutation switches =
                new Permutation(FILE).define("HAS_FOG", 1).when(settings.get(Settings.ATMOSPHERE), "HAS_ATMOSPHERE");
        if (settings.get(Settings.CLOUDS)) {
            switches.define("HAS_CLOUDS", 1);
            Vector3d drift = new Vector3d(eye)
                    .fma(-scene.clock().now(), settings.get(Settings.CLOUD_WIND))
                    .div(settings.get(Settings.CLOUD_SIZE));
            constants
                    .set("CloudHeight", (settings.get(Settings.CLOUD_HEIGHT) - eye.y()) * CM)
                    .set("CloudCoverage", settings.get(Settings.CLOUD_COVERAGE))
                    .set("CloudOpticalDepth", settings.get(Settings.CLOUD_OPTICAL_DEPTH))
                    .set("CloudScale", 1 / (settings.get(Settings.CLOUD_SIZE) * CM))
                    .set("CloudOrigin", drift.x, drift.z);
        }
        if (settings.get(Settings.FOG)) {
            switches.define("FOG_LAYERS", settings.get(Settings.SECOND_FOG) ? 2 : 1)
                    .when(settings.get(Settings.FOG_PER_VERTEX), "FOG_PER_VERTEX");
            describe(settings, scene.sun().isPresent(), eye, constants);
            if (settings.hasVolumetricFog() && !scene.dynamicLights().isEmpty()) {
                renderVolume(settings, lighting, effects.pass("VolumetricFog").with(switches), constants, resources);
                switches.define("HAS_VOLUMETRIC_FOG", 1);
            }
        }
        return switches;
    }

    private static void describe(SceneSettings settings, boolean hasSun, Vector3dc eye, Constants constants) {
        boolean hasSecond = settings.get(Settings.SECOND_FOG);
        constants
                .set(
                        "FogLayers",
                        settings.get(Settings.FOG_DENSITY) / CM,
                        settings.get(Settings.FOG_FALLOFF) / CM,
                        (settings.get(Settings.FOG_HEIGHT) - eye.y()) * CM,
                        hasSecond ? settings.get(Settings.SECOND_FOG_DENSITY) / CM : 0,
                        hasSecond ? settings.get(Settings.SECOND_FOG_FALLOFF) / CM : 0,
                        hasSecond ? (settings.get(Settings.SECOND_FOG_HEIGHT) - eye.y()) * CM : 0)
                .set("FogColor", settings.get(Settings.FOG_COLOR), 1)
                .set("FogStartDistance", settings.get(Settings.FOG_START) * CM)
                .set("FogCutoffDistance", settings.find(Settings.FOG_CUTOFF).orElse(Double.POSITIVE_INFINITY) * CM)
                .set("FogMinTransmittance", 1 - settings.get(Settings.FOG_MAX_OPACITY))
                .set("FogSunColor", settings.get(Settings.FOG_SUN_COLOR), hasSun ? 1 : 0)
                .set("FogSunExponent", settings.get(Settings.FOG_SUN_EXPONENT))
                .set("FogSunStartDistance", settings.get(Settings.FOG_SUN_START) * CM);
    }

    /**
     * Renders the light that the fog scatters into a grid of frustum-aligned cells. The grid always covers the whole
     * picture, whatever the region, and its slices are stacked vertically in one texture.
     */
    private static void renderVolume(
            SceneSettings settings,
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
                .set(
                        "FogGridDepth",
                        settings.find(Settings.VOLUMETRIC_DISTANCE)
                                .map(metres -> metres * CM)
                                .orElse(view.sceneDepths()[1]))
                .set("FogAlbedo", settings.get(Settings.VOLUMETRIC_ALBEDO), 1)
                .set("FogAnisotropy", settings.get(Settings.VOLUMETRIC_ANISOTROPY));
        TextureData sums = resources.runner.compute(
                "fog",
                "fog",
                lighting.lit(file, "ScatterPS"),
                resources.bindings,
                Target.Format.RGBA32F,
                width,
                height * HostConstants.FOG_SLICES);
        for (int stride = 1; stride < HostConstants.FOG_SLICES; stride *= 8) {
            Bindings inputs =
                    new Bindings(resources.bindings).bind("FogGrid", sums).bind("SliceStride", new int[] {stride});
            sums = resources.runner.compute(
                    "fog " + stride,
                    "fog",
                    file.shader("SumPS"),
                    inputs,
                    Target.Format.RGBA32F,
                    width,
                    height * HostConstants.FOG_SLICES);
        }
        resources.bindings.bind("FogGrid", sums);
    }
}
