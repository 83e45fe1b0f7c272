package dev.lanelight.internal.pipeline.request;

import dev.lanelight.Antialiasing;
import dev.lanelight.Aov;
import dev.lanelight.Camera;
import dev.lanelight.Scene;
import dev.lanelight.ShadingPath;
import dev.lanelight.internal.device.Region;
import dev.lanelight.internal.device.View;
import dev.lanelight.internal.scene.SceneAnimator;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.camera.PlaceableCamera;
import dev.lanelight.internal.scene.camera.Viewpoint;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * Everything that describes one picture to render. {@code linear} says whether linear floats are kept beside the 8-bit
 * pixels.
 */
public record Request(SceneData scene, View view, Region region, Set<Aov> aovs, boolean linear, Technique technique) {
    private static final Set<Aov> SHOW_TRANSLUCENT_SOLIDS =
            EnumSet.of(Aov.DEPTH, Aov.ID, Aov.OBJECT, Aov.DEPTH_MM, Aov.POSITION, Aov.PRECISE_NORMAL, Aov.FLOW);

    private static final Set<Aov> SHOW_GLASS = EnumSet.of(Aov.INSTANCE, Aov.INSTANCE_DEPTH, Aov.CAMERA_NORMAL);

    /**
     * The buffers that are not decoded from the G-buffer. The base pass has only one spare float target, so each of
     * them needs a base pass of its own.
     */
    private static final Set<Aov> UNPACKED =
            EnumSet.of(Aov.PRECISE_NORMAL, Aov.CAMERA_NORMAL, Aov.FLOW, Aov.SHADING_COST);

    public static Request of(
            Scene scene,
            Camera camera,
            int width,
            int height,
            Region region,
            Set<Aov> aovs,
            boolean linear,
            Technique technique) {
        SceneData data = (SceneData) scene;
        return new Request(
                data,
                new View(((PlaceableCamera) camera).place(width, height), data.bounds(), width, height),
                region,
                aovs,
                linear,
                technique.withSamples(data.settings().samplesInUse()));
    }

    public boolean isLit() {
        return wants(Aov.COLOR) || wants(Aov.SHADOW) || wants(Aov.LIGHT_COMPLEXITY) || wants(Aov.SHADING_COST);
    }

    /** Returns whether a requested buffer needs the base pass's spare float target. */
    public boolean wantsUnpacked() {
        return !Collections.disjoint(aovs, UNPACKED);
    }

    public boolean wants(Aov aov) {
        return aovs.contains(aov);
    }

    boolean moves() {
        return view.camera().moves() || scene.moves();
    }

    public Request from(Viewpoint camera) {
        return new Request(
                scene, new View(camera, scene.bounds(), view.width(), view.height()), region, aovs, linear, technique);
    }

    public Request with(SceneData other) {
        return new Request(other, view, region, aovs, linear, technique);
    }

    /**
     * Returns the request for a part of the interval between frames, where 0 is the previous frame and 1 is this one.
     */
    public Request during(double start, double end) {
        SceneData posed = SceneAnimator.during(scene, start, end);
        return new Request(
                posed,
                new View(view.camera().during(start, end), posed.bounds(), view.width(), view.height()),
                region,
                aovs,
                linear,
                technique);
    }

    /** Returns whether this request is for buffers that also show the translucent surfaces which are at least half opaque. */
    public boolean showsTranslucentSolids() {
        return SHOW_TRANSLUCENT_SOLIDS.containsAll(aovs);
    }

    /** Returns whether this request is for buffers that show every surface that can be seen. */
    public boolean showsGlass() {
        return SHOW_GLASS.containsAll(aovs);
    }

    /** Returns whether a requested buffer tells objects apart by their numbers. */
    public boolean wantsNumbers() {
        return wants(Aov.ID) || wants(Aov.OBJECT) || wants(Aov.INSTANCE);
    }

    /**
     * Splits this request into those that are rendered separately. The buffers other than colour need a G-buffer without
     * jitter, which the colour may not have. Those that show translucent surfaces need a G-buffer of their own.
     */
    public List<Request> parts() {
        List<Request> parts = new ArrayList<>();
        Set<Aov> buffers = EnumSet.copyOf(aovs);
        if ((technique.isForward() || technique.supersamples()) && buffers.remove(Aov.COLOR)) {
            parts.add(new Request(
                    technique.path() == ShadingPath.SIMPLE_FORWARD
                            ? scene.withLights(scene.sun().stream().toList())
                            : scene,
                    view,
                    region,
                    Set.of(Aov.COLOR),
                    linear,
                    technique));
        }
        Technique plain = new Technique(technique.quality(), ShadingPath.DEFERRED, Antialiasing.NONE);
        for (Aov aov : UNPACKED) {
            if (buffers.remove(aov)) {
                parts.add(new Request(scene, view, region, Set.of(aov), linear, plain));
            }
        }
        for (Set<Aov> kind : List.of(SHOW_TRANSLUCENT_SOLIDS, SHOW_GLASS)) {
            Set<Aov> identifying = EnumSet.copyOf(kind);
            identifying.retainAll(buffers);
            if (!identifying.isEmpty()
                    && scene.objects().stream()
                            .anyMatch(object -> object.material().isBlended())) {
                buffers.removeAll(identifying);
                parts.add(new Request(scene, view, region, identifying, linear, plain));
            }
        }
        if (!buffers.isEmpty()) {
            parts.add(
                    new Request(scene, view, region, buffers, linear, buffers.contains(Aov.COLOR) ? technique : plain));
        }
        return parts;
    }
}
