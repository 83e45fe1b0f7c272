package dev.lanelight.internal.pipeline;

import dev.lanelight.internal.device.Device;
import dev.lanelight.internal.device.FramePlan;
import dev.lanelight.internal.device.Region;
import dev.lanelight.internal.pipeline.graph.FrameResources;
import dev.lanelight.internal.pipeline.lighting.Lighting;
import dev.lanelight.internal.pipeline.passes.AutoExposure;
import dev.lanelight.internal.pipeline.passes.PassBuilder;
import dev.lanelight.internal.pipeline.request.Effects;
import dev.lanelight.internal.pipeline.request.Request;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;

/** Turns a request into the frame plans of each of its subframes. */
public final class FramePlanner {
    private FramePlanner() {}

    /**
     * Hands the plans for one area of a picture to {@code run}, in order. Each must have run before the next is built,
     * because they share their bindings.
     */
    static void forEachPlan(
            Request request,
            Effects effects,
            Region area,
            FrameResources resources,
            Consumer<FramePlan> run,
            DoubleConsumer progress) {
        double stops = AutoExposure.stops(request, resources);
        int subframes = request.technique().subframes();
        Lighting lighting = null;
        for (int subframe = 0; subframe < subframes; subframe++) {
            boolean relit = lighting == null || effects.reprojects || effects.softLights || effects.depthOfField;
            if (lighting == null || relit) {
                Request instant = effects.reprojects
                        ? request.during(subframe / (double) subframes, (subframe + 1.0) / subframes)
                        : request;
                lighting = new Lighting(
                        effects.depthOfField ? ThinLens.at(instant, subframe) : instant,
                        request.scene(),
                        effects,
                        area,
                        subframe,
                        resources);
            }
            if (relit || request.technique().samples() > 1) {
                lighting.renderSkyShadows(effects, subframe);
            }
            new PassBuilder(lighting, effects, area, subframe, stops, resources)
                    .plans()
                    .forEach(run);
            progress.accept((subframe + 1.0) / subframes);
        }
    }

    /** Returns a request whose scene has had the settings carried out that change its objects or lights. */
    public static Request staged(Request request, FrameResources resources) {
        return Staging.apply(request, resources.cache);
    }

    /** Prepares the lighting on a device, and returns the plans of a picture that has a single subframe without running them. */
    public static List<FramePlan> plan(Request given, Device device) {
        FrameResources resources = PictureRenderer.resourcesOn(device);
        Request request = Staging.apply(given, resources.cache);
        List<FramePlan> plans = new ArrayList<>();
        forEachPlan(
                request,
                new Effects(request, resources.features(request.scene())),
                request.region(),
                resources,
                plans::add,
                _ -> {});
        return plans;
    }
}
