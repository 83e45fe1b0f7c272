package dev.lanelight.internal.pipeline.lighting;

import dev.lanelight.internal.device.Draw;
import dev.lanelight.internal.device.Region;
import dev.lanelight.internal.device.Shader;
import dev.lanelight.internal.pipeline.graph.FrameResources;
import dev.lanelight.internal.pipeline.request.Effects;
import dev.lanelight.internal.pipeline.request.Request;
import dev.lanelight.internal.pipeline.request.SceneFeatures;
import dev.lanelight.internal.scene.Bake;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.material.Translucency;
import dev.lanelight.internal.scene.mesh.Bounds;
import dev.lanelight.internal.scene.settings.SceneSettings;
import dev.lanelight.internal.scene.settings.Settings;
import dev.lanelight.internal.shading.Permutation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Renders and binds everything that lights the scene at one instant: the sky, the reflection captures, the shadow maps,
 * the volumetric fog and the translucency volume.
 */
public final class Lighting {
    public final Request request;
    public final SceneFeatures features;
    public final LightSetup lights;

    /** The switches for the shaders that apply fog. */
    public final Permutation fog;

    private final FrameResources resources;
    private final @Nullable SkyLight sky;

    /**
     * Prepares the lighting of {@code moment}, which may be a subframe. {@code frame} is the scene of the whole frame,
     * which is what the reflection captures show.
     */
    public Lighting(
            Request moment, SceneData frame, Effects effects, Region area, int subframe, FrameResources resources) {
        this.resources = resources;
        SceneSettings settings = frame.settings();
        AtmosphereLighting atmosphere =
                settings.get(Settings.ATMOSPHERE) ? AtmosphereLighting.of(frame, resources) : null;
        Request drawn = moment.technique().isMobile()
                ? moment.with(moment.scene().withLights(MobileLights.of(moment.scene())))
                : moment;
        request = atmosphere == null ? drawn : drawn.with(atmosphere.dimSun(drawn.scene()));
        SceneData scene = request.scene();
        features = resources.features(scene);
        sky = !effects.sky
                ? null
                : SkyLight.bind(
                        atmosphere != null && settings.sky().isAtmosphere()
                                ? atmosphere.sky().times(settings.sky().brightness())
                                : settings.sky(),
                        settings,
                        request.view(),
                        resources);
        Bake bake = scene.staticElements().bake();
        if (bake != null) {
            StaticLighting.bind(bake, request, effects, area, resources);
            if (effects.staticShadowMaps) {
                StaticShadowMaps.bind(bake, scene, request.view(), resources);
            }
        }
        Bounds shadowed = scene.bounds();
        if (effects.ground) {
            Ground ground = Ground.under(frame.bounds());
            ground.prepare(frame, request.view(), sky, effects.tintedShadows, resources);
            shadowed = shadowed.union(ground.bounds());
        }
        boolean volume = effects.translucency && features.isLitBy(Translucency.Lighting.VOLUME);
        Shadows shadows = new Shadows(
                request,
                shadowed,
                volume || features.isLitBy(Translucency.Lighting.VERTEX) || settings.hasVolumetricFog(),
                subframe);
        shadows.render(resources, area, effects.tintedShadows);
        lights = new LightSetup(
                request,
                features,
                shadows,
                effects.captures ? frame.staticElements().captures().size() : 0,
                resources);
        if (effects.captures) {
            ReflectionCaptures.bind(frame, request.view(), lights.volumes, resources);
        }
        if (!features.profiles().isEmpty()) {
            SceneFeatures.describeProfiles(
                    features.profiles(),
                    resources.binder.bind(
                            "Lighting/SubsurfaceTables.hlsl",
                            "SubsurfaceProfiles",
                            features.profiles().size()));
        }
        if (effects.fieldShadows || effects.fieldOcclusion) {
            FieldAtlas.bind(scene, request.view(), resources);
        }
        if (effects.capsules) {
            CapsuleShadows.bind(scene, request.view(), resources);
        }
        if (effects.bounce) {
            new PropagationVolume(this, resources).render();
        }
        resources.binder.bindView(request.view(), scene);
        fog = effects.fog ? FogSetup.prepare(this, effects, resources) : new Permutation("");
        if (volume) {
            LightingVolume.render(this, effects, resources);
        }
    }

    /**
     * Returns a screen pass's shader with the light loop's switches and modules, and binds the values that those
     * modules read.
     */
    public Shader lit(Permutation pass, String entry) {
        return withValues(pass.with(lights.switches).shader(entry));
    }

    /** Binds the values that the light loop's modules read in a shader that has them, and returns that shader. */
    public Shader withValues(Shader shader) {
        lights.values.bind(resources.binder.prepare(shader), resources.bindings);
        return shader;
    }

    /**
     * Binds the values that the light loop's modules read in forward-lit draws, and returns the draws. One shader is
     * enough for that, because they all declare the same modules.
     */
    public List<Draw> lit(List<Draw> draws) {
        if (!draws.isEmpty()) {
            lights.values.bind(resources.binder.prepare(draws.getFirst().surface().pixel), resources.bindings);
        }
        return draws;
    }

    /** Renders and binds the environment's shadow maps for a subframe.   */
    public void renderSkyShadows(Effects effects, int subframe) {
        if (sky != null && effects.skyShadows) {
            SkyShadows.render(sky, request, subframe, effects.tintedShadows, resources);
        }
    }
}
