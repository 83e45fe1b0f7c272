package dev.lanelight.internal.pipeline.passes;

import dev.lanelight.Aov;
import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.device.Draw;
import dev.lanelight.internal.device.FramePlan;
import dev.lanelight.internal.device.Region;
import dev.lanelight.internal.device.ScreenPass;
import dev.lanelight.internal.device.Target;
import dev.lanelight.internal.device.View;
import dev.lanelight.internal.graph.LiveStatements;
import dev.lanelight.internal.ir.Program;
import dev.lanelight.internal.pipeline.cache.IdentityKey;
import dev.lanelight.internal.pipeline.geometry.Surfaces;
import dev.lanelight.internal.pipeline.graph.FrameGraph;
import dev.lanelight.internal.pipeline.graph.FrameResources;
import dev.lanelight.internal.pipeline.lighting.Lighting;
import dev.lanelight.internal.pipeline.request.Effects;
import dev.lanelight.internal.pipeline.request.Request;
import dev.lanelight.internal.pipeline.request.SceneFeatures;
import dev.lanelight.internal.scene.ObjectNumbers;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.scene.material.MaterialInput;
import dev.lanelight.internal.scene.material.ShadingModel;
import dev.lanelight.internal.scene.settings.Settings;
import dev.lanelight.internal.shading.Permutation;
import dev.lanelight.internal.texture.TexelFormat;
import dev.lanelight.internal.texture.TextureData;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * Adds the passes that draw and light the opaque and masked surfaces, and those that turn G-buffer channels into output
 * buffers.
 */
final class OpaquePasses {
    private static final Target SCATTERED = new Target("SCATTERED0", Target.Format.RGBA32F);
    private static final Target UNPACKED = new Target("UNPACKED0", Target.Format.RGBA32F);
    private static final Target FOUND = new Target("FOUND_REFLECTION0", Target.Format.RGBA32F);
    private static final Set<Aov> FROM_LIGHTING =
            EnumSet.of(Aov.SHADOW, Aov.AMBIENT_OCCLUSION, Aov.LIGHT_COMPLEXITY, Aov.SHADING_COST);

    private final PassBuilder builder;
    private final Request request;
    private final Effects effects;
    private final Lighting lighting;
    private final FrameGraph graph;

    OpaquePasses(PassBuilder builder) {
        this.builder = builder;
        request = builder.request;
        effects = builder.effects;
        lighting = builder.lighting;
        graph = builder.graph;
    }

    void add() {
        if (request.technique().isForward()) {
            draw(
                    lighting.lit(seen(builder.forwardPass("ForwardPass").when(effects.multisampled, "MULTISAMPLED"))),
                    List.of(builder.color()));
            return;
        }
        fillGBuffer();
        if (request.wantsNumbers()) {
            List<SceneObject> objects = request.scene().objects();
            ObjectNumbers numbers = builder.resources.cache.get(
                    ObjectNumbers.class, new IdentityKey(objects), () -> ObjectNumbers.of(objects));
            builder.resources
                    .bindings
                    .bind("PrimitiveNumbers", numbers.ids())
                    .bind("SourceNumbers", numbers.sources())
                    .bind("InstanceNumbers", numbers.instances());
        }
        if (request.wants(Aov.SHADING_COST)) {
            Program lightLoop =
                    lighting.lit(onGBuffer("DeferredLighting"), "MainPS").program();
            builder.resources.bindings.bind(
                    "LightOperations", new int[] {new LiveStatements(lightLoop).operationsInLoops()});
        }
        for (Aov aov : request.aovs()) {
            if (aov == Aov.CUSTOM_DEPTH || aov == Aov.CUSTOM_STENCIL) {
                graph.pass(
                        "buffers",
                        effects.pass("VisualizeCustom").shader(entryPoint(aov)),
                        ScreenPass.Coverage.ALL,
                        builder.outputs(aov));
            } else if (aov != Aov.COLOR) {
                graph.pass(
                        "buffers",
                        FROM_LIGHTING.contains(aov)
                                ? lighting.lit(
                                        onGBuffer("DeferredLighting")
                                                .when(
                                                        aov == Aov.LIGHT_COMPLEXITY || aov == Aov.SHADING_COST,
                                                        "ESTIMATES_COST"),
                                        entryPoint(aov))
                                : onGBuffer("Visualize").shader(entryPoint(aov)),
                        ScreenPass.Coverage.SURFACES,
                        builder.outputs(aov));
            }
        }
        if (request.wants(Aov.COLOR)) {
            light();
        }
    }

    private List<Draw> seen(Permutation pass) {
        return builder.draws(
                        withScreenEffects(pass),
                        request.showsGlass()
                                ? Surfaces.Purpose.MASK
                                : request.showsTranslucentSolids() ? Surfaces.Purpose.IDENTIFY : Surfaces.Purpose.SHADE)
                .seenFrom(request.view(), graph.area(), object -> true);
    }

    /** Draws the G-buffer, and returns its targets. */
    List<Target> fillGBuffer() {
        Permutation basePass = effects.litPass("BasePass")
                .when(
                        request.wantsNumbers()
                                || effects.chosenCaptures
                                || lighting.lights.has("HAS_LIGHTING_CHANNELS"),
                        "OUTPUT_OBJECT")
                .when(request.wants(Aov.VELOCITY) || request.wants(Aov.FLOW), "OUTPUT_VELOCITY")
                .when(request.wants(Aov.FLOW), "OUTPUT_FLOW")
                .when(
                        effects.reflections && ShadingModel.LAYERED.isIn(lighting.features.models()),
                        "REFLECTS_ON_SCREEN")
                .when(request.wants(Aov.PRECISE_NORMAL) || request.wants(Aov.CAMERA_NORMAL), "OUTPUT_NORMAL")
                .when(request.wants(Aov.SHADING_COST), "OUTPUT_COST");
        // The targets are in the order of the fields of FBasePassOutput.
        List<Target> targets = List.of(
                Target.BASE_PASS_COLOR,
                Target.GBUFFER_A,
                Target.GBUFFER_B,
                Target.GBUFFER_C,
                request.wants(Aov.VELOCITY)
                        ? Target.VELOCITY_AND_DEPTH
                        : request.wantsUnpacked() ? UNPACKED : Target.UNUSED,
                lighting.features.hasCustomData() ? Target.GBUFFER_D : Target.UNUSED,
                lighting.features.hasGBufferF() ? Target.GBUFFER_F : Target.UNUSED,
                request.scene().staticElements().bake() != null ? Target.GBUFFER_E : Target.UNUSED);
        draw(seen(basePass), targets);
        return targets;
    }

    private void draw(List<Draw> draws, List<Target> targets) {
        if (effects.needsPrepass()) {
            graph.draw(draws, targets, FramePlan.Drawing.PREPASS);
            TextureData depth = graph.sample("SceneDepthTexture", Target.DEPTH);
            if (!effects.separateContactDepth) {
                builder.resources.bindings.bind("ContactDepthTexture", depth);
            }
        }
        if (effects.occlusion) {
            builder.resources
                    .binder
                    .bind("Common/OcclusionSettings.hlsl", "OcclusionSettings")
                    .set(
                            "OcclusionRadius",
                            builder.settings.find(Settings.OCCLUSION_RADIUS).orElse(0.0) * View.CENTIMETRES)
                    .set("OcclusionIntensity", builder.settings.get(Settings.OCCLUSION_INTENSITY));
            addOcclusion("occlusion", "ScreenOcclusionTexture", List.of("MainPS", "BlurPS"));
        }
        if (effects.fieldOcclusion) {
            addOcclusion("sky occlusion", "FieldOcclusionTexture", List.of("FieldPS", "FieldRowsPS", "FieldColumnsPS"));
        }
        graph.draw(
                draws,
                targets,
                effects.multisampled
                        ? FramePlan.Drawing.MULTISAMPLED
                        : effects.needsPrepass() ? FramePlan.Drawing.AFTER_PREPASS : FramePlan.Drawing.WHOLE);
    }

    /** Adds the steps that compute an occlusion at half resolution and blur it. Each step reads the one before, and later passes the last one, under the name {@code binding}. */
    private void addOcclusion(String name, String binding, List<String> entries) {
        FrameResources resources = builder.resources;
        Region half = graph.area().halved(1);
        Bindings inputs = resources.bindings;
        for (String entry : entries) {
            TextureData result =
                    resources.cache.texture(name + " " + entry, TexelFormat.R32F, half.width(), half.height());
            graph.add(resources.runner.fill(
                    name, effects.pass("AmbientOcclusion").shader(entry), inputs, half, Target.Format.R32F, result));
            inputs = new Bindings(resources.bindings).bind(binding, result);
            resources.bindings.bind(binding, result);
        }
    }

    private void light() {
        graph.pass(
                "lighting",
                lighting.lit(onGBuffer("DeferredLighting"), "MainPS"),
                ScreenPass.Coverage.SURFACES,
                effects.subsurfaceBlur ? List.of(builder.color(), SCATTERED) : List.of(builder.color()));
        graph.offerLightsAlone(
                onGBuffer("DeferredLighting").with(lighting.lights.switches).shader("LightsAlonePS"));
        if (effects.subsurfaceBlur) {
            graph.sample("ScatteredTexture", SCATTERED);
            builder.recolor("subsurface", effects.pass("SubsurfaceBlur"), ScreenPass.Coverage.SURFACES);
        }
        if (effects.reflections) {
            graph.sample("SceneDepthTexture", Target.DEPTH);
            graph.sample("SceneColorTexture", builder.color());
            graph.pass(
                    "reflections",
                    builder.onColor(onGBuffer("ScreenReflections")).shader("TracePS"),
                    ScreenPass.Coverage.ALL,
                    List.of(FOUND));
            graph.sample("FoundTexture", FOUND);
            builder.recolor("reflections", onGBuffer("ScreenReflections"), ScreenPass.Coverage.SURFACES);
        }
        if (effects.fog) {
            builder.recolor("fog", effects.litPass("DeferredFog").with(lighting.fog), ScreenPass.Coverage.SURFACES);
        }
    }

    private Permutation withScreenEffects(Permutation pass) {
        return pass.when(effects.occlusion, "HAS_SCREEN_OCCLUSION")
                .when(effects.fieldOcclusion, "READS_FIELD_OCCLUSION")
                .when(effects.subsurfaceBlur, "SUBSURFACE_BLUR");
    }

    Permutation onGBuffer(String name) {
        SceneFeatures features = lighting.features;
        return withScreenEffects(effects.litPass(name))
                .define("SHADING_MODELS", features.models())
                .when(builder.settings.get(Settings.FULLY_ROUGH), "MATERIAL_FULLY_ROUGH")
                .when(features.fullyRough(), "HAS_FULLY_ROUGH")
                .when(features.hasCustomData(), "HAS_GBUFFER_D")
                .when(features.hasGBufferF(), "HAS_GBUFFER_F")
                .when(features.specularColor(), "MATERIAL_SETS_SPECULAR_COLOR")
                .when(features.inputs().contains(MaterialInput.SHEEN_ROUGHNESS), "MATERIAL_SETS_SHEEN_ROUGHNESS")
                .when(
                        features.inputs().contains(MaterialInput.DIFFUSE_TRANSMISSION),
                        "MATERIAL_SETS_DIFFUSE_TRANSMISSION");
    }

    private static String entryPoint(Aov aov) {
        StringBuilder name = new StringBuilder();
        for (String word : aov.name().split("_", -1)) {
            name.append(word.charAt(0)).append(word.substring(1).toLowerCase(Locale.ROOT));
        }
        return name + "PS";
    }
}
