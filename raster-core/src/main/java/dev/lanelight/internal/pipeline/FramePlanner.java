package dev.lanelight.internal.pipeline;

import dev.lanelight.Aov;
import dev.lanelight.Background;
import dev.lanelight.internal.frame.Bindings;
import dev.lanelight.internal.frame.Constants;
import dev.lanelight.internal.frame.Device;
import dev.lanelight.internal.frame.FramePlan;
import dev.lanelight.internal.frame.LightVolumes;
import dev.lanelight.internal.frame.Region;
import dev.lanelight.internal.frame.ScreenPass;
import dev.lanelight.internal.frame.View;
import dev.lanelight.internal.ir.Layout;
import dev.lanelight.internal.ir.Resource;
import dev.lanelight.internal.scene.Look;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.texture.Sampler;
import dev.lanelight.internal.texture.Srgb;
import dev.lanelight.internal.texture.Texture;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Describes frames for one device. It keeps what the last scene needed, and nothing of earlier ones. */
public final class FramePlanner {
    private final Device device;
    private final Bindings frame = new Bindings();
    private final Map<ScreenPasses, List<ScreenPass>> passLists = new HashMap<>();
    private final FactoryData factories = new FactoryData();
    private @Nullable Surfaces surfaces;
    private @Nullable DrawList draws;
    private @Nullable Object skySource;
    private @Nullable SkyLight skyLight;

    public FramePlanner(Device device) {
        this.device = device;
    }

    /** The plan is valid until the next call. */
    public FramePlan plan(SceneData scene, View view, Region region, Set<Aov> aovs, boolean linear) {
        Look look = scene.look();
        boolean color = aovs.contains(Aov.COLOR);
        boolean hasSky = color && look.sky().isLit();
        ScreenPasses settings = new ScreenPasses(
                aovs,
                linear,
                view.isOrthographic(),
                !scene.lights().isEmpty(),
                hasSky,
                ScreenPasses.Backdrop.of(look),
                look.toneMap());
        List<ScreenPass> passes = passLists.computeIfAbsent(settings, ScreenPasses::list);
        bindView(view, look, layout(passes, "View"));
        LightVolumes volumes = new LightVolumes(view, scene.lights().size());
        if (color) {
            frame.bind("Lights", LightData.describe(scene.lights(), layout(passes, "Lights"), view, volumes));
        }
        if (hasSky) {
            bindSky(look, view, passes);
        }
        if (surfaces == null || surfaces.hasSkyLight() != hasSky) {
            surfaces = new Surfaces(frame, hasSky, device.math());
        }
        if (draws == null || !draws.isFor(scene.objects(), surfaces)) {
            draws = new DrawList(scene.objects(), surfaces, factories, device.math());
        }
        return new FramePlan(view, region, draws.seenFrom(view, region), settings.gBuffer(), passes, frame, volumes);
    }

    private Layout layout(List<ScreenPass> passes, String buffer) {
        for (ScreenPass pass : passes) {
            Resource resource = pass.shader().program(device.math()).resources().get(buffer);
            if (resource != null) {
                return resource.layout();
            }
        }
        throw new IllegalStateException("no pass declares " + buffer);
    }

    private void bindView(View view, Look look, Layout layout) {
        int rgb = look.background().rgb().orElse(0);
        frame.bind(
                "View",
                view.describe(new Constants(layout))
                        .set("Exposure", StrictMath.pow(2, look.exposure()))
                        .set("BackgroundColor", Srgb.decode(rgb >> 16), Srgb.decode(rgb >> 8), Srgb.decode(rgb))
                        .words());
    }

    private void bindSky(Look look, View view, List<ScreenPass> passes) {
        if (skyLight == null) {
            frame.bind("PreIntegratedGF", SkyLight.brdfTable(device.exact()))
                    .bind("PreIntegratedGFSampler", Sampler.CLAMP);
        }
        if (skyLight == null || !look.sky().source().equals(skySource)) {
            skyLight = SkyLight.prepare(look.sky(), device.exact());
            skySource = look.sky().source();
        }
        Texture latLong = skyLight.picture().latLong();
        double brightness = look.sky().brightness() * skyLight.picture().scale();
        frame.bind(
                "SkyLight",
                new Constants(layout(passes, "SkyLight"))
                        .set("SkyIrradiance", skyLight.irradiance())
                        .set("SkyBrightness", brightness)
                        .set("SkyLastMip", skyLight.reflections().levels - 1)
                        .words());
        frame.bind("SkyLightCubemap", skyLight.reflections()).bind("SkyLightCubemapSampler", Sampler.CLAMP);
        if (look.background() == Background.ENVIRONMENT) {
            double texelsPerPixel = view.pixelAngle() * latLong.height(0) / Math.PI;
            frame.bind(
                    "SkyBackground",
                    new Constants(layout(passes, "SkyBackground"))
                            .set("SkyBackgroundBrightness", brightness)
                            .set("SkyBackgroundMip", SkyLight.log2(Math.max(texelsPerPixel, 1)))
                            .words());
            frame.bind("SkyLatLong", latLong).bind("SkyLatLongSampler", Sampler.LAT_LONG);
        }
    }
}
