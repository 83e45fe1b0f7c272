package dev.lanelight.internal.pipeline;

import dev.lanelight.internal.frame.Device;
import dev.lanelight.internal.frame.FramePlan;
import dev.lanelight.internal.frame.Readback;
import dev.lanelight.internal.frame.Region;
import dev.lanelight.internal.frame.Workers;
import java.util.List;
import java.util.function.Supplier;

/** Describes frames for one device, and has it run them. It keeps what the last frame needed, and nothing of earlier ones. */
public final class FramePlanner {
    /** A region of more pixels than this is rendered in square pieces, which bounds the memory of the targets between passes. */
    private static final long LARGEST_WHOLE = 1 << 24;

    private static final int PIECE_SIDE = 2048;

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
            List<Region> pieces = (long) part.region().width() * part.region().height() > LARGEST_WHOLE
                    ? part.region().pieces(PIECE_SIDE)
                    : List.of(part.region());
            for (Region piece : pieces) {
                renderPiece(part, effects, piece, pieces.size() == 1, readback);
                if (pieces.size() > 1) {
                    resources.forgetTextures();
                }
            }
        }
        readback.addTimes(resources.asides);
    }

    private void renderPiece(Request request, Effects effects, Region piece, boolean isOnly, Readback readback) {
        Region area = piece.grown(
                effects.margin(), request.view().width(), request.view().height());
        if (isOnly && area.equals(piece)) {
            renderSteps(request, effects, area, readback);
            return;
        }
        int pixels = area.width() * area.height();
        Supplier<Readback> make = () -> readback.resized(request.aovs(), pixels);
        Readback padded = isOnly
                ? resources.kept(Readback.class, List.of(pixels, request.aovs(), request.linear()), make)
                : make.get();
        padded.startFrame();
        renderSteps(request, effects, area, padded);
        readback.paste(padded, area, piece, request.region());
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
            for (FramePlan plan : new Picture(lighting, effects, area, step, stops, resources).plans()) {
                Workers.stopIfInterrupted(Thread.currentThread());
                resources.device.render(plan, readback);
            }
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
