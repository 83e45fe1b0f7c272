package dev.lanelight.internal.pipeline;

import dev.lanelight.internal.frame.Device;
import dev.lanelight.internal.frame.FramePlan;
import dev.lanelight.internal.frame.Readback;
import dev.lanelight.internal.frame.Region;
import java.util.List;

/** Describes frames for one device, and has it run them. It keeps what the last frame needed, and nothing of earlier ones. */
public final class FramePlanner {
    private final FrameResources resources;

    public FramePlanner(Device device) {
        resources = new FrameResources(device);
    }

    public void render(Request request, Readback readback) {
        resources.device.startFrame();
        renderAside(request, readback);
    }

    /** A picture that is made in the course of another planner's frame. */
    void renderAside(Request request, Readback readback) {
        resources.startFrame();
        readback.startFrame();
        for (Request part : request.parts()) {
            Effects effects = new Effects(part, resources.features(part.scene()));
            Region area = part.region()
                    .grown(effects.margin(), part.view().width(), part.view().height());
            if (area.equals(part.region())) {
                renderSteps(part, effects, area, readback);
            } else {
                int pixels = area.width() * area.height();
                Readback padded = resources.kept(
                        Readback.class,
                        List.of(pixels, part.aovs(), part.linear()),
                        () -> readback.resized(part.aovs(), pixels));
                padded.startFrame();
                renderSteps(part, effects, area, padded);
                readback.cutFrom(padded, area, part.region());
            }
        }
        readback.addTimes(resources.asides);
    }

    private void renderSteps(Request request, Effects effects, Region area, Readback readback) {
        double stops = AutoExposure.stops(request, resources);
        int steps = request.technique().steps();
        Lighting lighting = null;
        for (int step = 0; step < steps; step++) {
            if (lighting == null || effects.reprojects) {
                lighting = new Lighting(
                        effects.reprojects ? request.during(step / (double) steps, (step + 1.0) / steps) : request,
                        request.scene(),
                        effects,
                        area,
                        resources);
            }
            new Picture(lighting, effects, area, step, stops, resources)
                    .plans()
                    .forEach(plan -> resources.device.render(plan, readback));
        }
    }

    /** Prepares the lighting, and returns the plans of a picture with one step. They are valid until the next call. */
    public List<FramePlan> plan(Request request) {
        resources.startFrame();
        Effects effects = new Effects(request, resources.features(request.scene()));
        return new Picture(
                        new Lighting(request, request.scene(), effects, request.region(), resources),
                        effects,
                        request.region(),
                        0,
                        request.scene().look().exposure,
                        resources)
                .plans();
    }
}
