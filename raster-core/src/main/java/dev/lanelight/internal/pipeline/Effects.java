package dev.lanelight.internal.pipeline;

import dev.lanelight.Aov;
import dev.lanelight.Background;
import dev.lanelight.internal.scene.Look;
import dev.lanelight.internal.scene.SceneData;

/** Which parts of the pipeline a picture uses, and how far from a pixel they read. */
final class Effects {
    final boolean sky;
    final boolean skyBehind;
    final boolean captures;
    final boolean ground;
    final boolean occlusion;
    final boolean contactShadows;
    final boolean subsurfaceBlur;
    final boolean reflections;

    /** In pixels. They follow the picture's size, so that any size looks the same. */
    final int reach;

    final int reflectionReach;

    Effects(Request request, SceneFeatures features) {
        SceneData scene = request.scene();
        Look look = scene.look();
        boolean color = request.wants(Aov.COLOR);
        sky = color && look.sky.isLit();
        skyBehind = sky && look.background == Background.ENVIRONMENT;
        captures = color && !scene.fixtures().captures().isEmpty();
        ground = color && look.ground && !scene.bounds().isEmpty();
        occlusion = (request.isLit() || request.wants(Aov.AMBIENT_OCCLUSION)) && look.ambientOcclusion;
        contactShadows =
                request.isLit() && scene.lights().stream().anyMatch(light -> light.options().contactShadow != 0);
        subsurfaceBlur = color && look.subsurfaceBlur && !features.profiles().isEmpty();
        reflections = color && look.screenReflections;
        reach = Math.max(request.view().height() / 16, 4);
        reflectionReach = Math.max(request.view().height() / 2, 8);
    }

    boolean needsPrepass() {
        return occlusion || contactShadows;
    }

    /** How far outside the region pixels must be made. The few more are for filters, and for where rays start. */
    int margin() {
        return (needsPrepass() ? reach + 12 : 0)
                + (subsurfaceBlur ? reach + 1 : 0)
                + (reflections ? reflectionReach * 11 / 10 + 8 : 0);
    }

    /** The switches that every shader of the picture shares. */
    Permutation switches(Request request) {
        return new Permutation("")
                .when(request.view().isOrthographic(), "ORTHOGRAPHIC")
                .when(sky && request.scene().look().skyRotation != 0, "SKY_IS_ROTATED");
    }

    /** Those for shaders that light a surface. */
    Permutation surroundings(Request request) {
        return switches(request)
                .when(sky, "HAS_SKY_LIGHT")
                .when(occlusion, "HAS_SCREEN_OCCLUSION")
                .when(subsurfaceBlur, "SUBSURFACE_BLUR");
    }
}
