package dev.lanelight.internal.pipeline.passes;

import dev.lanelight.Aov;
import dev.lanelight.internal.device.Region;
import dev.lanelight.internal.device.ScreenPass;
import dev.lanelight.internal.device.Shader;
import dev.lanelight.internal.device.SkippedDepths;
import dev.lanelight.internal.device.Target;
import dev.lanelight.internal.device.View;
import dev.lanelight.internal.pipeline.graph.FrameGraph;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.shading.HostConstants;
import dev.lanelight.internal.shading.Permutation;
import dev.lanelight.internal.texture.TextureData;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The passes of adaptive antialiasing, which take the place of the tone map.
 *
 * <p>The first subframe renders the pixels' centres. From that picture it gives each pixel a range of depths within
 * which a sample can be taken to look like the centre. The range is empty where the colour changes abruptly, and for
 * the first four samples also where it changes mildly. Each of the following subframes rasterizes the scene at another
 * point of the pixels, and shades only the samples whose depth is out of range, which also finds geometry too thin for
 * any centre to hit. Those samples are summed after the tone curve, and the centre stands in for the rest.
 */
record AdaptiveSampling(PassBuilder builder) {

    /**
     * The column of the sample lattice that each subframe renders. The first four are spread evenly round the centre.
     */
    private static final int[] COLUMNS = {1, 6, 9, 14, 0, 2, 3, 4, 5, 7, 8, 10, 11, 12, 13, 15};

    /**
     * The most rectangles that mark translucent objects on the screen. Those of further objects are merged into the
     * last one.
     */
    private static final int MAX_RECTANGLES = 16;

    /** A rectangle grows by a pixel for the width of lines, one for jitter and one for the neighbours that are read. */
    private static final int RECTANGLE_MARGIN = 3;

    private static final Target SAMPLE = floats("SAMPLE_DISPLAY0");
    private static final Target SAMPLE_LINEAR = floats("SAMPLE_LINEAR0");
    private static final Target CODES = new Target("SAMPLE_CODES0", Target.Format.RGBA8);
    /** The far and the near end of the skipped depths, for the first few samples and for the later ones. */
    private static final List<Target> FIRST_SKIPPED = List.of(single("FIRST_FAR0"), single("FIRST_NEAR0"));

    private static final List<Target> LATER_SKIPPED = List.of(single("LATER_FAR0"), single("LATER_NEAR0"));
    private static final Target FIRST_WEIGHT = single("FIRST_WEIGHT0");

    /**
     * The targets that hold the pixel centres. In this list and the next two, the last target holds linear values and
     * is left out if those are not wanted.
     */
    private static final List<Target> CENTRE = List.of(floats("CENTRE_DISPLAY0"), floats("CENTRE_LINEAR0"));

    private static final List<Target> SUMS = sums("SUM");
    private static final List<Target> NEW_SUMS = sums("NEW");

    private static Target floats(String semantic) {
        return new Target(semantic, Target.Format.RGBA32F);
    }

    private static Target single(String semantic) {
        return new Target(semantic, Target.Format.R32F);
    }

    private static List<Target> sums(String prefix) {
        return List.of(single(prefix + "_WEIGHT0"), floats(prefix + "_DISPLAY0"), floats(prefix + "_LINEAR0"));
    }

    /** Returns the column of the sample lattice that a subframe after the first renders. */
    static int column(int subframe) {
        return COLUMNS[subframe - 1];
    }

    /**
     * Makes a subframe after the first skip the samples that need no shading. It must be called before the subframe's
     * draws are added.
     */
    void skipKnownSamples() {
        if (builder.subframe > 0) {
            List<Target> ends = builder.subframe <= HostConstants.FIRST_SAMPLES ? FIRST_SKIPPED : LATER_SKIPPED;
            builder.graph.skip(new SkippedDepths(texture(ends.getFirst()), texture(ends.getLast())));
        }
    }

    /** Adds this subframe's passes. {@code toneMap} has the switches of the tone map that they replace. */
    void add(Permutation toneMap) {
        FrameGraph graph = builder.graph;
        Shader sample = toneMap.shader(builder.effects.partlyCovered ? "CompositeSamplePS" : "SamplePS");
        if (builder.subframe == 0) {
            graph.pass(
                    "toneMap",
                    sample,
                    ScreenPass.Coverage.ALL,
                    List.of(CENTRE.getFirst(), linearOrUnused(CENTRE.getLast()), CODES));
            keep(wanted(CENTRE));
            chooseSamples();
            return;
        }
        graph.pass("toneMap", sample, ScreenPass.Coverage.ALL, wanted(List.of(SAMPLE, SAMPLE_LINEAR)));
        resume(wanted(SUMS));
        resume(List.of(FIRST_WEIGHT));
        // A pass cannot write the target that it reads, so one pass writes the new sums and another copies them back.
        pass("AddPS", wanted(NEW_SUMS));
        pass("KeepPS", wanted(SUMS));
        keep(wanted(SUMS));
        if (builder.subframe == HostConstants.ADAPTIVE_SAMPLES) {
            graph.stopSkipping();
            resume(wanted(CENTRE));
            pass("ResolvePS", builder.outputs(Aov.COLOR));
        }
    }

    private void chooseSamples() {
        builder.graph.sample("CentreTexture", CODES);
        builder.graph.sample("CentreDepthTexture", Target.DEPTH);
        bindTranslucentRectangles();
        List<Target> choices = Stream.of(FIRST_SKIPPED, LATER_SKIPPED, List.of(FIRST_WEIGHT))
                .flatMap(List::stream)
                .toList();
        pass("ChoosePS", choices);
        pass("StartPS", wanted(SUMS));
        keep(choices);
        keep(wanted(SUMS));
    }

    /** Translucent surfaces leave no depth to test, so every sample that one may cover is shaded. */
    private void bindTranslucentRectangles() {
        View view = builder.request.view();
        List<double[]> rectangles = new ArrayList<>();
        for (SceneObject object : builder.request.scene().objects()) {
            if (object.material().isBlended() && (object.mayStray() || view.sees(object.bounds(), view.whole()))) {
                double[] own = object.mayStray()
                        ? new double[] {0, 0, view.width(), view.height()}
                        : view.pixelBounds(object.bounds());
                rectangles.add(rectangles.size() < MAX_RECTANGLES ? own : union(own, rectangles.removeLast()));
            }
        }
        int[] words = new int[4 * Math.max(rectangles.size(), 1)];
        for (int i = 0; i < 4 * rectangles.size(); i++) {
            double edge = rectangles.get(i / 4)[i % 4] + (i % 4 < 2 ? -RECTANGLE_MARGIN : RECTANGLE_MARGIN);
            words[i] = Float.floatToIntBits((float) edge);
        }
        builder.resources.bindings.bind("TranslucentRectangles", words).bind("NumTranslucentRectangles", new int[] {
            rectangles.size()
        });
    }

    private static double[] union(double[] a, double[] b) {
        return new double[] {Math.min(a[0], b[0]), Math.min(a[1], b[1]), Math.max(a[2], b[2]), Math.max(a[3], b[3])};
    }

    private void pass(String entry, List<Target> outputs) {
        Permutation file = Permutation.pass("AdaptiveSampling").when(builder.request.linear(), "HAS_LINEAR");
        builder.graph.pass("antialiasing", file.shader(entry), ScreenPass.Coverage.ALL, outputs);
    }

    private List<Target> wanted(List<Target> endingInLinear) {
        return builder.request.linear() ? endingInLinear : endingInLinear.subList(0, endingInLinear.size() - 1);
    }

    private Target linearOrUnused(Target linear) {
        return builder.request.linear() ? linear : Target.UNUSED;
    }

    private void keep(List<Target> targets) {
        targets.forEach(target -> builder.graph.keep(target, target.semantic()));
    }

    private void resume(List<Target> targets) {
        targets.forEach(target -> builder.graph.resume(target, target.semantic()));
    }

    private TextureData texture(Target target) {
        Region area = builder.graph.area();
        return builder.resources.cache.texture(target.semantic(), target.texels(), area.width(), area.height());
    }
}
