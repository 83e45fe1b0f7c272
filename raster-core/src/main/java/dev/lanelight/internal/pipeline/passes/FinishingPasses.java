package dev.lanelight.internal.pipeline.passes;

import dev.lanelight.Aov;
import dev.lanelight.ToneMap;
import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.device.FramePlan;
import dev.lanelight.internal.device.LightVolumes;
import dev.lanelight.internal.device.Region;
import dev.lanelight.internal.device.ScreenPass;
import dev.lanelight.internal.device.Target;
import dev.lanelight.internal.pipeline.geometry.Surfaces;
import dev.lanelight.internal.pipeline.graph.FrameGraph;
import dev.lanelight.internal.pipeline.graph.FrameResources;
import dev.lanelight.internal.pipeline.request.Effects;
import dev.lanelight.internal.pipeline.request.Request;
import dev.lanelight.internal.scene.settings.Settings;
import dev.lanelight.internal.shading.Permutation;
import dev.lanelight.internal.texture.TexelFormat;
import dev.lanelight.internal.texture.TextureData;
import java.util.List;

/**
 * Adds the post-processing passes that turn a subframe's scene colour into the finished picture: antialiasing, motion
 * blur, bloom and the tone curve.
 */
record FinishingPasses(PassBuilder builder) {
    private static final Target JAGGED = new Target("JAGGED0", Target.Format.RGBA8);
    private static final Target JAGGED_LINEAR = new Target("JAGGED_LINEAR0", Target.Format.RGBA32F);

    /**
     * Renders the velocity buffer immediately, if this subframe needs it. It is drawn without jitter, and in the same
     * way on every shading path.
     */
    void drawVelocity() {
        if (!builder.effects.reprojects && !(builder.effects.motionBlur && builder.isLast())) {
            return;
        }
        Request request = builder.request;
        FrameResources resources = builder.resources;
        resources.binder.bindView(request.view(), request.scene());
        FrameGraph graph = new FrameGraph(resources, builder.graph.area());
        graph.draw(
                builder.draws(builder.effects.pass("Velocity").define("OUTPUT_VELOCITY", 1), Surfaces.Purpose.SHAPE)
                        .seenFrom(request.view(), graph.area(), object -> true),
                List.of(Target.VELOCITY),
                FramePlan.Drawing.WHOLE);
        graph.pass(
                "velocity",
                builder.effects.pass("BackgroundVelocity").shader("MainPS"),
                ScreenPass.Coverage.BACKGROUND,
                List.of(Target.VELOCITY));
        resources
                .bindings
                .bind("VelocityTexture", graph.keep(Target.VELOCITY, "velocity"))
                .bind("VelocityDepthTexture", graph.keep(Target.DEPTH, "velocity's depth"));
        graph.plans(request.view(), LightVolumes.none(request.view())).forEach(resources.runner::run);
    }

    void add() {
        if (builder.request.technique().subframes() > 1) {
            accumulateSubframe();
        }
        if (builder.isLast()) {
            if (builder.effects.motionBlur) {
                blurMotion();
            }
            if (builder.effects.bloom) {
                bloom();
            }
            toneMap();
        }
    }

    /**
     * Accumulates this subframe into the history. Two history textures alternate, because a pass cannot write the
     * texture that it reads.
     */
    private void accumulateSubframe() {
        Region area = builder.graph.area();
        builder.resources.bindings.bind(
                "HistoryTexture",
                builder.resources.cache.texture(
                        "history " + (builder.subframe + 1) % 2, TexelFormat.RGBA32F, area.width(), area.height()));
        if (builder.effects.reprojects) {
            builder.graph.sample("UnjoinedTexture", builder.color());
        }
        builder.recolor(
                "antialiasing",
                builder.effects.pass("Temporal").when(builder.effects.reprojects, "REPROJECTS"),
                ScreenPass.Coverage.ALL);
        if (!builder.isLast()) {
            builder.graph.keep(builder.color(), "history " + builder.subframe % 2);
        }
    }

    private void blurMotion() {
        FrameResources resources = builder.resources;
        Region area = builder.graph.area();
        int side = builder.effects.radii.motion();
        Region tiles = new Region(
                area.x() / side,
                area.y() / side,
                (area.right() - 1) / side - area.x() / side + 1,
                (area.bottom() - 1) / side - area.y() / side + 1);
        TextureData fastest = resources.cache.texture("fastest", TexelFormat.RGBA32F, tiles.width(), tiles.height());
        // With temporal antialiasing the velocity spans only one subframe, so it is scaled back up to a whole frame.
        double shutter = builder.settings.get(Settings.MOTION_BLUR)
                * (builder.effects.reprojects ? builder.request.technique().subframes() : 1);
        resources
                .bindings
                .bind("Shutter", new int[] {Float.floatToIntBits((float) shutter)})
                .bind("FastestTexture", fastest);
        builder.graph.sample("SharpTexture", builder.color());
        builder.graph.add(resources.runner.fill(
                "motionBlur",
                builder.onColor(builder.effects.pass("MotionBlur")).shader("FastestPS"),
                resources.bindings,
                tiles,
                Target.Format.RGBA32F,
                fastest));
        builder.recolor("motionBlur", builder.effects.pass("MotionBlur"), ScreenPass.Coverage.ALL);
    }

    private void bloom() {
        FrameResources resources = builder.resources;
        int level = Math.max(builder.effects.radii.lastLevel() - 5, 1);
        Region small = builder.graph.area().halved(level);
        TextureData spread = resources.cache.texture("bloom", TexelFormat.RGBA32F, small.width(), small.height());
        resources
                .bindings
                .bind("BloomTexture", spread)
                .bind("BloomLevel", new int[] {level})
                .bind("BloomShare", new int[] {
                    Float.floatToIntBits(builder.settings.get(Settings.BLOOM).floatValue())
                });
        Bindings pyramid = Pyramid.of(builder.color(), "bloom", builder);
        builder.graph.add(resources.runner.fill(
                "bloom",
                builder.onColor(Permutation.pass("Bloom")).shader("SpreadPS"),
                pyramid,
                small,
                Target.Format.RGBA32F,
                spread));
        builder.recolor("bloom", Permutation.pass("Bloom"), ScreenPass.Coverage.ALL);
    }

    private void toneMap() {
        Effects effects = builder.effects;
        List<Target> finished = builder.outputs(Aov.COLOR);
        List<Target> outputs = effects.fxaa ? List.of(JAGGED, JAGGED_LINEAR).subList(0, finished.size()) : finished;
        Permutation toneMap = builder.onColor(effects.pass("ToneMap"))
                .define("TONE_MAP_" + builder.settings.get(Settings.TONE_MAP), 1)
                .when(builder.settings.get(Settings.DITHER), "DITHERED")
                .when(effects.plainBackground, "SOLID_BACKGROUND")
                .when(effects.cutOut, "CUTS_OUT");
        if (builder.request.technique().isAdaptive()) {
            new AdaptiveSampling(builder).add(toneMap);
            return;
        }
        if (effects.plainBackground && !effects.partlyCovered) {
            builder.graph.pass("background", toneMap.shader("SolidPS"), ScreenPass.Coverage.BACKGROUND, outputs);
        }
        // The dither's noise must be exact, and the other curves are too cheap to need an estimate.
        boolean hasEstimate = builder.settings.get(Settings.TONE_MAP) == ToneMap.FILMIC
                && !builder.settings.get(Settings.DITHER)
                && !effects.partlyCovered;
        builder.graph.pass(
                "toneMap",
                toneMap.shader(effects.partlyCovered ? "CompositePS" : "MainPS"),
                hasEstimate ? new ScreenPass.Shortcut(toneMap.shader("FilmicShortcutPS"), true) : null,
                effects.litBackground || effects.partlyCovered ? ScreenPass.Coverage.ALL : ScreenPass.Coverage.SURFACES,
                outputs);
        if (effects.fxaa) {
            builder.graph.sample("JaggedTexture", JAGGED);
            if (builder.request.linear()) {
                builder.graph.sample("JaggedLinearTexture", JAGGED_LINEAR);
            }
            Permutation fxaa = Permutation.pass("Fxaa").when(builder.request.linear(), "HAS_LINEAR");
            builder.graph.pass(
                    "antialiasing",
                    fxaa.shader("MainPS"),
                    new ScreenPass.Shortcut(fxaa.shader("ShortcutPS"), false),
                    ScreenPass.Coverage.ALL,
                    finished);
        }
    }
}
