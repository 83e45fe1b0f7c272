package dev.lanelight.internal.pipeline;

import dev.lanelight.Aov;
import dev.lanelight.Background;
import dev.lanelight.internal.frame.Region;
import dev.lanelight.internal.frame.ScreenPass.Coverage;
import dev.lanelight.internal.frame.Shader;
import dev.lanelight.internal.frame.Target;
import dev.lanelight.internal.scene.Look;
import java.util.List;
import java.util.Locale;

/** The draws and passes that make one picture. */
final class PicturePasses {
    private static final Target SCATTERED = new Target("SCATTERED0", Target.Format.RGBA32F);

    private final Request request;
    private final Look look;
    private final SceneFeatures features;
    private final FrameResources resources;
    private final boolean hasSky;
    private final boolean blursSubsurface;

    PicturePasses(Request request, SceneFeatures features, FrameResources resources) {
        this.request = request;
        this.look = request.scene().look();
        this.features = features;
        this.resources = resources;
        hasSky = request.wants(Aov.COLOR) && look.sky.isLit();
        blursSubsurface = request.wants(Aov.COLOR)
                && look.subsurfaceBlur
                && !features.profiles().isEmpty();
    }

    boolean hasSky() {
        return hasSky;
    }

    /** How far one pass may read from its own pixel. It follows the picture's size, so that any size looks the same. */
    int reach() {
        return Math.max(request.view().height() / 16, 4);
    }

    /** How far outside the region pixels must be made. */
    int margin() {
        return blursSubsurface ? reach() + 1 : 0;
    }

    void addTo(FrameGraph graph, Region area) {
        Permutation basePass = pass("BasePass")
                .when(hasSky, "HAS_SKY_LIGHT")
                .when(blursSubsurface, "SUBSURFACE_BLUR")
                .when(request.wants(Aov.ID), "OUTPUT_OBJECT")
                .when(request.wants(Aov.VELOCITY), "OUTPUT_VELOCITY")
                .define("MAX_ANISOTROPY", look.textureAnisotropy);
        graph.draw(
                resources
                        .draws(request.scene(), new Surfaces.Setup(basePass, features.profiles()))
                        .seenFrom(request.view(), area),
                gBuffer());
        for (Aov aov : request.aovs()) {
            if (aov != Aov.COLOR) {
                graph.pass("buffers", onGBuffer("Visualize").shader(entryPoint(aov)), Coverage.SURFACES, picture(aov));
            }
        }
        if (request.wants(Aov.COLOR)) {
            addLighting(graph);
            addFinish(graph);
        }
    }

    /** In the order of {@code FBasePassOutput}. */
    private List<Target> gBuffer() {
        return List.of(
                Target.BASE_PASS_COLOR,
                Target.GBUFFER_A,
                Target.GBUFFER_B,
                Target.GBUFFER_C,
                request.wants(Aov.VELOCITY) ? Target.VELOCITY : Target.UNUSED,
                features.hasCustomData() ? Target.GBUFFER_D : Target.UNUSED,
                features.anisotropy() ? Target.GBUFFER_F : Target.UNUSED);
    }

    private void addLighting(FrameGraph graph) {
        Permutation lighting = onGBuffer("DeferredLighting")
                .when(!request.scene().lights().isEmpty(), "HAS_LIGHTS")
                .when(hasSky, "HAS_SKY_LIGHT")
                .when(blursSubsurface, "SUBSURFACE_BLUR");
        ModuleValues values = new ModuleValues();
        features.addModels(lighting, values);
        Shader shader = lighting.shader("MainPS");
        values.bind(resources.prepare(shader), resources.bindings);
        if (!blursSubsurface) {
            graph.pass("lighting", shader, Coverage.SURFACES, List.of(Target.SCENE_COLOR));
            return;
        }
        Target lit = new Target("SCENE_COLOR1", Target.Format.RGBA32F);
        graph.pass("lighting", shader, Coverage.SURFACES, List.of(lit, SCATTERED));
        graph.sample("ScatteredTexture", SCATTERED);
        graph.pass(
                "subsurface",
                pass("SubsurfaceBlur").define("SCENE_COLOR", lit.semantic()).shader("MainPS"),
                Coverage.SURFACES,
                List.of(Target.SCENE_COLOR));
    }

    private void addFinish(FrameGraph graph) {
        boolean skyBehind = hasSky && look.background == Background.ENVIRONMENT;
        if (skyBehind) {
            graph.pass(
                    "background", pass("Background").shader("SkyPS"), Coverage.BACKGROUND, List.of(Target.SCENE_COLOR));
        } else if (look.background != Background.TRANSPARENT) {
            graph.pass("background", pass("Background").shader("SolidPS"), Coverage.BACKGROUND, picture(Aov.COLOR));
        }
        graph.pass(
                "toneMap",
                pass("ToneMap").define("TONE_MAP_" + look.toneMap, 1).shader("MainPS"),
                skyBehind ? Coverage.ALL : Coverage.SURFACES,
                List.of(Target.display(Aov.COLOR)));
    }

    private List<Target> picture(Aov aov) {
        return request.linear() ? List.of(Target.display(aov), Target.linear(aov)) : List.of(Target.display(aov));
    }

    private Permutation pass(String name) {
        return Permutation.pass(name).when(request.view().isOrthographic(), "ORTHOGRAPHIC");
    }

    private Permutation onGBuffer(String name) {
        return pass(name)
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
