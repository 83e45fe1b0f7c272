package dev.lanelight.internal.pipeline.lighting;

import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.device.Constants;
import dev.lanelight.internal.device.Device;
import dev.lanelight.internal.pipeline.graph.FrameResources;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.environment.Sky;
import dev.lanelight.internal.scene.light.LightData;
import dev.lanelight.internal.scene.settings.SceneSettings;
import dev.lanelight.internal.scene.settings.Settings;
import dev.lanelight.internal.shading.Permutation;
import dev.lanelight.internal.shading.TexelEvaluator;
import dev.lanelight.internal.texture.Mipmaps;
import dev.lanelight.internal.texture.TexelFormat;
import dev.lanelight.internal.texture.TextureData;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/**
 * The lighting that an atmosphere produces under one sun: the sky as an environment, and the fraction of the sunlight
 * that reaches the ground.
 */
record AtmosphereLighting(Sky sky, Vector3dc transmittance) {
    private record Key(List<Object> composition, Vector3dc toSun, Vector3dc sunColor) {}

    private static final int WIDTH = 512;

    /**
     * The sky is computed for a sun of this many lux, which suits the range of RGB9E5 texels, and is then scaled to the
     * real sun.
     */
    private static final double PAINTED_LUX = 1000;

    /**
     * Binds an atmosphere's constants, and returns its lighting under the scene's sun. Without a sun the sky is black.
     */
    static AtmosphereLighting of(SceneData scene, FrameResources resources) {
        SceneSettings settings = scene.settings();
        Vector3dc toSun =
                scene.sun().map(sun -> new Vector3d(sun.direction()).negate()).orElse(new Vector3d(0, 1, 0));
        Vector3dc color = scene.sun().map(LightData::color).orElse(new Vector3d());
        double lux = Math.max(color.get(color.maxComponent()), 1e-30);
        Constants constants = resources
                .binder
                .bind("Common/AtmosphereSettings.hlsl", "Atmosphere")
                .set("AirAndHaze", settings.get(Settings.AIR), settings.get(Settings.HAZE))
                .set("GroundAlbedo", settings.get(Settings.GROUND_ALBEDO), 1)
                .set("AerialDistanceScale", settings.get(Settings.AERIAL_DISTANCE_SCALE))
                .set("AtmosphereToSun", toSun, 1)
                .set("OuterSunColor", color, PAINTED_LUX / lux)
                .set("OuterSunScale", lux / PAINTED_LUX);
        return resources.environments.atmosphere(
                AtmosphereLighting.class,
                new Key(settings.atmosphereComposition(), toSun, color),
                () -> paint(new Bindings().bind("Atmosphere", constants.words()), lux, resources.device.exact()));
    }

    private static AtmosphereLighting paint(Bindings bindings, double lux, Device device) {
        Permutation file = new Permutation("Precompute/Atmosphere.hlsl");
        Supplier<Sky.Panorama> panorama = () -> {
            TextureData latLong = TextureData.flat(TexelFormat.RGB9E5, WIDTH, WIDTH / 2);
            TexelEvaluator.fill(file.shader("PaintSky").program(), bindings, latLong, 0, device);
            return new Sky.Panorama(Mipmaps.generate(latLong), lux / PAINTED_LUX);
        };
        int[][] share = device.evaluate(file.shader("SunAtGround").program(), bindings, new int[0][], 1);
        return new AtmosphereLighting(
                new Sky(panorama, 1),
                new Vector3d(
                        Float.intBitsToFloat(share[0][0]),
                        Float.intBitsToFloat(share[1][0]),
                        Float.intBitsToFloat(share[2][0])));
    }

    SceneData dimSun(SceneData scene) {
        List<LightData> lights = new ArrayList<>(scene.lights());
        scene.sun().ifPresent(sun -> lights.set(lights.indexOf(sun), sun.times(transmittance)));
        return scene.withLights(lights);
    }
}
