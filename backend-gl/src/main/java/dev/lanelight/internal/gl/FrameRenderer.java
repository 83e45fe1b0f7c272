package dev.lanelight.internal.gl;

import static java.util.Objects.requireNonNull;
import static org.lwjgl.opengl.GL41C.GL_ANY_SAMPLES_PASSED;
import static org.lwjgl.opengl.GL41C.GL_BACK;
import static org.lwjgl.opengl.GL41C.GL_CCW;
import static org.lwjgl.opengl.GL41C.GL_COLOR;
import static org.lwjgl.opengl.GL41C.GL_CULL_FACE;
import static org.lwjgl.opengl.GL41C.GL_CW;
import static org.lwjgl.opengl.GL41C.GL_DEPTH;
import static org.lwjgl.opengl.GL41C.GL_DEPTH_TEST;
import static org.lwjgl.opengl.GL41C.GL_DITHER;
import static org.lwjgl.opengl.GL41C.GL_FIRST_VERTEX_CONVENTION;
import static org.lwjgl.opengl.GL41C.GL_FRAMEBUFFER_SRGB;
import static org.lwjgl.opengl.GL41C.GL_FRONT;
import static org.lwjgl.opengl.GL41C.GL_GEQUAL;
import static org.lwjgl.opengl.GL41C.GL_LESS;
import static org.lwjgl.opengl.GL41C.GL_LOWER_LEFT;
import static org.lwjgl.opengl.GL41C.GL_QUERY_RESULT;
import static org.lwjgl.opengl.GL41C.GL_TEXTURE_CUBE_MAP_SEAMLESS;
import static org.lwjgl.opengl.GL41C.glBeginQuery;
import static org.lwjgl.opengl.GL41C.glClearBufferfv;
import static org.lwjgl.opengl.GL41C.glCullFace;
import static org.lwjgl.opengl.GL41C.glDepthFunc;
import static org.lwjgl.opengl.GL41C.glDepthMask;
import static org.lwjgl.opengl.GL41C.glDisable;
import static org.lwjgl.opengl.GL41C.glEnable;
import static org.lwjgl.opengl.GL41C.glEndQuery;
import static org.lwjgl.opengl.GL41C.glFinish;
import static org.lwjgl.opengl.GL41C.glFrontFace;
import static org.lwjgl.opengl.GL41C.glGenQueries;
import static org.lwjgl.opengl.GL41C.glGetQueryObjecti;
import static org.lwjgl.opengl.GL41C.glProvokingVertex;
import static org.lwjgl.opengl.GL41C.glUniform1i;
import static org.lwjgl.opengl.GL41C.glUniform2f;

import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.device.Clipper;
import dev.lanelight.internal.device.Draw;
import dev.lanelight.internal.device.DrawBindings;
import dev.lanelight.internal.device.FrameCost;
import dev.lanelight.internal.device.FramePlan;
import dev.lanelight.internal.device.LightList;
import dev.lanelight.internal.device.Readback;
import dev.lanelight.internal.device.Resampling;
import dev.lanelight.internal.device.Sample;
import dev.lanelight.internal.device.ScreenPass;
import dev.lanelight.internal.device.Shader;
import dev.lanelight.internal.device.Target;
import dev.lanelight.internal.hlsl.MathSource;
import dev.lanelight.internal.ir.Program;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lwjgl.opengl.ARBClipControl;

/**
 * Executes a plan with OpenGL draw calls: the meshes into the G-buffer, and then a full-screen triangle for each pass.
 */
final class FrameRenderer {
    private static final int LIGHT_GRID_UNIT = GlProgram.FIRST_UNIT - 1;
    private static final float[] ZEROS = new float[4];

    /**
     * A linked GL program. {@code inputs} lists the mesh attributes that it reads, or the targets if it is a screen
     * pass.
     */
    private record Linked(GlProgram program, List<String> inputs) {}

    /**
     * The GLSL of a program. {@code samplers} is the number of samplers that the stages declare in addition to those of
     * the shader's resources.
     */
    private record Stages(String vertex, String fragment, List<String> inputs, int samplers) {}

    private final Uploads uploads;
    private final DrawBindings drawBindings = new DrawBindings();
    private final DepthPeeling peeling;
    private final RenderTargets targets;
    private final LightGrid lightGrid = new LightGrid();
    private final SlicedLightGrid slicedGrid = new SlicedLightGrid();
    private @Nullable Multisampling multisampling;
    private @Nullable SampleAverager averager;
    private @Nullable LightShapes lightShapes;

    /**
     * One trial for each lighting shader and scene. The number of lights and the size of the picture serve as the
     * scene's key.
     */
    private final Map<Shader, Map<List<Integer>, LightingTrial>> trials = new WeakHashMap<>();

    private final Map<Shader, Map<List<Target>, Linked>> programs = new WeakHashMap<>();

    private final int coverageQuery = glGenQueries();

    /** The point of each pixel that is being rendered. */
    private Sample sample = Sample.CENTRE;

    FrameRenderer(Uploads uploads) {
        this.uploads = uploads;
        targets = new RenderTargets(uploads);
        peeling = new DepthPeeling(targets);
        if (GlProgram.hasClipControl()) {
            ARBClipControl.glClipControl(GL_LOWER_LEFT, ARBClipControl.GL_ZERO_TO_ONE);
        }
        glEnable(GL_FRAMEBUFFER_SRGB);
        glEnable(GL_TEXTURE_CUBE_MAP_SEAMLESS);
        glDisable(GL_DITHER);
        glProvokingVertex(GL_FIRST_VERTEX_CONVENTION);
    }

    void startFrame() {
        uploads.sweep();
        targets.sweep();
    }

    void render(FramePlan plan, Readback readback) {
        plan.bindKind();
        targets.begin(plan);
        if (plan.drawing() == FramePlan.Drawing.RESAMPLED) {
            resample(plan, readback);
        } else {
            timed(plan.timedAs("basePass"), readback, () -> basePass(plan, readback));
            runPasses(plan, null, readback);
            timed(plan.timedAs("readBack"), readback, () -> targets.readBack(readback));
        }
        targets.end();
        GlContext.checkErrors("rendering a frame");
    }

    /** Runs the screen passes and the blending. With a mask, the passes run only on the pixels that it has given a weight. */
    private void runPasses(FramePlan plan, @Nullable SampleAverager mask, Readback readback) {
        for (int i = 0; i <= plan.passes().size(); i++) {
            if (i == plan.blend().beforePass()) {
                timed(plan.timedAs("translucency"), readback, () -> blend(plan, readback));
            }
            if (i < plan.passes().size()) {
                ScreenPass pass = plan.passes().get(i);
                timed(plan.timedAs(pass.name()), readback, () -> screenPass(plan, pass, mask));
            }
        }
    }

    /** OpenGL promises only four samples in a pixel, so the plan runs once for each of the sixteen, with the picture shifted. */
    private void resample(FramePlan plan, Readback readback) {
        SampleAverager sums = Objects.requireNonNullElseGet(averager, () -> new SampleAverager(uploads, targets));
        averager = sums;
        Resampling resampling = requireNonNull(plan.resampling());
        FramePlan blended = plan.blended();
        sums.clear(resampling);
        try {
            for (Sample next : Sample.SIXTEEN) {
                sample = next;
                timed("basePass", readback, () -> basePass(plan, readback));
                Target layer = blended.draws().isEmpty()
                        ? null
                        : peeling.findFirstLayer(
                                () -> drawAll(blended, blended.draws(), this::peelingProgram, peeling::describe));
                timed("antialiasing", readback, () -> sums.weigh(resampling, next, layer));
                runPasses(plan, sums, readback);
                timed("antialiasing", readback, () -> sums.add(resampling));
            }
        } finally {
            sample = Sample.CENTRE;
        }
        timed("antialiasing", readback, () -> sums.finish(plan, resampling));
    }

    /**
     * Runs a pass, waits for it to finish, and records its time. Each pass reads what the previous one wrote, so
     * waiting loses little.
     */
    private static void timed(String pass, Readback readback, Runnable work) {
        long start = System.nanoTime();
        work.run();
        glFinish();
        readback.addTime(pass, System.nanoTime() - start);
    }

    private void basePass(FramePlan plan, Readback readback) {
        for (Target target : plan.unwrittenBehindSurfaces(readback)) {
            targets.drawTo(List.of(target));
            glClearBufferfv(GL_COLOR, 0, ZEROS);
        }
        if (plan.gBuffer().isEmpty() && !plan.passes().isEmpty() && plan.draws().isEmpty()) {
            return;
        }
        targets.drawTo(plan.shaded());
        Multisampling samples = null;
        if (plan.drawing() == FramePlan.Drawing.MULTISAMPLED) {
            multisampling = Objects.requireNonNullElseGet(multisampling, () -> new Multisampling(uploads));
            samples = multisampling;
            samples.begin(plan.region());
        }
        if (!plan.loadsDepth()) {
            glDepthMask(true);
            glClearBufferfv(GL_DEPTH, 0, ZEROS);
        }
        buildLightGrid(plan);
        glEnable(GL_DEPTH_TEST);
        glDepthFunc(GL_GEQUAL);
        glDepthMask(!plan.loadsDepth());
        drawCounting(plan, frontToBack(plan), readback);
        if (samples != null) {
            targets.drawTo(plan.shaded());
            samples.resolve();
        }
    }

    private void blend(FramePlan plan, Readback readback) {
        FramePlan blended = plan.blended();
        buildLightGrid(blended);
        peeling.blend(
                plan.blend().color(),
                () -> drawAll(blended, blended.draws(), this::peelingProgram, peeling::describe),
                () -> drawCounting(blended, blended.draws(), readback));
    }

    private void buildLightGrid(FramePlan plan) {
        if (plan.lights().count() > 0
                && plan.draws().stream()
                        .anyMatch(draw ->
                                draw.surface().pixel.program(MathSource.DRIVER).reads(LightList.CELL))) {
            slicedGrid.build(plan, LIGHT_GRID_UNIT);
        }
    }

    /** Draws with the current depth state, and records whether any pixel was drawn. */
    private void drawCounting(FramePlan plan, List<Draw> draws, Readback readback) {
        glBeginQuery(GL_ANY_SAMPLES_PASSED, coverageQuery);
        try {
            drawAll(
                    plan,
                    draws,
                    draw -> meshProgram(draw, plan.shaded()),
                    program -> slicedGrid.describe(program, plan));
        } finally {
            glEndQuery(GL_ANY_SAMPLES_PASSED);
        }
        if (plan.auxiliaryName() == null && glGetQueryObjecti(coverageQuery, GL_QUERY_RESULT) != 0) {
            readback.markSurface();
        }
    }

    /**
     * Sorts the draws from front to back, so that the early depth test rejects hidden pixels. Surfaces that discard
     * defeat that test, so they stay last.
     */
    private static List<Draw> frontToBack(FramePlan plan) {

        return plan.draws().stream()
                .sorted(Comparator.comparing((Draw draw) ->
                                draw.surface().pixel.program(MathSource.DRIVER).decidesVisibility())
                        .thenComparingDouble(draw -> plan.view().farthest(draw.bounds())))
                .toList();
    }

    private void drawAll(
            FramePlan plan, List<Draw> draws, Function<Draw, Linked> programOf, Consumer<GlProgram> describe) {
        Draw.Surface current = null;
        Linked linked = null;
        for (Draw draw : draws) {
            Bindings bindings = drawBindings.of(plan, draw);
            if (linked == null || draw.surface() != current) {
                current = draw.surface();
                linked = programOf.apply(draw);
                use(linked.program(), bindings, plan);
                describe.accept(linked.program());
                enable(GL_CULL_FACE, !current.twoSided);
            }
            glCullFace(draw.backs() ? GL_FRONT : GL_BACK);
            linked.program().updateBuffers(bindings);
            glFrontFace(draw.mirrored() ? GL_CCW : GL_CW);
            uploads.draw(draw.mesh(), draw.instances(), linked.inputs());
        }
    }

    private Linked meshProgram(Draw draw, List<Target> kept) {
        Draw.Surface surface = draw.surface();
        Bindings bindings = draw.bindings();
        Program pixel = surface.pixel.program(MathSource.DRIVER);
        return linked(surface.pixel, kept, bindings, resources -> {
            GlslStages.MeshStages stages =
                    GlslStages.mesh(surface.vertex.program(MathSource.DRIVER), pixel, kept, resources);
            return new Stages(stages.vertex(), stages.fragment(), stages.attributes(), 1);
        });
    }

    /** Returns a surface's vertex stage, linked with the fragment stage that finds the depth of a layer. */
    private Linked peelingProgram(Draw draw) {
        Draw.Surface surface = draw.surface();
        Bindings bindings = draw.bindings();
        return linked(surface.pixel, RenderTargets.PEELED_LAYERS, bindings, resources -> {
            GlslStages.MeshStages stages = GlslStages.mesh(
                    surface.vertex.program(MathSource.DRIVER),
                    surface.pixel.program(MathSource.DRIVER),
                    List.of(),
                    resources);
            return new Stages(stages.vertex(), DepthPeeling.FIND_LAYER, stages.attributes(), 1);
        });
    }

    private void screenPass(FramePlan plan, ScreenPass pass, @Nullable SampleAverager mask) {
        targets.drawTo(pass.outputs());
        Shader lightsAlone = pass.lightsAlone();
        if (lightsAlone == null
                || mask != null
                || plan.lights().sources.stream().noneMatch(LightShapes::hasShape)) {
            if (pass.usesLights()) {
                lightGrid.build(plan, LIGHT_GRID_UNIT);
            }
            drawFullScreen(plan, pass, mask);
            return;
        }
        LightingTrial trial = trials.computeIfAbsent(pass.shader(), _ -> new HashMap<>())
                .computeIfAbsent(
                        List.of(
                                plan.lights().count(),
                                plan.region().width(),
                                plan.region().height()),
                        _ -> new LightingTrial());
        boolean volumes = trial.usesVolumes();
        long start = System.nanoTime();
        if (volumes) {
            LightShapes shapes = Objects.requireNonNullElseGet(lightShapes, () -> new LightShapes(uploads));
            lightShapes = shapes;
            shapes.bindLists(plan, LIGHT_GRID_UNIT);
            drawFullScreen(plan, pass, null);
            shapes.draw(plan, useOnTargets(plan, pass, lightsAlone, LightShapes.VERTEX_STAGE, LightShapes.LOOK_UP));
        } else {
            lightGrid.build(plan, LIGHT_GRID_UNIT);
            drawFullScreen(plan, pass, null);
        }
        glFinish();
        trial.add(volumes, System.nanoTime() - start);
    }

    /** Makes one of a pass's shaders the current GL program, and binds the targets that it reads as textures. */
    private GlProgram useOnTargets(
            FramePlan plan, ScreenPass pass, Shader shader, String vertexStage, String findLights) {
        Linked linked = linked(shader, pass.outputs(), plan.bindings(), resources -> {
            List<String> read = new ArrayList<>();
            String fragment = GlslStages.screen(pass, shader, findLights, resources, read);
            return new Stages(vertexStage, fragment, read, read.size() + 1);
        });
        GlProgram program = linked.program();
        use(program, plan.bindings(), plan);

        glUniform1i(program.location("cellsAcross"), LightGrid.cellsAcross(plan.region()));
        for (int unit = 0; unit < linked.inputs().size(); unit++) {
            String semantic = linked.inputs().get(unit);
            targets.sample(
                    pass.inputs().stream()
                            .filter(input -> input.semantic().equals(semantic))
                            .findFirst()
                            .orElseThrow(),
                    unit);
            glUniform1i(program.location("g" + unit), unit);
        }
        return program;
    }

    private void drawFullScreen(FramePlan plan, ScreenPass pass, @Nullable SampleAverager mask) {
        useOnTargets(plan, pass, pass.shader(), GlslStages.FULL_SCREEN, LightGrid.LOOK_UP);
        glDepthMask(false);
        glDisable(GL_CULL_FACE);
        if (mask != null) {
            mask.drawFullScreen(pass.coverage());
            return;
        }
        // The triangle lies at the far plane, so the depth test selects either the surfaces or the background.
        enable(GL_DEPTH_TEST, pass.coverage() != ScreenPass.Coverage.ALL);
        glDepthFunc(pass.coverage() == ScreenPass.Coverage.SURFACES ? GL_LESS : GL_GEQUAL);
        uploads.drawFullScreen();
    }

    private Linked linked(Shader shader, List<Target> kept, Bindings bindings, Function<GlslResources, Stages> write) {
        return programs.computeIfAbsent(shader, key -> new HashMap<>()).computeIfAbsent(kept, key -> {
            Linked linked = FrameCost.compiling(() -> {
                GlslResources plain = new GlslResources();
                Stages first = write.apply(plain);
                Optional<GlslResources> packed = plain.packedToFit(first.samplers(), bindings, uploads.textures);
                Stages stages = packed.map(write).orElse(first);
                return new Linked(
                        new GlProgram(stages.vertex(), stages.fragment(), packed.orElse(plain), uploads),
                        stages.inputs());
            });
            uploads.deleteWith(shader, linked.program()::delete);
            return linked;
        });
    }

    private void use(GlProgram program, Bindings bindings, FramePlan plan) {
        program.use(bindings);
        glUniform1i(program.location(GlslResources.LIGHT_GRID), LIGHT_GRID_UNIT);
        float right = (float) sample.x() / Clipper.SUBPIXELS;
        float down = (float) sample.y() / Clipper.SUBPIXELS;
        glUniform2f(
                program.location("regionOrigin"),
                plan.region().x() - plan.transfers().x() + right,
                plan.region().y() - plan.transfers().y() + down);
        glUniform2f(program.location("sampleShift"), -2 * right / plan.width(), -2 * down / plan.height());
    }

    private static void enable(int capability, boolean on) {
        if (on) {
            glEnable(capability);
        } else {
            glDisable(capability);
        }
    }
}
