package dev.lanelight.internal.pipeline.graph;

import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.device.Blend;
import dev.lanelight.internal.device.Device;
import dev.lanelight.internal.device.FramePlan;
import dev.lanelight.internal.device.LightVolumes;
import dev.lanelight.internal.device.Readback;
import dev.lanelight.internal.device.Region;
import dev.lanelight.internal.device.ScreenPass;
import dev.lanelight.internal.device.Shader;
import dev.lanelight.internal.device.Target;
import dev.lanelight.internal.device.Transfers;
import dev.lanelight.internal.device.View;
import dev.lanelight.internal.pipeline.cache.FrameCache;
import dev.lanelight.internal.scene.camera.Lens;
import dev.lanelight.internal.scene.camera.Viewpoint;
import dev.lanelight.internal.scene.mesh.Bounds;
import dev.lanelight.internal.texture.TextureData;
import java.util.List;
import java.util.Map;
import org.joml.Vector3d;

/** Makes and runs auxiliary plans, which prepare an input of the picture, such as a shadow map or a fog grid. */
public final class AuxiliaryRunner {
    /** Collects the times of the plans that run while the frame's main plans are still being built. */
    public final Readback times = new Readback();

    private final Device device;
    private final FrameCache cache;
    private final FrameBinder binder;

    AuxiliaryRunner(Device device, FrameCache cache, FrameBinder binder) {
        this.device = device;
        this.cache = cache;
        this.binder = binder;
    }

    /** Runs a plan immediately. */
    public void run(FramePlan plan) {
        device.render(plan, times);
    }

    /** Returns a plan that fills a region of a texture from a shader that reads no render target. */
    public FramePlan fill(
            String name, Shader shader, Bindings inputs, Region region, Target.Format format, TextureData output) {
        return fill(name, shader, inputs, region, format, output, 0);
    }

    /** Returns a plan that fills a region of a texture, starting at a given row of that texture. */
    public FramePlan fill(
            String name,
            Shader shader,
            Bindings inputs,
            Region region,
            Target.Format format,
            TextureData output,
            int row) {
        binder.prepare(shader);
        Target target = new Target("FILLED0", format);
        View view = new View(
                Viewpoint.lookingAt(new Vector3d(0, 0, 1), new Vector3d(), Lens.DEFAULT),
                Bounds.EMPTY,
                region.right(),
                region.bottom());
        return new FramePlan(
                name,
                view,
                region,
                List.of(),
                List.of(),
                List.of(new ScreenPass(name, shader, ScreenPass.Coverage.ALL, List.of(), List.of(target), false)),
                inputs,
                LightVolumes.none(view),
                new Transfers(Map.of(), Map.of(target, output), 0, row),
                FramePlan.Drawing.WHOLE,
                Blend.NONE);
    }

    /** Fills the cached texture of this name from a shader immediately, and returns it. */
    public TextureData compute(
            String name, String timedAs, Shader shader, Bindings inputs, Target.Format format, int width, int height) {
        TextureData texture = cache.texture(name, format.texels, width, height);
        run(fill(timedAs, shader, inputs, new Region(0, 0, width, height), format, texture));
        return texture;
    }
}
