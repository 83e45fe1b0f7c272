package dev.lanelight.internal.pipeline.passes;

import dev.lanelight.Aov;
import dev.lanelight.internal.device.Resampling;
import dev.lanelight.internal.device.ScreenPass;
import dev.lanelight.internal.device.Target;
import dev.lanelight.internal.pipeline.graph.FrameGraph;
import dev.lanelight.internal.shading.Permutation;
import java.util.List;

/**
 * The passes of adaptive antialiasing, which take the place of the tone map.
 *
 * <p>The pixels' centres are rendered and tone mapped first. From the contrast around each pixel, a pass chooses its shading rate,
 * and the range of depths within which a sample can be taken to lie on the centre's surface. The device then tests coverage at
 * sixteen samples, shades the few that {@link Resampling} picks, and averages them after the tone curve.
 */
record AdaptiveSampling(PassBuilder builder) {
    private static final Target DISPLAY = new Target("SAMPLE_DISPLAY0", Target.Format.RGBA32F);
    private static final Target LINEAR = new Target("SAMPLE_LINEAR0", Target.Format.RGBA32F);
    private static final Target CODES = new Target("CENTRE_CODES0", Target.Format.RGBA8);
    private static final Target RATES = new Target("SHADING_RATES0", Target.Format.RGBA32F);

    /** Adds the passes. {@code toneMap} has the switches of the tone map that they replace. */
    void add(Permutation toneMap) {
        FrameGraph graph = builder.graph;
        List<Target> averaged = builder.request.linear() ? List.of(DISPLAY, LINEAR) : List.of(DISPLAY);
        graph.pass(
                "toneMap",
                toneMap.shader(builder.effects.partlyCovered ? "CompositeSamplePS" : "SamplePS"),
                ScreenPass.Coverage.ALL,
                averaged);
        pass("EncodePS", List.of(CODES));
        graph.sample("CentreTexture", CODES);
        graph.sample("CentreDepthTexture", Target.DEPTH);
        pass("ChoosePS", List.of(RATES));
        graph.resample(RATES, averaged);
        pass("ResolvePS", builder.outputs(Aov.COLOR));
    }

    private void pass(String entry, List<Target> outputs) {
        Permutation file = Permutation.pass("AdaptiveSampling")
                .when(builder.request.linear(), "HAS_LINEAR")
                .when(builder.effects.cutOut, "CUTS_OUT");
        builder.graph.pass("antialiasing", file.shader(entry), ScreenPass.Coverage.ALL, outputs);
    }
}
