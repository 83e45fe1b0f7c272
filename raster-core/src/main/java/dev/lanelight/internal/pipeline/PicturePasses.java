package dev.lanelight.internal.pipeline;

import dev.lanelight.Aov;
import dev.lanelight.Background;
import dev.lanelight.internal.frame.Bindings;
import dev.lanelight.internal.frame.Draw;
import dev.lanelight.internal.frame.FramePlan.Drawing;
import dev.lanelight.internal.frame.Region;
import dev.lanelight.internal.frame.ScreenPass.Coverage;
import dev.lanelight.internal.frame.Shader;
import dev.lanelight.internal.frame.Target;
import dev.lanelight.internal.frame.View;
import dev.lanelight.internal.scene.Look;
import dev.lanelight.internal.texture.Sampler;
import dev.lanelight.internal.texture.TexelFormat;
import dev.lanelight.internal.texture.Texture;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The draws and passes that make one picture. */
final class PicturePasses {
    private static final Target SCATTERED = new Target("SCATTERED0", Target.Format.RGBA32F);
    private static final Set<Aov> FROM_LIGHTING = EnumSet.of(Aov.SHADOW, Aov.AMBIENT_OCCLUSION, Aov.LIGHT_COMPLEXITY);

    private final Request request;
    private final Look look;
    private final SceneFeatures features;
    private final Effects effects;
    private final LightSetup lights;
    private final FrameResources resources;
    private final FrameGraph graph;

    /** A pass cannot write the target that it reads, so each that changes the colour makes the next. */
    private int colors;

    PicturePasses(
            Request request,
            SceneFeatures features,
            Effects effects,
            LightSetup lights,
            FrameResources resources,
            FrameGraph graph) {
        this.request = request;
        this.look = request.scene().look();
        this.features = features;
        this.effects = effects;
        this.lights = lights;
        this.resources = resources;
        this.graph = graph;
    }

    void add() {
        addBasePass();
        for (Aov aov : request.aovs()) {
            if (aov != Aov.COLOR) {
                graph.pass(
                        "buffers",
                        FROM_LIGHTING.contains(aov)
                                ? lit(onGBuffer("DeferredLighting"), entryPoint(aov))
                                : onGBuffer("Visualize").shader(entryPoint(aov)),
                        Coverage.SURFACES,
                        picture(aov));
            }
        }
        if (request.wants(Aov.COLOR)) {
            addLighting();
            addFinish();
        }
    }

    private void addBasePass() {
        Permutation basePass = Permutation.pass("BasePass")
                .with(effects.surroundings(request))
                .when(request.wants(Aov.ID) || lights.has("HAS_LIGHTING_CHANNELS"), "OUTPUT_OBJECT")
                .when(request.wants(Aov.VELOCITY), "OUTPUT_VELOCITY")
                .when(look.fullyRough, "MATERIAL_FULLY_ROUGH")
                .define("MAX_ANISOTROPY", look.textureAnisotropy);
        List<Draw> draws = resources
                .draws(request.scene(), new Surfaces.Setup(basePass, features.profiles(), false))
                .seenFrom(request.view(), graph.area(), object -> true);
        // In the order of FBasePassOutput.
        List<Target> gBuffer = List.of(
                Target.BASE_PASS_COLOR,
                Target.GBUFFER_A,
                Target.GBUFFER_B,
                Target.GBUFFER_C,
                request.wants(Aov.VELOCITY) ? Target.VELOCITY : Target.UNUSED,
                features.hasCustomData() ? Target.GBUFFER_D : Target.UNUSED,
                features.anisotropy() ? Target.GBUFFER_F : Target.UNUSED);
        if (effects.needsPrepass()) {
            graph.draw(draws, gBuffer, Drawing.PREPASS);
            graph.sample("SceneDepthTexture", Target.DEPTH);
        }
        if (effects.occlusion) {
            addOcclusion();
        }
        graph.draw(draws, gBuffer, effects.needsPrepass() ? Drawing.AFTER_PREPASS : Drawing.WHOLE);
    }

    private void addOcclusion() {
        Region area = graph.area();
        Region half = new Region(
                area.x() / 2,
                area.y() / 2,
                (area.right() + 1) / 2 - area.x() / 2,
                (area.bottom() + 1) / 2 - area.y() / 2);
        resources
                .bind("Passes/AmbientOcclusion.hlsl", "OcclusionSettings")
                .set("OcclusionRadius", look.occlusionRadius * View.CENTIMETRES)
                .set("OcclusionIntensity", look.occlusionIntensity);
        Texture raw = resources.texture("raw occlusion", TexelFormat.R32F, half.width(), half.height());
        Texture blurred = resources.texture("occlusion", TexelFormat.R32F, half.width(), half.height());
        resources.bindings.bind("OcclusionTexture", blurred).bind("OcclusionSampler", Sampler.CLAMP);
        Permutation file = pass("AmbientOcclusion");
        graph.add(
                resources.fill("occlusion", file.shader("MainPS"), resources.bindings, half, Target.Format.R32F, raw));
        graph.add(resources.fill(
                "occlusion",
                file.shader("BlurPS"),
                new Bindings(resources.bindings).bind("OcclusionTexture", raw),
                half,
                Target.Format.R32F,
                blurred));
    }

    private void addLighting() {
        graph.pass(
                "lighting",
                lit(onGBuffer("DeferredLighting"), "MainPS"),
                Coverage.SURFACES,
                effects.subsurfaceBlur ? List.of(color(), SCATTERED) : List.of(color()));
        if (effects.subsurfaceBlur) {
            graph.sample("ScatteredTexture", SCATTERED);
            recolor("subsurface", pass("SubsurfaceBlur"), Coverage.SURFACES);
        }
        if (effects.reflections) {
            graph.sample("SceneDepthTexture", Target.DEPTH);
            graph.sample("SceneColorTexture", color());
            recolor("reflections", onGBuffer("ScreenReflections"), Coverage.SURFACES);
        }
    }

    private void addFinish() {
        boolean solid = !effects.skyBehind && look.background != Background.TRANSPARENT;
        boolean partlyCovered = effects.ground && !effects.skyBehind;
        if (effects.ground) {
            graph.pass(
                    "background",
                    lit(
                            Permutation.pass("Ground")
                                    .with(effects.surroundings(request))
                                    .when(effects.skyBehind, "SKY_BEHIND"),
                            "MainPS"),
                    Coverage.BACKGROUND,
                    List.of(color()));
        } else if (effects.skyBehind) {
            graph.pass("background", pass("Background").shader("SkyPS"), Coverage.BACKGROUND, List.of(color()));
        } else if (solid) {
            graph.pass("background", pass("Background").shader("SolidPS"), Coverage.BACKGROUND, picture(Aov.COLOR));
        }
        Permutation toneMap = onColor(pass("ToneMap"))
                .define("TONE_MAP_" + look.toneMap, 1)
                .when(solid && partlyCovered, "SOLID_BACKGROUND");
        graph.pass(
                "toneMap",
                toneMap.shader(partlyCovered ? "CompositePS" : "MainPS"),
                effects.skyBehind || partlyCovered ? Coverage.ALL : Coverage.SURFACES,
                picture(Aov.COLOR));
    }

    private Target color() {
        return new Target("SCENE_COLOR" + colors, Target.Format.RGBA32F);
    }

    private Permutation onColor(Permutation permutation) {
        return permutation.define("SCENE_COLOR", color().semantic());
    }

    private void recolor(String name, Permutation permutation, Coverage coverage) {
        Shader shader = onColor(permutation).shader("MainPS");
        colors++;
        graph.pass(name, shader, coverage, List.of(color()));
    }

    /** With the light loop's switches and modules. */
    private Shader lit(Permutation permutation, String entry) {
        Shader shader = permutation.with(lights.switches).shader(entry);
        lights.values.bind(resources.prepare(shader), resources.bindings);
        return shader;
    }

    private List<Target> picture(Aov aov) {
        return request.linear() ? List.of(Target.display(aov), Target.linear(aov)) : List.of(Target.display(aov));
    }

    private Permutation pass(String name) {
        return Permutation.pass(name).with(effects.switches(request));
    }

    private Permutation onGBuffer(String name) {
        return Permutation.pass(name)
                .with(effects.surroundings(request))
                .when(effects.captures, "HAS_CAPTURES")
                .define("SHADING_MODELS", features.models())
                .when(features.hasCustomData(), "HAS_GBUFFER_D")
                .when(features.anisotropy(), "HAS_GBUFFER_F")
                .when(features.specularColor(), "MATERIAL_SETS_SPECULAR_COLOR");
    }

    private static String entryPoint(Aov aov) {
        StringBuilder name = new StringBuilder();
        for (String word : aov.name().split("_", -1)) {
            name.append(word.charAt(0)).append(word.substring(1).toLowerCase(Locale.ROOT));
        }
        return name + "PS";
    }
}
