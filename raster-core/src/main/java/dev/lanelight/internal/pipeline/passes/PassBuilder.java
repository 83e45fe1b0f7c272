package dev.lanelight.internal.pipeline.passes;

import dev.lanelight.Aov;
import dev.lanelight.ShadingPath;
import dev.lanelight.internal.device.Constants;
import dev.lanelight.internal.device.FramePlan;
import dev.lanelight.internal.device.Region;
import dev.lanelight.internal.device.ScreenPass;
import dev.lanelight.internal.device.Shader;
import dev.lanelight.internal.device.Target;
import dev.lanelight.internal.pipeline.geometry.DrawList;
import dev.lanelight.internal.pipeline.geometry.Surfaces;
import dev.lanelight.internal.pipeline.graph.FrameGraph;
import dev.lanelight.internal.pipeline.graph.FrameResources;
import dev.lanelight.internal.pipeline.lighting.Lighting;
import dev.lanelight.internal.pipeline.request.Effects;
import dev.lanelight.internal.pipeline.request.Request;
import dev.lanelight.internal.pipeline.request.SamplePoints;
import dev.lanelight.internal.scene.material.ShadingModel;
import dev.lanelight.internal.scene.settings.SceneSettings;
import dev.lanelight.internal.scene.settings.Settings;
import dev.lanelight.internal.shading.Permutation;
import dev.lanelight.internal.texture.Srgb;
import dev.lanelight.internal.texture.TextureData;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.joml.Vector3d;

/** Builds the draws and passes of one subframe, and tracks which target holds the scene colour so far. */
public final class PassBuilder {
    final Request request;
    final SceneSettings settings;
    final Lighting lighting;
    final Effects effects;
    final FrameResources resources;
    final FrameGraph graph;

    /** The index of this subframe among those that antialiasing combines, from 0. */
    final int subframe;

    private final double stops;

    /**
     * The number of the current scene colour target. A pass cannot write the target that it reads, so each pass that
     * changes the colour writes the next one.
     */
    private int colors;

    public PassBuilder(
            Lighting lighting, Effects effects, Region area, int subframe, double stops, FrameResources resources) {
        this.request = lighting.request;
        this.settings = request.scene().settings();
        this.lighting = lighting;
        this.effects = effects;
        this.resources = resources;
        this.subframe = subframe;
        this.stops = stops;
        graph = new FrameGraph(resources, area);
    }

    public List<FramePlan> plans() {
        FinishingPasses finishing = new FinishingPasses(this);
        finishing.drawVelocity();
        if (effects.lineWidth > 0 && isLast()) {
            new LinePasses(this).render();
        }
        bindView();
        new CustomDepthPasses(this).render();
        if (effects.decalBuffers) {
            new DecalPasses(this).render();
        }

        new OpaquePasses(this).add();
        if (request.wants(Aov.COLOR)) {
            new BackdropPasses(this).add();
            finishing.add();
            if (effects.overlay && isLast()) {
                new OverlayPass(this).add();
            }
        }
        return graph.plans(request.view(), lighting.lights.volumes);
    }

    /** Returns the plans that only fill the G-buffer, and puts the textures that will hold its targets into {@code kept}. */
    public List<FramePlan> gBufferPlans(Map<Target, TextureData> kept) {
        bindView();
        bindArea();
        if (effects.decalBuffers) {
            new DecalPasses(this).render();
        }
        new CustomDepthPasses(this).render();
        Stream.concat(Stream.of(Target.DEPTH), new OpaquePasses(this).fillGBuffer().stream())
                .filter(target -> !target.equals(Target.UNUSED))
                .forEach(target -> kept.put(target, graph.stored(target)));
        return graph.plans(request.view(), lighting.lights.volumes);
    }

    /** Returns the permutation of a pass that reads the G-buffer. */
    public Permutation onGBuffer(String name) {
        return new OpaquePasses(this).onGBuffer(name);
    }

    boolean isLast() {
        return subframe == request.technique().subframes() - 1;
    }

    private void bindView() {
        int rgb = settings.get(Settings.BACKGROUND).rgb().orElse(effects.cutOut ? 0xffffff : 0);
        Constants view = resources
                .binder
                .bindView(request.view(), request.scene())
                .set("Exposure", StrictMath.pow(2, stops))
                .set("PreExposure", StrictMath.pow(2, Math.rint(stops)))
                .set("BackgroundColor", Srgb.decode(rgb >> 16), Srgb.decode(rgb >> 8), Srgb.decode(rgb));
        resources.bindings.bind(
                "CurvatureRoughness",
                Stream.of(Settings.CURVATURE_SCALE, Settings.CURVATURE_EXPONENT, Settings.CURVATURE_BIAS)
                        .mapToInt(
                                term -> Float.floatToIntBits(settings.get(term).floatValue()))
                        .toArray());
        int subframes = request.technique().subframes();
        if (request.technique().samples() > 1) {
            Vector3d point = SamplePoints.PIXEL.at(subframe, subframes);
            request.view().jitter(view.set("TemporalSampleIndex", subframe), point.x - 0.5, point.y - 0.5);
        } else if (subframes > 1) {
            jitter(view, subframes);
        }
        if (effects.margin() > 0 || subframes > 1 || effects.customDepth || effects.decalBuffers) {
            bindArea();
        }
    }

    void bindArea() {
        Region area = graph.area();
        resources
                .binder
                .bind("Common/Neighbours.hlsl", "FrameArea")
                .set("FirstPixel", area.x(), area.y())
                .set("LastPixel", area.right() - 1, area.bottom() - 1)
                .set("NeighbourReach", effects.radii.neighbours())
                .set("ReflectionReach", effects.radii.reflections())
                .set("MotionReach", effects.radii.motion());
    }

    /**
     * Jitters the view to a point of a rank-1 lattice, which has one sample in each row and each column of the pixel.
     */
    private void jitter(Constants view, int samples) {
        request.view()
                .jitter(
                        view.set("TemporalSampleIndex", subframe),
                        (subframe + 0.5) / samples - 0.5,
                        ((subframe * (samples == 8 ? 3 : 7) + 3) % samples + 0.5) / samples - 0.5);
    }

    /** Adds the switches that decide how a material's textures are filtered. */
    Permutation filtered(Permutation pass) {
        if (request.technique().isAdaptive()) {
            pass.define("ADAPTIVE_SAMPLING", 1);
        } else if (request.technique().supersamples()) {
            pass.define("TEXTURE_MIP_BIAS", -1);
        }
        return pass.define("MAX_ANISOTROPY", settings.get(Settings.TEXTURE_ANISOTROPY));
    }

    DrawList draws(Permutation pass, Surfaces.Purpose purpose) {
        filtered(pass)
                .when(
                        settings.get(Settings.FULLY_ROUGH)
                                || request.technique().path() == ShadingPath.SIMPLE_FORWARD,
                        "MATERIAL_FULLY_ROUGH");
        boolean lightsSlabs = purpose == Surfaces.Purpose.SHADE
                && request.wants(Aov.COLOR)
                && !request.technique().isForward()
                && ShadingModel.LAYERED.isIn(lighting.features.models());
        return DrawList.of(
                request.scene(),
                new Surfaces.Setup(
                        pass, lighting.features.profiles(), purpose, lightsSlabs ? lighting.lights.switches : null),
                resources);
    }

    /** Returns the permutation of a pass whose meshes are lit and fogged as they are drawn. */
    Permutation forwardPass(String name) {
        return effects.litPass(name)
                .with(lighting.lights.switches)
                .with(lighting.fog)
                .when(request.technique().path() == ShadingPath.SIMPLE_FORWARD, "SIMPLE_FORWARD_SHADING");
    }

    Target color() {
        return new Target("SCENE_COLOR" + colors, Target.Format.RGBA32F);
    }

    Permutation onColor(Permutation pass) {
        return pass.define("SCENE_COLOR", color().semantic());
    }

    void recolor(String name, Permutation pass, ScreenPass.Coverage coverage) {
        recolor(name, onColor(pass).shader("MainPS"), coverage);
    }

    /** Adds a pass that reads the current scene colour and writes the next one. */
    void recolor(String name, Shader shader, ScreenPass.Coverage coverage) {
        colors++;
        graph.pass(name, shader, coverage, List.of(color()));
    }

    /**
     * Returns the targets that receive a finished buffer: its 8-bit pixels, and its linear values if they are wanted. An overlay comes between the colour's and those that are stored.
     */
    List<Target> outputs(Aov aov) {
        if (aov == Aov.COLOR && effects.overlay) {
            return OverlayPass.INPUTS.subList(0, request.linear() ? 2 : 1);
        }
        return storedOutputs(aov);
    }

    List<Target> storedOutputs(Aov aov) {
        return request.linear() ? List.of(Target.display(aov), Target.linear(aov)) : List.of(Target.display(aov));
    }
}
