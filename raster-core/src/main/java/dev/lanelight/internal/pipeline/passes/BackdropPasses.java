package dev.lanelight.internal.pipeline.passes;

import dev.lanelight.internal.device.Draw;
import dev.lanelight.internal.device.ScreenPass;
import dev.lanelight.internal.device.Shader;
import dev.lanelight.internal.device.Target;
import dev.lanelight.internal.device.View;
import dev.lanelight.internal.pipeline.geometry.Surfaces;
import dev.lanelight.internal.pipeline.request.Effects;
import dev.lanelight.internal.scene.mesh.Bounds;
import dev.lanelight.internal.scene.settings.SceneSettings;
import dev.lanelight.internal.scene.settings.Settings;
import dev.lanelight.internal.shading.Permutation;
import java.util.List;
import org.joml.Vector3d;

/**
 * Adds the passes that fill in the background behind the opaque surfaces, and then blend the translucent surfaces over
 * both.
 */
record BackdropPasses(PassBuilder builder) {
    private static final Target OPAQUE_DEPTH = new Target("OPAQUE_DEPTH0", Target.Format.R32F);

    /** The radius of a projected panorama's floor, as a multiple of the height from which the panorama was taken. */
    private static final double DOME_RADIUS = 10;

    void add() {
        Effects effects = builder.effects;
        if (effects.litBackground || effects.partlyCovered) {
            addBackground();
        }
        if (effects.refraction) {
            pictureWhatIsBehind();
        }
        if (effects.translucency) {
            List<Draw> draws = builder.draws(
                            builder.forwardPass("Translucency").when(effects.plainBackground, "SOLID_BACKGROUND"),
                            Surfaces.Purpose.BLEND)
                    .backToFront(builder.request.view(), builder.graph.area());
            builder.graph.blend(builder.lighting.lit(draws), builder.color());
        }
    }

    /** Sets up the blur of the panorama and its projection onto the ground, if they are used. */
    private void bindBackdrop(Permutation pass) {
        SceneSettings settings = builder.settings;
        Bounds bounds = builder.request.scene().bounds();
        boolean projected = settings.get(Settings.ENVIRONMENT_HEIGHT) > 0 && !bounds.isEmpty();
        if (!projected && settings.get(Settings.BACKGROUND_BLUR) == 0) {
            return;
        }
        pass.when(projected, "PROJECTED_BACKGROUND")
                .when(settings.get(Settings.BACKGROUND_BLUR) > 0, "BLURRED_BACKGROUND");
        Vector3d centre = bounds.center()
                .setComponent(1, bounds.minY() + settings.get(Settings.ENVIRONMENT_HEIGHT))
                .sub(builder.request.view().camera().eye());
        builder.resources
                .binder
                .bind("Passes/Background.hlsl", "Backdrop")
                .set("BackdropBlur", settings.get(Settings.BACKGROUND_BLUR))
                .set("DomeCentre", centre, View.CENTIMETRES)
                .set("DomeHeight", settings.get(Settings.ENVIRONMENT_HEIGHT) * View.CENTIMETRES)
                .set(
                        "DomeRadius",
                        Math.max(DOME_RADIUS * settings.get(Settings.ENVIRONMENT_HEIGHT), 2 * centre.length())
                                * View.CENTIMETRES);
    }

    private void addBackground() {
        Effects effects = builder.effects;
        Permutation pass = builder.onColor(effects.litPass("Background"))
                .when(effects.litBackground, "LIT_BACKGROUND")
                .when(effects.plainBackground, "SOLID_BACKGROUND")
                .when(effects.ground, "HAS_GROUND")
                .when(effects.grid, "HAS_GRID");
        if (effects.grid) {
            FloorGrid.of(builder.request.scene()).bind(builder.request.view(), builder.resources.binder);
        }
        if (effects.ground) {
            pass.when(builder.settings.get(Settings.GROUND_STRENGTH) != 1, "GROUND_HAS_STRENGTH")
                    .when(builder.settings.get(Settings.GROUND_FADE) && !effects.litBackground, "GROUND_FADES");
        }
        if (effects.litBackground) {
            pass.with(builder.lighting.fog)
                    .when(effects.sky && builder.settings.sky().isAtmosphere(), "HAS_SUN_DISC");
            bindBackdrop(pass);
        }
        String entry = effects.multisampled ? "UnderPS" : "MainPS";
        Shader shader = effects.ground ? builder.lighting.lit(pass, entry) : pass.shader(entry);
        if (effects.multisampled) {
            builder.recolor("background", shader, ScreenPass.Coverage.ALL);
        } else {
            builder.graph.pass("background", shader, ScreenPass.Coverage.BACKGROUND, List.of(builder.color()));
        }
    }

    /**
     * Copies the opaque colour and depth for refraction. Refracting surfaces must read copies, because their own draws
     * change both.
     */
    private void pictureWhatIsBehind() {
        Permutation copy = builder.onColor(Permutation.pass("Copy"));
        builder.graph.pass("refraction", copy.shader("DepthPS"), ScreenPass.Coverage.ALL, List.of(OPAQUE_DEPTH));
        builder.resources.bindings.bindAll(Pyramid.of(builder.color(), "refraction", builder));
        builder.graph.sample("OpaqueDepthTexture", OPAQUE_DEPTH);
        builder.recolor("refraction", copy.shader("ColorPS"), ScreenPass.Coverage.ALL);
    }
}
