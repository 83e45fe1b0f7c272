package dev.lanelight.internal.engine;

import dev.lanelight.Backend;
import dev.lanelight.Camera;
import dev.lanelight.Engine;
import dev.lanelight.LanelightException;
import dev.lanelight.Scene;
import dev.lanelight.internal.device.Device;
import dev.lanelight.internal.ir.ShaderException;
import dev.lanelight.internal.pipeline.PictureRenderer;
import dev.lanelight.internal.support.Heap;
import java.util.Optional;
import java.util.function.DoubleConsumer;

/** The device and the caches behind a public renderer. It turns internal failures into the API's exception. */
final class DeviceSession implements Engine.Session {
    private final Device device;
    private final Engine.Description description;
    private final Optional<String> advice;
    private PictureRenderer renderer;

    /** Wraps a device. {@code advice} says why a slower backend than the best one was chosen, if that happened. */
    DeviceSession(Backend backend, Device device, Optional<String> advice) {
        this.device = device;
        description = new Engine.Description(backend, device.name(), device.vectorBits(), device.threads());
        this.advice = advice;
        renderer = new PictureRenderer(device);
    }

    @Override
    public Engine.Description description() {
        return description;
    }

    @Override
    public Optional<String> advice() {
        return advice.or(device::advice);
    }

    @Override
    public void expectFrames(long count) {
        device.expectFrames(count);
        renderer.keepShadows(count > 1);
    }

    @Override
    public void render(Scene scene, Camera camera, Engine.Buffers buffers, DoubleConsumer progress) {
        FrameBuffers frame = (FrameBuffers) buffers;
        frame.readback().progress = progress;
        try {
            if (frame.format().eyeSeparation() > 0) {
                renderer.renderStereo(
                        frame.request(scene, camera), frame.format().eyeSeparation(), frame.readback());
            } else {
                renderer.render(frame.request(scene, camera), frame.readback());
            }
        } catch (ShaderException e) {
            throw new LanelightException(String.valueOf(e.getMessage()), e);
        } catch (OutOfMemoryError e) {
            // Dropping the caches frees their memory, along with whatever the failure left half built.
            renderer = new PictureRenderer(device);
            throw Heap.exhausted("the frame", "render a smaller region", e);
        }
    }

    @Override
    public void close() {
        device.close();
    }
}
