package dev.lanelight.internal.pipeline.graph;

import static java.util.Objects.requireNonNull;

import dev.lanelight.internal.device.Blend;
import dev.lanelight.internal.device.Draw;
import dev.lanelight.internal.device.FramePlan;
import dev.lanelight.internal.device.LightList;
import dev.lanelight.internal.device.LightVolumes;
import dev.lanelight.internal.device.Region;
import dev.lanelight.internal.device.Resampling;
import dev.lanelight.internal.device.ScreenPass;
import dev.lanelight.internal.device.Shader;
import dev.lanelight.internal.device.Target;
import dev.lanelight.internal.device.Transfers;
import dev.lanelight.internal.device.View;
import dev.lanelight.internal.ir.Port;
import dev.lanelight.internal.ir.Program;
import dev.lanelight.internal.texture.TextureData;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Collects the draws and passes of a picture in order, and cuts them into {@link FramePlan}s.
 *
 * <p>A backend keeps a plan's targets in one tile, so a pass can read only its own pixel of them. When a pass needs
 * other pixels, {@link #sample} ends the current plan, has the target stored to a texture, and starts a new plan. The
 * graph remembers which plan wrote each target last. If a later plan reads the target, the writer stores it and the
 * reader loads it; otherwise it never leaves the tile. For example, this makes two plans, and only the lit colour goes
 * through a texture:
 *
 * {@snippet :
 * graph.draw(draws, gBuffer, FramePlan.Drawing.WHOLE);
 * graph.pass("lighting", lightingShader, Coverage.ALL, List.of(lit));
 * graph.sample("LitTexture", lit);
 * graph.pass("blur", blurShader, Coverage.ALL, List.of(blurred));
 * }
 */
public final class FrameGraph {
    private static final class PlanBuilder {
        FramePlan.Drawing drawing = FramePlan.Drawing.WHOLE;

        /** Auxiliary plans of other sizes, which run before this plan. */
        final List<FramePlan> before = new ArrayList<>();

        List<Draw> draws = List.of();
        List<Target> gBuffer = List.of();
        Blend blend = Blend.NONE;

        final List<ScreenPass> passes = new ArrayList<>();
        final Map<Target, TextureData> loaded = new LinkedHashMap<>();
        final Map<Target, TextureData> stored = new LinkedHashMap<>();
    }

    private record Writer(Target target, PlanBuilder plan) {}

    private final FrameResources resources;
    private final Region area;
    private final List<PlanBuilder> builders = new ArrayList<>();
    private final Map<String, Writer> writers = new HashMap<>();

    private @Nullable Resampling resampling;

    public FrameGraph(FrameResources resources, Region area) {
        this.resources = resources;
        this.area = area;
    }

    public Region area() {
        return area;
    }

    /**
     * Antialiases some targets, as {@link Resampling} describes. One plan repeats the draws and those passes so far that the targets
     * depend on. A pass that reads other pixels finds there what the plans for the pixel centres have stored.
     */
    public void resample(Target rates, List<Target> averaged) {
        Map<Target, TextureData> means = new LinkedHashMap<>();
        averaged.forEach(target -> means.put(target, store(writer(target.semantic()))));
        resampling = new Resampling(store(writer(rates.semantic())), means);
        PlanBuilder repeated = new PlanBuilder();
        repeated.drawing = FramePlan.Drawing.RESAMPLED;
        Set<Target> needed = new HashSet<>(averaged);
        int passesAfterBlend = 0;
        for (PlanBuilder plan : builders.reversed()) {
            for (int i = plan.passes.size(); i >= 0; i--) {
                if (i < plan.passes.size()
                        && !Collections.disjoint(plan.passes.get(i).outputs(), needed)) {
                    repeated.passes.addFirst(plan.passes.get(i));
                    needed.addAll(plan.passes.get(i).inputs());
                }
                if (i == plan.blend.beforePass()) {
                    repeated.blend = plan.blend;
                    passesAfterBlend = repeated.passes.size();
                }
            }
            if (repeated.gBuffer.isEmpty()) {
                repeated.draws = plan.draws;
                repeated.gBuffer = plan.gBuffer;
            }
        }
        if (!repeated.blend.equals(Blend.NONE)) {
            repeated.blend = new Blend(
                    repeated.blend.draws(), repeated.blend.color(), repeated.passes.size() - passesAfterBlend);
        }
        builders.add(repeated);
        startPlan();
    }

    private void startPlan() {
        builders.add(new PlanBuilder());
    }

    public void draw(List<Draw> draws, List<Target> gBuffer, FramePlan.Drawing drawing) {
        if (builders.isEmpty()
                || !builders.getLast().gBuffer.isEmpty()
                || !builders.getLast().passes.isEmpty()) {
            startPlan();
        }
        PlanBuilder plan = builders.getLast();
        plan.draws = draws;
        plan.gBuffer = gBuffer;
        plan.drawing = drawing;
        if (drawing == FramePlan.Drawing.AFTER_PREPASS) {
            read(Target.DEPTH.semantic());
        } else {
            write(Target.DEPTH);
        }
        gBuffer.forEach(this::write);
    }

    public void blend(List<Draw> draws, Target color) {
        read(Target.DEPTH.semantic());
        read(color.semantic());
        builders.getLast().blend =
                new Blend(draws, color, builders.getLast().passes.size());
        write(color);
    }

    /**
     * Has the current contents of a target stored, and returns the texture that will hold them once the plans have run.
     */
    public TextureData keep(Target target, String name) {
        TextureData texture = resources.cache.texture(name, target.texels(), area.width(), area.height());
        writer(target.semantic()).plan().stored.put(target, texture);
        return texture;
    }

    /**
     * Adds an auxiliary plan that runs before the current one. It may read every texture that {@link #sample} has
     * returned so far.
     */
    public void add(FramePlan plan) {
        builders.getLast().before.add(plan);
    }

    public void pass(String name, Shader shader, ScreenPass.Coverage coverage, List<Target> outputs) {
        pass(name, shader, null, coverage, outputs);
    }

    /** Adds a pass with a {@linkplain ScreenPass#shortcut shortcut}. */
    public void pass(
            String name,
            Shader shader,
            ScreenPass.@Nullable Shortcut shortcut,
            ScreenPass.Coverage coverage,
            List<Target> outputs) {
        Program program = resources.binder.prepare(shader);
        List<Target> inputs = new ArrayList<>();
        for (Port port : program.inputs()) {
            if (port.component() == 0 && !port.semantic().equals(Port.POSITION)) {
                inputs.add(read(port.semantic()));
            }
        }
        if (coverage != ScreenPass.Coverage.ALL) {
            read(Target.DEPTH.semantic());
            // The pixels that the pass does not cover keep their values, so its outputs must be loaded too.
            outputs.stream().map(Target::semantic).filter(writers::containsKey).forEach(this::read);
        }
        builders.getLast()
                .passes
                .add(new ScreenPass(
                        name, shader, coverage, inputs, outputs, program.reads(LightList.CELL), shortcut, null));
        outputs.forEach(this::write);
    }

    /** Gives the pass that was added last a shader for {@linkplain ScreenPass#lightsAlone its lights alone}. */
    public void offerLightsAlone(Shader lightsAlone) {
        List<ScreenPass> passes = builders.getLast().passes;
        ScreenPass last = passes.removeLast();
        passes.add(new ScreenPass(
                last.name(),
                last.shader(),
                last.coverage(),
                last.inputs(),
                last.outputs(),
                last.usesLights(),
                last.shortcut(),
                lightsAlone));
    }

    /**
     * Lets the following passes read any pixel of a target's current contents, through a texture with this name in
     * HLSL.
     */
    public TextureData sample(String name, Target target) {
        TextureData texture = store(writer(target.semantic()));
        resources.bindings.bind(name, texture);
        if (writer(target.semantic()).plan() == builders.getLast()) {
            startPlan();
        }
        return texture;
    }

    /** Returns the texture that holds a target's current contents once the plans have run, until the next frame. */
    public TextureData stored(Target target) {
        return store(writer(target.semantic()));
    }

    public List<FramePlan> plans(View view, LightVolumes lights) {
        List<FramePlan> plans = new ArrayList<>();
        for (PlanBuilder plan : builders) {
            plans.addAll(plan.before);
            plans.add(new FramePlan(
                    null,
                    view,
                    area,
                    plan.draws,
                    plan.gBuffer,
                    plan.passes,
                    resources.bindings,
                    lights,
                    new Transfers(plan.loaded, plan.stored, 0, 0),
                    plan.drawing,
                    plan.blend,
                    resampling));
        }
        return plans;
    }

    private void write(Target target) {
        writers.put(target.semantic(), new Writer(target, builders.getLast()));
    }

    private Target read(String semantic) {
        Writer writer = writer(semantic);
        if (writer.plan() != builders.getLast()) {
            builders.getLast().loaded.put(writer.target(), store(writer));
        }
        return writer.target();
    }

    /**
     * Has a target stored by the plan that wrote it, and returns the texture. A target that the plan loaded goes back
     * to the same texture.
     */
    @SuppressWarnings("CollectionIncompatibleType") // Builders are meant to be compared by identity.
    private TextureData store(Writer writer) {
        PlanBuilder plan = writer.plan();
        return plan.stored.computeIfAbsent(
                writer.target(),
                target -> Objects.requireNonNullElseGet(
                        plan.loaded.get(target),
                        () -> resources.cache.texture(
                                target.semantic() + builders.indexOf(plan),
                                target.texels(),
                                area.width(),
                                area.height())));
    }

    private Writer writer(String semantic) {
        return requireNonNull(writers.get(semantic), semantic);
    }
}
