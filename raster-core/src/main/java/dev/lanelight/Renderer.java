package dev.lanelight;

import dev.lanelight.internal.frame.Device;
import dev.lanelight.internal.frame.Heap;
import dev.lanelight.internal.frame.View;
import dev.lanelight.internal.ir.ShaderException;
import dev.lanelight.internal.pipeline.Devices;
import dev.lanelight.internal.pipeline.FramePlanner;
import dev.lanelight.internal.pipeline.Request;
import dev.lanelight.internal.pipeline.Technique;
import dev.lanelight.internal.scene.Placeable;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.Viewpoint;
import java.util.Optional;

/** Renders scenes. It keeps threads, compiled shaders and filtered environments, so reuse it. One call at a time. */
public final class Renderer implements AutoCloseable {
    private final Backend backend;
    private final Device device;
    private FramePlanner planner;
    private boolean closed;

    private Renderer(Backend backend, int threads) {
        this.backend = backend;
        this.device = Devices.open(backend, threads);
        this.planner = new FramePlanner(device);
    }

    /** The fastest CPU backend on the class path, on all cores. */
    public static Renderer create() {
        return create(Devices.fastestCpu());
    }

    public static Renderer create(Backend backend) {
        return create(backend, Runtime.getRuntime().availableProcessors());
    }

    public static Renderer create(Backend backend, int threads) {
        return new Renderer(backend, threads);
    }

    public Frame render(Scene scene, Camera camera, int width, int height) {
        return render(scene, camera, RenderSettings.of(width, height));
    }

    public Frame render(Scene scene, Camera camera, RenderSettings settings) {
        Frame frame = new Frame(settings);
        renderInto(frame, scene, camera);
        return frame;
    }

    /** Renders over an earlier frame, with its settings, and allocates no new buffers. */
    public synchronized void renderInto(Frame frame, Scene scene, Camera camera) {
        if (closed) {
            throw new IllegalStateException("the renderer is closed");
        }
        RenderSettings settings = frame.settings;
        try {
            Viewpoint viewpoint = ((Placeable) camera).place((double) settings.width / settings.height);
            View view = new View(viewpoint, ((SceneData) scene).bounds(), settings.width, settings.height);

            planner.render(
                    new Request(
                            (SceneData) scene,
                            view,
                            settings.region,
                            settings.aovs,
                            settings.linear,
                            new Technique(settings.quality, settings.path, settings.antialiasing)),
                    frame.readback);
        } catch (ShaderException e) {
            throw new LanelightException(String.valueOf(e.getMessage()), e);
        } catch (OutOfMemoryError e) {
            planner = new FramePlanner(device);
            throw new LanelightException(
                    "the frame does not fit in " + Heap.describe()
                            + "; raise that with -Xmx, or render a smaller region",
                    e);
        }
    }

    public Backend backend() {
        return backend;
    }

    /** What does the work, in words. */
    public String device() {
        return device.name();
    }

    /** The width of the vectors that shade, or 0 where that is not ours to choose. */
    public int vectorBits() {
        return device.vectorBits();
    }

    public int threads() {
        return device.threads();
    }

    /** Why this renderer is slower than it could be, if it is. */
    public Optional<String> advice() {
        return device.advice();
    }

    @Override
    public synchronized void close() {
        if (!closed) {
            closed = true;
            device.close();
        }
    }
}
