package dev.lanelight.internal.relight;

import static java.util.Objects.requireNonNull;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.device.Device;
import dev.lanelight.internal.device.DrawBindings;
import dev.lanelight.internal.device.FramePlan;
import dev.lanelight.internal.device.LightVolumes;
import dev.lanelight.internal.device.Region;
import dev.lanelight.internal.device.Shader;
import dev.lanelight.internal.device.Target;
import dev.lanelight.internal.device.View;
import dev.lanelight.internal.pipeline.PictureRenderer;
import dev.lanelight.internal.pipeline.graph.FrameResources;
import dev.lanelight.internal.pipeline.request.SceneFeatures;
import dev.lanelight.internal.scene.material.MaterialData;
import dev.lanelight.internal.scene.material.ShadingModel;
import dev.lanelight.internal.shading.ModuleValues;
import dev.lanelight.internal.shading.Permutation;
import dev.lanelight.internal.texture.TexelFormat;
import dev.lanelight.internal.texture.TextureData;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Runs the pipeline's light loop on a stored frame. */
public final class Relighting {
    private final StoredFrame frame;
    private final PassOverTargets passes;
    private final Shader shader;
    private final boolean isWhole;

    /** {@code light} is the number, from 1, of the one light whose share is wanted, or 0 for the scene colour with all lights. */
    public Relighting(StoredFrame frame, int light, Device device) {
        if (light < 0 || light > frame.lights().size()) {
            throw new LanelightException("there is no light " + light + "; the lights are numbered from 1 to "
                    + frame.lights().size());
        }
        this.frame = frame;
        isWhole = light == 0;
        device.startFrame();
        FrameResources resources = PictureRenderer.resourcesOn(device);
        View view = frame.view();
        Permutation file = switches();
        LightVolumes volumes =
                new StoredLightSetup(frame.lights(), resources, file).bind(view, i -> isWhole || i == light - 1);
        Map<Target, TextureData> targets = new LinkedHashMap<>();
        frame.images().forEach((image, texture) -> {
            if (image == GBufferImage.DEPTH) {
                targets.put(Target.DEPTH, asDepth(texture));
            } else if (image != GBufferImage.CONTACT_DEPTH) {
                targets.put(
                        new Target(
                                image.semantic,
                                Stream.of(Target.Format.values())
                                        .filter(format -> format.texels == texture.format)
                                        .findFirst()
                                        .orElseThrow()),
                        texture);
            }
        });
        resources.bindings.bind(
                "ContactDepthTexture",
                asDepth(requireNonNull(frame.images()
                        .getOrDefault(GBufferImage.CONTACT_DEPTH, frame.images().get(GBufferImage.DEPTH)))));
        view.describe(resources.binder.bind("Common/View.hlsl", DrawBindings.VIEW))
                .set("GameTime", frame.time())
                .set("Exposure", frame.preExposure())
                .set("PreExposure", frame.preExposure())
                .set("TemporalSampleIndex", frame.frameIndex());
        resources
                .binder
                .bind("Common/Neighbours.hlsl", "FrameArea")
                .set("LastPixel", view.width() - 1, view.height() - 1)
                .set("NeighbourReach", frame.contactReach());
        // A profile that the frame does not describe is that of skin.
        SceneFeatures.describeProfiles(
                Stream.concat(frame.profiles().stream(), Stream.generate(() -> MaterialData.Profile.SKIN))
                        .limit(SceneFeatures.MAX_PROFILES)
                        .toList(),
                resources.binder.bind(
                        "Lighting/SubsurfaceTables.hlsl", "SubsurfaceProfiles", SceneFeatures.MAX_PROFILES));
        ModuleValues values = new ModuleValues(false);
        SceneFeatures.addModels(frame.customModels(), file, values);
        shader = file.shader("MainPS");
        values.bind(resources.binder.prepare(shader), resources.bindings);
        passes = new PassOverTargets(view, targets, resources, volumes);
    }

    private Permutation switches() {
        Permutation file = Permutation.pass("Relight")
                .define("RELIGHTS", 1)
                .define("HAS_LIGHTING_CHANNELS", 1)
                .define(
                        "SHADING_MODELS",
                        frame.models() | ShadingModel.bits(ShadingModel.UNLIT, ShadingModel.DEFAULT_LIT))
                .when(frame.view().isOrthographic(), "ORTHOGRAPHIC");
        frame.features().forEach(feature -> file.define(feature.macro, 1));
        Predicate<GBufferImage> has = frame.images()::containsKey;
        return file.when(has.test(GBufferImage.D), "HAS_GBUFFER_D")
                .when(has.test(GBufferImage.E), "HAS_BAKE")
                .when(has.test(GBufferImage.F), "HAS_GBUFFER_F")
                .when(isWhole && has.test(GBufferImage.SCENE_COLOR), "HAS_BASE_PASS_COLOR")
                .when(has.test(GBufferImage.OCCLUSION), "HAS_SCREEN_OCCLUSION")
                .when(has.test(GBufferImage.LIGHTING_CHANNELS), "HAS_CHANNELS_IMAGE");
    }

    private static TextureData asDepth(TextureData image) {
        return TextureData.ofFloats(TexelFormat.DEPTH32F, image.width(0), image.height(0), image.floats(0));
    }

    static float[] opaque(float[] rgba) {
        for (int i = 3; i < rgba.length; i += 4) {
            rgba[i] = 1;
        }
        return rgba;
    }

    /** Returns four floats for each pixel. One that shows no surface keeps its stored colour, and alpha is 1. */
    public float[] render() {
        float[] rgba = passes.run(shader, 1, frame.view().whole()).getFirst();
        TextureData stored = frame.images().get(GBufferImage.SCENE_COLOR);
        if (stored != null && isWhole) {
            float[] colors = stored.floats(0);
            float[] depths =
                    requireNonNull(frame.images().get(GBufferImage.DEPTH)).floats(0);
            for (int i = 0; i < rgba.length; i++) {
                rgba[i] = depths[i & ~3] > 0 ? rgba[i] : colors[i];
            }
        }
        return opaque(rgba);
    }

    /** Returns the plan that lights one pixel, for the debugger. */
    public FramePlan planOf(int x, int y) {
        if (x < 0 || y < 0 || x >= frame.view().width() || y >= frame.view().height()) {
            throw new LanelightException("the pixel " + x + "," + y + " is outside the picture, which is "
                    + frame.view().width() + "x" + frame.view().height());
        }
        return passes.plan(shader, 1, new Region(x, y, 1, 1));
    }
}
