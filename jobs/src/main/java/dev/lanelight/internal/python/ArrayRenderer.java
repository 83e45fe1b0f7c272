package dev.lanelight.internal.python;

import dev.lanelight.Aov;
import dev.lanelight.Camera;
import dev.lanelight.RenderSettings;
import dev.lanelight.Scene;
import dev.lanelight.internal.device.Device;
import dev.lanelight.internal.device.Readback;
import dev.lanelight.internal.device.Region;
import dev.lanelight.internal.device.Target;
import dev.lanelight.internal.pipeline.PictureRenderer;
import dev.lanelight.internal.pipeline.request.Request;
import dev.lanelight.internal.pipeline.request.Technique;
import java.util.List;

/** Renders only the forms of each buffer that Python has asked for. A public frame would store both the 8-bit and the float form of them all. */
final class ArrayRenderer {
    /** A program that has drawn some frames is expected to draw this many times as many, which decides what is worth compiling. */
    private static final int WORK_AHEAD = 64;

    /** After this many frames it is taken to go on for ever, so that the compiling is done in one go and does not trickle on. */
    private static final int FRAMES_TAKEN_AS_ENDLESS = 100;

    private final Device device;
    private PictureRenderer renderer;
    private Readback readback = new Readback();
    private List<Object> layout = List.of();
    private long frames;

    ArrayRenderer(Device device) {
        this.device = device;
        renderer = new PictureRenderer(device);
    }

    /** Returns the buffers, which are valid until the next call. */
    Readback render(Scene scene, Camera camera, RenderSettings settings, List<FrameArrays.Wanted> arrays) {
        RenderSettings.Region area = settings.region();
        Request request = Request.of(
                scene,
                camera,
                settings.width(),
                settings.height(),
                new Region(area.x(), area.y(), area.width(), area.height()),
                settings.aovs(),
                settings.linear(),
                new Technique(settings.quality(), settings.path(), settings.antialiasing()));
        allocate(area.width() * area.height(), arrays);
        device.expectFrames(frames >= FRAMES_TAKEN_AS_ENDLESS ? Integer.MAX_VALUE : Math.max(WORK_AHEAD * frames++, 1));
        renderer.keepShadows(true);
        try {
            renderer.render(request, readback);
        } catch (OutOfMemoryError e) {
            // Dropping the caches frees their memory, along with whatever the failure left half built.
            renderer = new PictureRenderer(device);
            throw e;
        }
        return readback;
    }

    private void allocate(int pixels, List<FrameArrays.Wanted> arrays) {
        if (layout.equals(List.of(pixels, arrays))) {
            return;
        }
        layout = List.of();
        readback = new Readback();
        for (FrameArrays.Wanted array : arrays) {
            if (array.linear()) {
                readback.floats().put(Target.linear(array.aov()), new float[4 * pixels]);
            }
            // The instances' boxes are found in the 8-bit form.
            if (!array.linear() || array.aov() == Aov.INSTANCE) {
                readback.packed().put(Target.display(array.aov()), new int[pixels]);
            }
        }
        layout = List.of(pixels, arrays);
    }
}
