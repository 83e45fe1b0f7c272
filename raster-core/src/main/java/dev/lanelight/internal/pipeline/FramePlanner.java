package dev.lanelight.internal.pipeline;

import dev.lanelight.internal.frame.Device;
import dev.lanelight.internal.frame.FramePlan;
import dev.lanelight.internal.frame.Readback;
import dev.lanelight.internal.frame.Region;
import dev.lanelight.internal.frame.View;
import dev.lanelight.internal.scene.Bounds;
import dev.lanelight.internal.scene.Look;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.texture.Srgb;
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
        List<FramePlan> plans = plan(request);
        Region area = plans.getLast().region();
        int pixels = area.width() * area.height();
        boolean padded = !area.equals(request.region());
        Readback whole = padded
                ? resources.kept(
                        Readback.class,
                        List.of(pixels, request.aovs(), request.linear()),
                        () -> readback.resized(pixels))
                : readback;
        whole.startFrame();
        whole.addTimes(resources.asides);
        plans.forEach(plan -> resources.device.render(plan, whole));
        if (padded) {
            readback.cutFrom(whole, area, request.region());
        }
    }

    /** Renders the shadow maps, and returns the picture's own plans. Those are valid until the next call, and may cover more than the region. */
    public List<FramePlan> plan(Request request) {
        resources.startFrame();
        SceneData scene = request.scene();
        View view = request.view();
        SceneFeatures features =
                resources.kept(SceneFeatures.class, new Same(scene.objects()), () -> SceneFeatures.of(scene.objects()));
        Effects effects = new Effects(request, features);
        Region area = request.region().grown(effects.margin(), view.width(), view.height());
        if (effects.sky) {
            SkyLight.bind(scene.look(), view, resources);
        }
        if (effects.captures) {
            Captures.bind(request, resources);
        }
        Bounds shadowed = scene.bounds();
        if (effects.ground) {
            Ground ground = Ground.under(scene.bounds());
            ground.prepare(request, effects.sky, effects.switches(request), resources);
            shadowed = shadowed.union(ground.bounds());
        }
        Shadows shadows = new Shadows(request, shadowed);
        shadows.render(resources, area);
        LightSetup lights = new LightSetup(request, features, shadows, resources);
        bindPicture(request, effects, area);
        if (!features.profiles().isEmpty()) {
            features.bindProfiles(resources);
        }
        FrameGraph graph = new FrameGraph(resources, area);
        new PicturePasses(request, features, effects, lights, resources, graph).add();
        return graph.plans(view, lights.volumes);
    }

    private void bindPicture(Request request, Effects effects, Region area) {
        Look look = request.scene().look();
        int rgb = look.background.rgb().orElse(0);
        resources
                .bindView(request.view(), request.scene())
                .set("Exposure", StrictMath.pow(2, look.exposure))
                .set("BackgroundColor", Srgb.decode(rgb >> 16), Srgb.decode(rgb >> 8), Srgb.decode(rgb));
        if (effects.margin() > 0) {
            resources
                    .bind("Neighbours.hlsl", "FrameArea")
                    .set("FirstPixel", area.x(), area.y())
                    .set("LastPixel", area.right() - 1, area.bottom() - 1)
                    .set("NeighbourReach", effects.reach)
                    .set("ReflectionReach", effects.reflectionReach);
        }
    }
}
