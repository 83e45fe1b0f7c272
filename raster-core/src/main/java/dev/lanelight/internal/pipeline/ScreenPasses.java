package dev.lanelight.internal.pipeline;

import dev.lanelight.Aov;
import dev.lanelight.Background;
import dev.lanelight.ToneMap;
import dev.lanelight.internal.frame.ScreenPass;
import dev.lanelight.internal.frame.ScreenPass.Coverage;
import dev.lanelight.internal.frame.Shader;
import dev.lanelight.internal.frame.Target;
import dev.lanelight.internal.scene.Look;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The passes that follow the base pass, for one combination of settings. */
record ScreenPasses(
        Set<Aov> aovs,
        boolean linear,
        boolean orthographic,
        boolean lights,
        boolean skyLight,
        Backdrop backdrop,
        ToneMap toneMap) {
    enum Backdrop {
        SKY,
        SOLID,
        NONE;

        static Backdrop of(Look look) {
            if (look.background() == Background.TRANSPARENT) {
                return NONE;
            }
            return look.background() == Background.ENVIRONMENT && look.sky().isLit() ? SKY : SOLID;
        }
    }

    List<Target> gBuffer() {
        List<Target> targets = List.of(
                Target.BASE_PASS_COLOR,
                Target.GBUFFER_A,
                Target.GBUFFER_B,
                Target.GBUFFER_C,
                Target.OBJECT_ID,
                Target.VELOCITY);
        return targets.subList(0, aovs.contains(Aov.VELOCITY) ? 6 : aovs.contains(Aov.ID) ? 5 : 4);
    }

    List<ScreenPass> list() {
        List<ScreenPass> passes = new ArrayList<>();
        for (Aov aov : aovs) {
            if (aov == Aov.COLOR) {
                addColor(passes);
            } else {
                passes.add(new ScreenPass(
                        "buffers",
                        shader("Visualize", entryPoint(aov), Map.of()),
                        Coverage.SURFACES,
                        picture(aov),
                        false));
            }
        }
        return passes;
    }

    private void addColor(List<ScreenPass> passes) {
        Shader lighting = shader(
                "DeferredLighting",
                "MainPS",
                Map.of("HAS_LIGHTS", Surfaces.flag(lights), "HAS_SKY_LIGHT", Surfaces.flag(skyLight)));
        passes.add(new ScreenPass("lighting", lighting, Coverage.SURFACES, List.of(Target.SCENE_COLOR), lights));
        if (backdrop == Backdrop.SKY) {
            passes.add(new ScreenPass(
                    "background",
                    shader("Background", "SkyPS", Map.of()),
                    Coverage.BACKGROUND,
                    List.of(Target.SCENE_COLOR),
                    false));
        } else if (backdrop == Backdrop.SOLID) {
            passes.add(new ScreenPass(
                    "background",
                    shader("Background", "SolidPS", Map.of()),
                    Coverage.BACKGROUND,
                    picture(Aov.COLOR),
                    false));
        }
        Shader curve = shader("ToneMap", "MainPS", Map.of("TONE_MAP_" + toneMap, "1"));
        passes.add(new ScreenPass(
                "toneMap",
                curve,
                backdrop == Backdrop.SKY ? Coverage.ALL : Coverage.SURFACES,
                List.of(Target.display(Aov.COLOR)),
                false));
    }

    private List<Target> picture(Aov aov) {
        return linear ? List.of(Target.display(aov), Target.linear(aov)) : List.of(Target.display(aov));
    }

    private Shader shader(String file, String entry, Map<String, String> defines) {
        Map<String, String> all = new HashMap<>(defines);
        all.put("ORTHOGRAPHIC", Surfaces.flag(orthographic));
        return ShaderLibrary.shader("Passes/" + file + ".hlsl", entry, all);
    }

    private static String entryPoint(Aov aov) {
        StringBuilder name = new StringBuilder();
        for (String word : aov.name().split("_", -1)) {
            name.append(word.charAt(0)).append(word.substring(1).toLowerCase(Locale.ROOT));
        }
        return name + "PS";
    }
}
