package dev.lanelight.internal.gl;

import static org.lwjgl.opengl.GL41C.GL_ALWAYS;
import static org.lwjgl.opengl.GL41C.GL_BLEND;
import static org.lwjgl.opengl.GL41C.GL_COLOR;
import static org.lwjgl.opengl.GL41C.GL_CULL_FACE;
import static org.lwjgl.opengl.GL41C.GL_DEPTH_TEST;
import static org.lwjgl.opengl.GL41C.GL_EQUAL;
import static org.lwjgl.opengl.GL41C.GL_GEQUAL;
import static org.lwjgl.opengl.GL41C.GL_ONE;
import static org.lwjgl.opengl.GL41C.GL_ZERO;
import static org.lwjgl.opengl.GL41C.glBlendFunc;
import static org.lwjgl.opengl.GL41C.glClearBufferfv;
import static org.lwjgl.opengl.GL41C.glDepthFunc;
import static org.lwjgl.opengl.GL41C.glDepthMask;
import static org.lwjgl.opengl.GL41C.glDepthRange;
import static org.lwjgl.opengl.GL41C.glDisable;
import static org.lwjgl.opengl.GL41C.glEnable;
import static org.lwjgl.opengl.GL41C.glUniform1i;
import static org.lwjgl.opengl.GL41C.glUniform4fv;

import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.device.Blend;
import dev.lanelight.internal.device.FramePlan;
import dev.lanelight.internal.device.Resampling;
import dev.lanelight.internal.device.Sample;
import dev.lanelight.internal.device.ScreenPass;
import dev.lanelight.internal.device.ShadingRate;
import dev.lanelight.internal.device.Target;
import dev.lanelight.internal.device.Transfers;
import dev.lanelight.internal.texture.TextureData;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Weighs and sums the sixteen pictures that this backend renders for a {@linkplain Resampling resampled} plan.
 *
 * <p>It knows no triangles, so it merges fewer samples than the CPU backends do. A sample that continues the centre's surface has
 * its rate's weight, any other sample has a weight of 1, and the centre has whatever is left of 16. A sample under a translucent
 * surface never continues.
 *
 * <p>The screen passes skip the samples without weight through the early depth test. A {@code discard} would save nothing, because
 * llvmpipe still runs the rest of the shader. So the passes test against a second depth buffer, whose value says whether a pixel is
 * background, a surface, or skipped.
 */
final class SampleAverager {
    private static final Target WEIGHT = new Target("SAMPLE_WEIGHT0", Target.Format.R32F);
    private static final Target TOTAL_WEIGHT = new Target("TOTAL_WEIGHT0", Target.Format.R32F);

    /** The sums of the averaged targets, of which there are at most two. */
    private static final List<Target> SUMS =
            List.of(new Target("SUM0", Target.Format.RGBA32F), new Target("SUM1", Target.Format.RGBA32F));

    private static final double BACKGROUND = 0;
    private static final double SURFACE = 0.5;
    private static final double SKIPPED = 1;

    private static final String WEIGH = """
            uniform sampler2D depths, rates, layer;
            uniform int hasLayer;
            uniform vec4 weightAtEachRate;
            out vec4 weight;
            void main() {
                ivec2 texel = ivec2(gl_FragCoord.xy);
                float depth = texelFetch(depths, texel, 0).x;
                vec4 choice = texelFetch(rates, texel, 0);
                bool continues = choice.x <= depth && depth <= choice.y && (hasLayer == 0 || texelFetch(layer, texel, 0).x == 1.0);
                weight = vec4(continues ? weightAtEachRate[int(choice.z)] : 1.0);
            """ + "gl_FragDepth = weight.x == 0.0 ? " + SKIPPED + " : depth > 0.0 ? "
            + SURFACE + " : " + BACKGROUND + ";\n}\n";

    /** The factors by which {@link #SCALE} can multiply two textures, as functions of the weight that it reads. */
    private enum Factor {
        WEIGHT_ITSELF,
        REST_OF_SIXTEEN,
        RECIPROCAL
    }

    /** A value with no weight is dropped, since it may be infinite. */
    private static final String SCALE = """
            uniform sampler2D weights, first, second;
            uniform int factorKind;
            layout(location = 0) out vec4 total;
            layout(location = 1) out vec4 scaledFirst;
            layout(location = 2) out vec4 scaledSecond;
            void main() {
                ivec2 texel = ivec2(gl_FragCoord.xy);
                float weight = texelFetch(weights, texel, 0).x;
                float factor = vec3(weight, 16.0 - weight, 1.0 / max(weight, 16.0))[factorKind];
                total = vec4(factor);
                scaledFirst = factor > 0.0 ? factor * texelFetch(first, texel, 0) : vec4(0);
                scaledSecond = factor > 0.0 ? factor * texelFetch(second, texel, 0) : vec4(0);
            }
            """;

    private final Uploads uploads;
    private final RenderTargets targets;
    private final GlProgram weigh;
    private final GlProgram scale;

    SampleAverager(Uploads uploads, RenderTargets targets) {
        this.uploads = uploads;
        this.targets = targets;
        weigh = new GlProgram(GlslStages.FULL_SCREEN, WEIGH, new GlslResources(), uploads);
        scale = new GlProgram(GlslStages.FULL_SCREEN, SCALE, new GlslResources(), uploads);
    }

    void clear(Resampling resampling) {
        List<Target> sums = after(TOTAL_WEIGHT, sumsOf(resampling));
        targets.drawTo(sums);
        for (int i = 0; i < sums.size(); i++) {
            glClearBufferfv(GL_COLOR, i, new float[4]);
        }
    }

    /**
     * Gives one sample of each pixel its weight. It must be called after the opaque draws. {@code layer} holds the depth of a
     * translucent layer, or is null if the plan has none.
     */
    void weigh(Resampling resampling, Sample sample, @Nullable Target layer) {
        targets.testAgainst(RenderTargets.SKIP_MASK);
        targets.drawTo(List.of(WEIGHT));
        weigh.use(new Bindings());
        targets.sample(Target.DEPTH, 0);
        targets.sample(resampling.rates(), 1);
        targets.sample(layer == null ? Target.DEPTH : layer, 2);
        nameUnits(weigh, "depths", "rates", "layer");
        glUniform1i(weigh.location("hasLayer"), layer == null ? 0 : 1);
        float[] weights = new float[4];
        for (ShadingRate rate : ShadingRate.values()) {
            weights[rate.ordinal()] = rate.weight(sample.index());
        }
        glUniform4fv(weigh.location("weightAtEachRate"), weights);
        glEnable(GL_DEPTH_TEST);
        glDepthFunc(GL_ALWAYS);
        glDepthMask(true);
        glDisable(GL_CULL_FACE);
        uploads.drawFullScreen();
        targets.testAgainst(Target.DEPTH);
    }

    /** Runs the current program on the pixels that a pass covers and whose sample has a weight. */
    void drawFullScreen(ScreenPass.Coverage coverage) {
        double depth = coverage == ScreenPass.Coverage.BACKGROUND ? BACKGROUND : SURFACE;
        targets.testAgainst(RenderTargets.SKIP_MASK);
        glEnable(GL_DEPTH_TEST);
        glDepthFunc(coverage == ScreenPass.Coverage.ALL ? GL_GEQUAL : GL_EQUAL);
        glDepthRange(depth, depth);
        uploads.drawFullScreen();
        glDepthRange(0, 1);
        targets.testAgainst(Target.DEPTH);
    }

    /** Adds the sample that the passes have just shaded to the sums. */
    void add(Resampling resampling) {
        List<Target> shaded = List.copyOf(resampling.means().keySet());
        prepareToScale(WEIGHT, Factor.WEIGHT_ITSELF, after(TOTAL_WEIGHT, sumsOf(resampling)));
        targets.sample(shaded.getFirst(), 1);
        targets.sample(shaded.getLast(), 2);
        adding(() -> drawFullScreen(ScreenPass.Coverage.ALL));
    }

    /** Adds the centres to the sums, and writes the means over the centres. */
    void finish(FramePlan plan, Resampling resampling) {
        List<Target> sums = sumsOf(resampling);
        List<TextureData> centres = List.copyOf(resampling.means().values());
        glDisable(GL_DEPTH_TEST);
        prepareToScale(TOTAL_WEIGHT, Factor.REST_OF_SIXTEEN, after(Target.UNUSED, sums));
        targets.sample(centres.getFirst(), 1);
        targets.sample(centres.getLast(), 2);
        adding(uploads::drawFullScreen);

        Transfers intoMeans = new Transfers(Map.of(), resampling.means(), 0, 0);
        targets.begin(new FramePlan(
                null,
                plan.view(),
                plan.region(),
                List.of(),
                List.of(),
                List.of(),
                plan.bindings(),
                plan.lights(),
                intoMeans,
                FramePlan.Drawing.WHOLE,
                Blend.NONE));
        prepareToScale(
                TOTAL_WEIGHT,
                Factor.RECIPROCAL,
                after(Target.UNUSED, resampling.means().keySet()));
        targets.sample(sums.getFirst(), 1);
        targets.sample(sums.getLast(), 2);
        uploads.drawFullScreen();
    }

    private void prepareToScale(Target weights, Factor factor, List<Target> outputs) {
        targets.drawTo(outputs);
        scale.use(new Bindings());
        targets.sample(weights, 0);
        nameUnits(scale, "weights", "first", "second");
        glUniform1i(scale.location("factorKind"), factor.ordinal());
        glDepthMask(false);
        glDisable(GL_CULL_FACE);
    }

    private static void adding(Runnable draw) {
        glEnable(GL_BLEND);
        glBlendFunc(GL_ONE, GL_ONE);
        try {
            draw.run();
        } finally {
            glDisable(GL_BLEND);
            glBlendFunc(GL_ONE, GL_ZERO);
        }
    }

    private static void nameUnits(GlProgram program, String... samplers) {
        for (int unit = 0; unit < samplers.length; unit++) {
            glUniform1i(program.location(samplers[unit]), unit);
        }
    }

    private static List<Target> sumsOf(Resampling resampling) {
        return SUMS.subList(0, resampling.means().size());
    }

    private static List<Target> after(Target first, Collection<Target> others) {
        return Stream.concat(Stream.of(first), others.stream()).toList();
    }
}
