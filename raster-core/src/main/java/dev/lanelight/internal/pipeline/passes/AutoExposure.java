package dev.lanelight.internal.pipeline.passes;

import dev.lanelight.Aov;
import dev.lanelight.Background;
import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.device.Device;
import dev.lanelight.internal.device.Readback;
import dev.lanelight.internal.device.Target;
import dev.lanelight.internal.device.View;
import dev.lanelight.internal.pipeline.graph.FrameResources;
import dev.lanelight.internal.pipeline.request.Request;
import dev.lanelight.internal.pipeline.request.Technique;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.settings.SceneSettings;
import dev.lanelight.internal.scene.settings.Settings;
import dev.lanelight.internal.shading.Permutation;
import dev.lanelight.internal.support.Logarithms;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.Set;

/**
 * Computes automatic exposure. It meters a small render of the whole view on the exact device, so that every region and
 * every backend gets the same exposure.
 */
public final class AutoExposure {
    private static final double SIDE = 128;
    private static final double MID_GREY = 0.18;

    /** The fraction of the darkest pixels, and of the brightest, that metering ignores. */
    private static final double OUTLIERS = 0.1;

    private record MeterKey(SceneSettings settings, Background background) {}

    private record Buffers(float[] colors, int[][] channels, double[] levels) {}

    private AutoExposure() {}

    /** Returns the exposure in stops: the scene's own, plus the metered correction if automatic exposure is on. */
    public static double stops(Request request, FrameResources resources) {
        SceneSettings settings = request.scene().settings();
        if (!settings.get(Settings.AUTO_EXPOSURE) || !request.wants(Aov.COLOR)) {
            return settings.get(Settings.EXPOSURE);
        }
        long start = System.nanoTime();
        // A bright or a dark background says nothing about the subject, so it counts only if there is no subject.
        DoubleBuffer levels = meter(request, Background.TRANSPARENT, resources);
        if (levels.limit() == 0 && settings.get(Settings.BACKGROUND).equals(Background.ENVIRONMENT)) {
            levels = meter(request, Background.ENVIRONMENT, resources);
        }
        resources.runner.times.addTime("exposure", System.nanoTime() - start);
        int ignored = (int) (levels.limit() * OUTLIERS);
        double usual = Arrays.stream(levels.array(), ignored, levels.limit() - ignored)
                .average()
                .orElse(Logarithms.log2(MID_GREY));
        return Math.clamp(
                settings.get(Settings.EXPOSURE) + Logarithms.log2(MID_GREY) - usual,
                -Settings.MAX_STOPS,
                Settings.MAX_STOPS);
    }

    /**
     * Renders the small view, and returns the base-2 logarithms of the luminance of its pixels that are not black, in
     * ascending order.
     */
    private static DoubleBuffer meter(Request request, Background background, FrameResources resources) {
        SceneData scene = request.scene();
        SceneSettings plain = resources.cache.get(
                SceneSettings.class,
                new MeterKey(scene.settings(), background),
                () -> scene.settings().withoutScreenEffects().with(Settings.BACKGROUND, background));
        double scale = SIDE / Math.max(request.view().width(), request.view().height());
        View view = new View(
                request.view().camera(),
                scene.bounds(),
                (int) Math.ceil(request.view().width() * scale),
                (int) Math.ceil(request.view().height() * scale));
        int pixels = view.width() * view.height();
        Buffers buffers = resources.cache.get(
                Buffers.class,
                pixels,
                () -> new Buffers(new float[4 * pixels], new int[4][pixels], new double[pixels]));
        float[] colors = buffers.colors();
        Readback readback = new Readback();
        readback.floats().put(Target.linear(Aov.COLOR), colors);
        Device exact = resources.device.exact();
        resources
                .cache
                .get(FrameResources.AuxiliaryRenderer.class, "meter", resources::newExactRenderer)
                .render(
                        new Request(scene.with(plain), view, view.whole(), Set.of(Aov.COLOR), true, Technique.PLAIN),
                        readback);
        int[][] channels = buffers.channels();
        for (int i = 0; i < colors.length; i++) {
            channels[i % 4][i / 4] = Float.floatToRawIntBits(colors[i]);
        }
        int[] levels = exact.evaluate(
                        new Permutation("Precompute/Images.hlsl")
                                .shader("Meter")
                                .program(),
                        new Bindings(),
                        channels,
                        pixels)[0];
        int count = 0;
        for (int level : levels) {
            if (Float.isFinite(Float.intBitsToFloat(level))) {
                buffers.levels()[count++] = Float.intBitsToFloat(level);
            }
        }
        Arrays.sort(buffers.levels(), 0, count);
        return DoubleBuffer.wrap(buffers.levels(), 0, count);
    }
}
