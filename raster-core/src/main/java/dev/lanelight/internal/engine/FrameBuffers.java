package dev.lanelight.internal.engine;

import static java.util.Objects.requireNonNull;

import dev.lanelight.Aov;
import dev.lanelight.Camera;
import dev.lanelight.Engine;
import dev.lanelight.PixelBox;
import dev.lanelight.Scene;
import dev.lanelight.internal.device.Readback;
import dev.lanelight.internal.device.Region;
import dev.lanelight.internal.device.Target;
import dev.lanelight.internal.pipeline.request.Request;
import dev.lanelight.internal.pipeline.request.Technique;
import java.util.Map;

/** The arrays behind a public frame, in the form in which devices fill them. */
record FrameBuffers(Engine.FrameFormat format, Readback readback) implements Engine.Buffers {
    static FrameBuffers allocate(Engine.FrameFormat format) {
        Readback readback = new Readback();
        int pixels = format.frameWidth() * format.area().height();
        for (Aov aov : format.aovs()) {
            readback.packed().put(Target.display(aov), new int[pixels]);
            if (format.linear()) {
                readback.floats().put(Target.linear(aov), new float[4 * pixels]);
            }
        }
        return new FrameBuffers(format, readback);
    }

    Request request(Scene scene, Camera camera) {
        Engine.Area area = format.area();
        return Request.of(
                scene,
                camera,
                format.width(),
                format.height(),
                new Region(area.x(), area.y(), area.width(), area.height()),
                format.aovs(),
                format.linear(),
                new Technique(format.quality(), format.path(), format.antialiasing()));
    }

    @Override
    public int[] argb(Aov aov) {
        return requireNonNull(readback.packed().get(Target.display(aov)));
    }

    @Override
    public float[] linear(Aov aov) {
        return requireNonNull(readback.floats().get(Target.linear(aov)));
    }

    @Override
    public Map<Integer, PixelBox> pixelBoxes(Aov aov) {
        return PixelBoxes.find(argb(aov), format.frameWidth());
    }

    @Override
    public boolean hasSurfaces() {
        return readback.hasSurfaces();
    }

    @Override
    public Map<String, Double> passMillis() {
        return readback.passMillis();
    }
}
