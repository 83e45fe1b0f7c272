package dev.lanelight.internal.pipeline.passes;

import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.device.Draw;
import dev.lanelight.internal.device.FramePlan;
import dev.lanelight.internal.device.LightVolumes;
import dev.lanelight.internal.device.Region;
import dev.lanelight.internal.device.Shader;
import dev.lanelight.internal.device.Target;
import dev.lanelight.internal.device.View;
import dev.lanelight.internal.ir.Program;
import dev.lanelight.internal.pipeline.cache.IdentityKey;
import dev.lanelight.internal.pipeline.geometry.DecalMaterials;
import dev.lanelight.internal.pipeline.geometry.Surfaces;
import dev.lanelight.internal.pipeline.graph.FrameGraph;
import dev.lanelight.internal.pipeline.graph.FrameResources;
import dev.lanelight.internal.scene.Decal;
import dev.lanelight.internal.shading.FullScreenDraw;
import dev.lanelight.internal.shading.ModuleValues;
import dev.lanelight.internal.shading.Permutation;
import java.util.List;
import java.util.stream.IntStream;

/** Draws the decals into buffers of their own, so that one shader holds all their materials and the surfaces' shaders hold none. */
record DecalPasses(PassBuilder builder) {
    private static final Target NORMALS = new Target("RECEIVER_NORMALS0", Target.Format.RG16);

    /** The buffers, in the order of the shader's outputs. Each has its name in HLSL as its semantic. */
    private static final List<Target> BUFFERS = List.of(
            new Target("DecalColors", Target.Format.SRGB8_A8),
            new Target("DecalNormals", Target.Format.RGBA8),
            new Target("DecalEmission", Target.Format.RGBA32F));

    /** A decal's rectangle grows by this many pixels, so that jitter and derivatives stay within it. */
    private static final int BORDER = 3;

    private record Compiled(Draw draw, List<Decal> decals) {}

    /** Renders the buffers immediately, with the view that is bound. */
    void render() {
        FrameResources resources = builder.resources;
        View view = builder.request.view();
        Region area = builder.graph.area();
        FrameGraph prepass = new FrameGraph(resources, area);
        prepass.draw(
                builder.draws(builder.effects.pass("DecalReceivers"), Surfaces.Purpose.SHAPE)
                        .seenFrom(view, area, object -> true),
                List.of(NORMALS),
                FramePlan.Drawing.WHOLE);
        resources
                .bindings
                .bind("ReceiverDepths", prepass.keep(Target.DEPTH, "receivers' depth"))
                .bind("ReceiverNormals", prepass.keep(NORMALS, "receivers' normals"));
        prepass.plans(view, LightVolumes.none(view)).forEach(resources.runner::run);

        List<Decal> decals = builder.request.scene().staticElements().decals();
        Permutation pass = builder.filtered(builder.effects.pass("DecalBuffers"));
        Compiled compiled = resources.cache.get(
                Compiled.class, List.of(pass, new IdentityKey(decals)), () -> compile(pass, decals));
        resources.bindings.bind(
                "DecalRectangles",
                compiled.decals().stream()
                        .flatMapToInt(decal -> rectangleOf(decal, view))
                        .toArray());
        FrameGraph graph = new FrameGraph(resources, area);
        graph.draw(List.of(compiled.draw()), BUFFERS, FramePlan.Drawing.WHOLE);
        BUFFERS.forEach(buffer -> resources.bindings.bind(buffer.semantic(), graph.keep(buffer, buffer.semantic())));
        graph.plans(view, LightVolumes.none(view)).forEach(resources.runner::run);
    }

    private Compiled compile(Permutation pass, List<Decal> decals) {
        Permutation permutation = new Permutation(pass.path()).with(pass);
        ModuleValues values = new ModuleValues(true);
        List<Decal> ordered = DecalMaterials.add(decals, permutation, values);
        Shader shader = permutation.shader("MainPS");
        Program program = builder.resources.binder.prepare(shader);
        Bindings bindings = new Bindings(builder.resources.bindings)
                .bind("Decals", DecalMaterials.describe(ordered, program.layout("Decals")));
        values.bind(program, bindings);
        return new Compiled(FullScreenDraw.of(shader, bindings), ordered);
    }

    private static IntStream rectangleOf(Decal decal, View view) {
        double[] bounds = view.sees(decal.bounds(), view.whole())
                ? view.pixelBounds(decal.bounds())
                : new double[] {BORDER, BORDER, -BORDER, -BORDER};
        return IntStream.range(0, 4).map(i -> Float.floatToIntBits((float) (bounds[i] + (i < 2 ? -BORDER : BORDER))));
    }
}
