package dev.lanelight.internal.pipeline.graph;

import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.device.Device;
import dev.lanelight.internal.device.Readback;
import dev.lanelight.internal.pipeline.cache.DrawnShadows;
import dev.lanelight.internal.pipeline.cache.EnvironmentCache;
import dev.lanelight.internal.pipeline.cache.FrameCache;
import dev.lanelight.internal.pipeline.cache.IdentityKey;
import dev.lanelight.internal.pipeline.request.Request;
import dev.lanelight.internal.pipeline.request.SceneFeatures;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.texture.Sampler;
import java.util.function.Supplier;

/** What the passes of a frame share on one device: the caches, the bindings and the means to run auxiliary plans. */
public final class FrameResources {
    /** Renders a whole picture that serves another one, such as a face of a reflection capture. */
    @FunctionalInterface
    public interface AuxiliaryRenderer {
        void render(Request request, Readback readback);
    }

    public final Device device;

    /** The root of all the frame's bindings. */
    public final Bindings bindings = new Bindings().bind("TableSampler", Sampler.CLAMP);

    public final FrameCache cache = new FrameCache();
    public final DrawnShadows drawnShadows = new DrawnShadows();
    public final EnvironmentCache environments;
    public final FrameBinder binder;
    public final AuxiliaryRunner runner;
    private final Supplier<AuxiliaryRenderer> exactRenderers;

    public FrameResources(Device device, EnvironmentCache environments, Supplier<AuxiliaryRenderer> exactRenderers) {
        this.device = device;
        this.environments = environments;
        this.exactRenderers = exactRenderers;
        binder = new FrameBinder(device, bindings);
        runner = new AuxiliaryRunner(device, cache, binder);
    }

    public void startFrame() {
        runner.times.startFrame();
        cache.startFrame();
        drawnShadows.startFrame();
        binder.eyeIndex = 0;
    }

    /** Returns a new renderer on the exact device, whose pictures have the same bits for every backend. */
    public AuxiliaryRenderer newExactRenderer() {
        return exactRenderers.get();
    }

    public SceneFeatures features(SceneData scene) {
        return cache.get(
                SceneFeatures.class, new IdentityKey(scene.objects()), () -> SceneFeatures.of(scene.objects()));
    }
}
