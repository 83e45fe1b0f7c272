package dev.lanelight.internal.pipeline.passes;

import dev.lanelight.internal.device.Draw;
import dev.lanelight.internal.device.FramePlan;
import dev.lanelight.internal.device.LightVolumes;
import dev.lanelight.internal.device.Region;
import dev.lanelight.internal.device.ScreenPass;
import dev.lanelight.internal.device.Target;
import dev.lanelight.internal.device.View;
import dev.lanelight.internal.pipeline.cache.IdentityKey;
import dev.lanelight.internal.pipeline.geometry.DrawList;
import dev.lanelight.internal.pipeline.geometry.Surfaces;
import dev.lanelight.internal.pipeline.graph.FrameGraph;
import dev.lanelight.internal.pipeline.graph.FrameResources;
import dev.lanelight.internal.pipeline.request.Request;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.scene.mesh.MeshData;
import dev.lanelight.internal.scene.settings.Settings;
import dev.lanelight.internal.shading.Permutation;
import dev.lanelight.internal.texture.TextureData;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds how much of each pixel the edges and the wireframe cover. It draws the faces that can be seen, and marks where
 * neighbouring samples lie on different ones, so hidden lines never arise. Doing that at several offsets antialiases the lines.
 */
record LinePasses(PassBuilder builder) {
    private static final Target FACES = new Target("FACES0", Target.Format.RGBA32F);
    private static final Target COVERAGE = new Target("LINE_COVERAGE0", Target.Format.R32F);
    private static final int SAMPLES = 8;

    private record Numbered(List<SceneObject> objects) {}

    /** Renders the coverage immediately, and binds it. */
    void render() {
        FrameResources resources = builder.resources;
        Request request = builder.request;
        boolean wireframe = builder.settings.get(Settings.WIREFRAME);
        SceneData scene = wireframe ? withTriangleNumbers(request.scene()) : request.scene();
        Permutation faces =
                builder.effects.pass("Faces").when(wireframe, "DRAWS_WIREFRAME").define("MAX_ANISOTROPY", 1);
        List<Draw> draws = DrawList.of(
                        scene,
                        new Surfaces.Setup(faces, builder.lighting.features.profiles(), Surfaces.Purpose.MASK),
                        resources)
                .seenFrom(
                        request.view(),
                        builder.graph.area(),
                        object -> !object.mesh().has(MeshData.CORNER));
        builder.bindArea();
        for (int sample = 0; sample < SAMPLES; sample++) {
            bindSample(sample);
            FrameGraph graph = new FrameGraph(resources, builder.graph.area());
            graph.draw(draws, List.of(FACES), FramePlan.Drawing.WHOLE);
            graph.sample("FacesTexture", FACES);
            graph.sample("FaceDepthTexture", Target.DEPTH);
            Permutation lines = builder.effects
                    .pass("Lines")
                    .when(wireframe, "DRAWS_WIREFRAME")
                    .when(builder.settings.get(Settings.EDGES), "DRAWS_EDGES");
            graph.pass("lines", lines.shader("MainPS"), ScreenPass.Coverage.ALL, List.of(COVERAGE));
            resources.bindings.bind("LineCoverageTexture", coverage(sample + 1));
            graph.keep(COVERAGE, nameOf(sample));
            graph.plans(request.view(), LightVolumes.none(request.view())).forEach(resources.runner::run);
        }
        resources.bindings.bind("LineCoverageTexture", coverage(SAMPLES - 1));
    }

    /** Two textures alternate, because a pass cannot write the one that it reads. */
    private static String nameOf(int sample) {
        return "lines " + sample % 2;
    }

    private TextureData coverage(int sample) {
        Region area = builder.graph.area();
        return builder.resources.cache.texture(nameOf(sample), COVERAGE.texels(), area.width(), area.height());
    }

    /** Places a square of four samples, as wide as a line, with its centre at a point of a lattice that has one in each row and column of the pixel. */
    private void bindSample(int sample) {
        int width = builder.effects.lineWidth;
        double left = (sample + 0.5) / SAMPLES - 0.5 - width / 2.0;
        double top = (sample * 3 % SAMPLES + 0.5) / SAMPLES - 0.5 - width / 2.0;
        View view = builder.request.view();
        view.jitter(
                builder.resources.binder.bindView(view, builder.request.scene()),
                Math.rint(left) - left,
                Math.rint(top) - top);
        builder.resources
                .binder
                .bind("Passes/Lines.hlsl", "LineSample")
                .set("FirstCorner", Math.rint(left), Math.rint(top))
                .set("LineWidth", width)
                .set("SampleWeight", 1.0 / SAMPLES)
                .set("IsFirstSample", sample == 0 ? 1 : 0)
                .set("CreaseCosine", StrictMath.cos(Math.toRadians(builder.settings.get(Settings.CREASE_ANGLE))));
    }

    private SceneData withTriangleNumbers(SceneData scene) {
        Map<MeshData, MeshData> numbered = new HashMap<>();
        List<SceneObject> objects = builder.resources
                .cache
                .get(
                        Numbered.class,
                        new IdentityKey(scene.objects()),
                        () -> new Numbered(scene.objects().stream()
                                .map(object -> object.mesh().has(MeshData.CORNER)
                                        ? object
                                        : object.with(
                                                numbered.computeIfAbsent(object.mesh(), MeshData::withTriangleNumbers)))
                                .toList()))
                .objects();
        return new SceneData(
                objects,
                scene.bounds(),
                scene.lights(),
                scene.cameras(),
                scene.settings(),
                scene.warnings(),
                scene.rigs(),
                scene.staticElements(),
                scene.clock());
    }
}
