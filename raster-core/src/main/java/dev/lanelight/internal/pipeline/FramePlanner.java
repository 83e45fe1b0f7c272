package dev.lanelight.internal.pipeline;

import dev.lanelight.internal.frame.Bindings;
import dev.lanelight.internal.frame.Constants;
import dev.lanelight.internal.frame.Device;
import dev.lanelight.internal.frame.FramePlan;
import dev.lanelight.internal.frame.LightVolumes;
import dev.lanelight.internal.frame.Readback;
import dev.lanelight.internal.frame.Region;
import dev.lanelight.internal.frame.View;
import dev.lanelight.internal.scene.Look;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.texture.Sampler;
import dev.lanelight.internal.texture.Srgb;
import dev.lanelight.internal.texture.Texture;
import java.util.List;

/** Describes frames for one device, and has it run them. It keeps what the last frame needed, and nothing of earlier ones. */
public final class FramePlanner {
    private final FrameResources resources;
    private final Bindings frame;
    private final Recent<Object, SkyLight> skyLights = new Recent<>();
    private final Recent<Object, Readback> padded = new Recent<>();
    private List<SceneObject> examined = List.of();
    private SceneFeatures features = SceneFeatures.of(examined);

    public FramePlanner(Device device) {
        resources = new FrameResources(device);
        frame = resources.bindings;
    }

    public void render(Request request, Readback readback) {
        List<FramePlan> plans = plan(request);
        Region area = plans.getLast().region();
        Readback whole = area.equals(request.region())
                ? readback
                : padded.get(
                        List.of(area.width() * area.height(), request.aovs(), request.linear()),
                        () -> readback.resized(area.width() * area.height()));
        whole.startFrame();
        plans.forEach(plan -> resources.device.render(plan, whole));
        if (whole != readback) {
            readback.cutFrom(whole, area, request.region());
        }
    }

    /** The plans are valid until the next call. They may cover more than the region. */
    @SuppressWarnings(
            "ReferenceEquality") // The lists are immutable, and comparing them would cost a pass over the scene.
    public List<FramePlan> plan(Request request) {
        resources.startFrame();
        padded.startFrame();
        SceneData scene = request.scene();
        View view = request.view();
        if (scene.objects() != examined) {
            features = SceneFeatures.of(scene.objects());
            examined = scene.objects();
        }
        PicturePasses passes = new PicturePasses(request, features, resources);
        Region area = request.region().grown(passes.margin(), view.width(), view.height());
        bindView(view, scene);
        if (passes.margin() > 0) {
            frame.bind(
                    "FrameArea",
                    new Constants(Layouts.of("Neighbours.hlsl", "FrameArea"))
                            .set("FirstPixel", area.x(), area.y())
                            .set("LastPixel", area.right() - 1, area.bottom() - 1)
                            .set("NeighbourReach", passes.reach())
                            .words());
        }
        LightVolumes volumes = new LightVolumes(view, scene.lights().size());
        if (!scene.lights().isEmpty()) {
            frame.bind(
                    "Lights",
                    LightData.describe(scene.lights(), Layouts.of("Lighting/Lights.hlsl", "Lights"), view, volumes));
        }
        if (!features.profiles().isEmpty()) {
            frame.bind(
                    "SubsurfaceProfiles",
                    features.describeProfiles(Layouts.of("Lighting/SubsurfaceTables.hlsl", "SubsurfaceProfiles")));
        }
        if (passes.hasSky()) {
            bindSky(scene.look(), view);
        }
        FrameGraph graph = new FrameGraph(resources, area);
        passes.addTo(graph, area);
        return graph.plans(view, volumes);
    }

    private void bindView(View view, SceneData scene) {
        int rgb = scene.look().background.rgb().orElse(0);
        frame.bind(
                "View",
                view.describe(new Constants(Layouts.of("View.hlsl", "View")))
                        .set("GameTime", scene.clock().now())
                        .set("PreviousGameTime", scene.clock().before())
                        .set("Exposure", StrictMath.pow(2, scene.look().exposure))
                        .set("BackgroundColor", Srgb.decode(rgb >> 16), Srgb.decode(rgb >> 8), Srgb.decode(rgb))
                        .words());
    }

    private void bindSky(Look look, View view) {
        skyLights.startFrame();
        SkyLight skyLight =
                skyLights.get(look.sky.source(), () -> SkyLight.prepare(look.sky, resources.device.exact()));
        Texture latLong = skyLight.picture().latLong();
        double texelsPerPixel = view.pixelAngle() * latLong.height(0) / Math.PI;
        frame.bind(
                "SkyLight",
                new Constants(Layouts.of("SkyLight.hlsl", "SkyLight"))
                        .set("SkyIrradiance", skyLight.irradiance())
                        .set(
                                "SkyBrightness",
                                look.sky.brightness() * skyLight.picture().scale())
                        .set("SkyLastMip", skyLight.reflections().levels - 1)
                        .set("SkyBackgroundMip", SkyLight.log2(Math.max(texelsPerPixel, 1)))
                        .words());
        frame.bind("SkyLightCubemap", skyLight.reflections()).bind("SkyLightCubemapSampler", Sampler.CLAMP);
        frame.bind("SkyLatLong", latLong).bind("SkyLatLongSampler", Sampler.LAT_LONG);
    }
}
