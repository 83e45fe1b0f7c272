package dev.lanelight.internal.pipeline;

import dev.lanelight.Aov;
import dev.lanelight.internal.device.Device;
import dev.lanelight.internal.device.Readback;
import dev.lanelight.internal.device.Region;
import dev.lanelight.internal.device.Target;
import dev.lanelight.internal.pipeline.cache.EnvironmentCache;
import dev.lanelight.internal.pipeline.graph.FrameResources;
import dev.lanelight.internal.pipeline.request.Effects;
import dev.lanelight.internal.pipeline.request.Request;
import dev.lanelight.internal.support.Workers;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleConsumer;

/** Renders requests on one device. It keeps what the last frame needed, and the filtered environments of earlier ones. */
public final class PictureRenderer {
    private record ReadbackKey(int pixels, Set<Aov> aovs, Set<Target> packed, Set<Target> floats) {
        ReadbackKey(int pixels, Request request, Readback whole) {
            this(
                    pixels,
                    request.aovs(),
                    Set.copyOf(whole.packed().keySet()),
                    Set.copyOf(whole.floats().keySet()));
        }
    }

    private final FrameResources resources;

    public PictureRenderer(Device device) {
        this(resourcesOn(device));
    }

    private PictureRenderer(FrameResources resources) {
        this.resources = resources;
    }

    /** Returns new resources on a device, for a caller that builds or runs the plans itself. */
    public static FrameResources resourcesOn(Device device) {
        return resourcesOn(device, new EnvironmentCache());
    }

    private static FrameResources resourcesOn(Device device, EnvironmentCache environments) {
        return new FrameResources(
                device,
                environments,
                () -> new PictureRenderer(resourcesOn(device.exact(), environments))::renderPicture);
    }

    public void render(Request request, Readback readback) {
        resources.device.startFrame();
        renderPicture(request, readback);
    }

    /**
     * Chooses whether shadow maps are kept from one frame to the next. A benchmark leaves this off, so that each frame
     * does all its work.
     */
    public void keepShadows(boolean keep) {
        resources.drawnShadows.lastsBetweenFrames = keep;
    }

    /**
     * Renders the request for each eye, into the two halves of a readback. The eyes share the frame's caches: its poses,
     * vertex buffers, draw lists and captures, and every shadow map that comes out the same for both.
     */
    public void renderStereo(Request request, double separation, Readback readback) {
        resources.device.startFrame();
        resources.startFrame();
        readback.startFrame();
        Region area = request.region();
        int pixels = area.width() * area.height();
        Readback half = resources.cache.get(
                Readback.class,
                List.of("one eye", new ReadbackKey(pixels, request, readback)),
                () -> readback.resized(request.aovs(), pixels));
        for (int eye = 0; eye < 2; eye++) {
            int done = eye;
            half.startFrame();
            half.progress = share -> readback.progress.accept((done + share) / 2);
            resources.binder.eyeIndex = eye;
            renderParts(request.from(request.view().camera().sidestepped((eye - 0.5) * separation)), half);
            Region place = new Region(eye * area.width(), 0, area.width(), area.height());
            readback.paste(half, place, place, new Region(0, 0, 2 * area.width(), area.height()));
        }
        endFrame(readback);
    }

    /** Renders without telling the device that a frame starts, so that an auxiliary picture counts as part of another frame. */
    private void renderPicture(Request request, Readback readback) {
        resources.startFrame();
        readback.startFrame();
        renderParts(request, readback);
        endFrame(readback);
    }

    private void endFrame(Readback readback) {
        readback.addTimes(resources.runner.times);
        resources.cache.endFrame();
    }

    private void renderParts(Request request, Readback readback) {
        for (Request part : Staging.apply(request, resources.cache).parts()) {
            Effects effects = new Effects(part, resources.features(part.scene()));
            renderPart(part, effects, readback);
            int[] display = readback.packed().get(Target.display(Aov.COLOR));
            if (effects.glassOnWhite && part.linear() && display != null) {
                Request cutOut = new Request(
                        part.scene(), part.view(), part.region(), Set.of(Aov.COLOR), false, part.technique());
                Readback page = new Readback();
                page.packed().put(Target.display(Aov.COLOR), display);
                renderPart(cutOut, new Effects(cutOut, resources.features(part.scene())), page);
                readback.addTimes(page);
            }
        }
    }

    private void renderPart(Request part, Effects effects, Readback readback) {
        List<PosterTiles.Piece> pieces = PosterTiles.of(part, effects.margin());
        for (int i = 0; i < pieces.size(); i++) {
            int done = i;
            renderPiece(part, effects, pieces.get(i), readback, share -> {
                if (part.wants(Aov.COLOR)) {
                    readback.progress.accept((done + share) / pieces.size());
                }
            });
            if (pieces.size() > 1) {
                // The device sees each piece as a frame, so that it warms up as it would for a sequence.
                resources.device.startFrame();
                resources.cache.forgetUnusedTextures();
            }
        }
    }

    private void renderPiece(
            Request request, Effects effects, PosterTiles.Piece piece, Readback readback, DoubleConsumer progress) {
        Region area = piece.area();
        if (area.equals(request.region())) {
            renderArea(request, effects, area, readback, progress);
            return;
        }
        int pixels = area.width() * area.height();
        Readback padded = resources.cache.get(
                Readback.class,
                new ReadbackKey(pixels, request, readback),
                () -> readback.resized(request.aovs(), pixels));
        padded.startFrame();
        renderArea(request, effects, area, padded, progress);
        readback.paste(padded, area, piece.kept(), request.region());
    }

    private void renderArea(Request request, Effects effects, Region area, Readback readback, DoubleConsumer progress) {
        FramePlanner.forEachPlan(
                request,
                effects,
                area,
                resources,
                plan -> {
                    Workers.stopIfInterrupted(Thread.currentThread());
                    resources.device.render(plan, readback);
                },
                progress);
    }
}
