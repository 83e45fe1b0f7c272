package dev.lanelight.internal.relight;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.device.Device;
import dev.lanelight.internal.device.Target;
import dev.lanelight.internal.device.View;
import dev.lanelight.internal.ir.Kind;
import dev.lanelight.internal.ir.Layout;
import dev.lanelight.internal.pipeline.FramePlanner;
import dev.lanelight.internal.pipeline.PictureRenderer;
import dev.lanelight.internal.pipeline.graph.FrameResources;
import dev.lanelight.internal.pipeline.lighting.LightSetup;
import dev.lanelight.internal.pipeline.lighting.Lighting;
import dev.lanelight.internal.pipeline.passes.PassBuilder;
import dev.lanelight.internal.pipeline.request.Effects;
import dev.lanelight.internal.pipeline.request.Request;
import dev.lanelight.internal.scene.light.LightData;
import dev.lanelight.internal.scene.settings.Settings;
import dev.lanelight.internal.shading.Layouts;
import dev.lanelight.internal.shading.Permutation;
import dev.lanelight.internal.texture.TexelFormat;
import dev.lanelight.internal.texture.TextureData;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Renders a frame up to the end of its light loop, and keeps what that loop read and what it made. */
public final class FrameExport {
    public final StoredFrame frame;
    /** The colour after the loop, which was lit from the scene's own shadow maps and light functions. */
    public final float[] lit;

    private final FrameResources resources;
    private final Effects effects;
    private final Lighting lighting;
    private final PassOverTargets passes;
    private final Permutation file;

    /** The request must be for the colour of a whole picture, on the deferred path and without antialiasing. */
    public FrameExport(Request given, Device device) {
        device.startFrame();
        resources = PictureRenderer.resourcesOn(device);
        resources.startFrame();
        // The subsurface blur comes after the loop, and takes the diffuse light out of it.
        Request request =
                FramePlanner.staged(given.with(given.scene().with(Settings.SUBSURFACE_BLUR, false)), resources);
        effects = new Effects(request, resources.features(request.scene()));
        if (effects.customDepth) {
            throw new LanelightException(
                    "a G-buffer cannot be stored if a shading model of your own may read custom depth");
        }
        View view = request.view();
        lighting = new Lighting(request, request.scene(), effects, view.whole(), 0, resources);
        lighting.renderSkyShadows(effects, 0);
        PassBuilder builder = new PassBuilder(lighting, effects, view.whole(), 0, 0, resources);
        Map<Target, TextureData> targets = new LinkedHashMap<>();
        builder.gBufferPlans(targets).forEach(resources.runner::run);
        passes = new PassOverTargets(view, targets, resources, lighting.lights.volumes);
        file = builder.onGBuffer("ExportGBuffer").with(lighting.lights.switches);
        lit = Relighting.opaque(run("LitPS", 0, 1).getFirst());
        Map<GBufferImage, TextureData> images = new EnumMap<>(GBufferImage.class);
        Stream.of(GBufferImage.values())
                .filter(this::has)
                .forEach(image -> images.put(
                        image, texture(run("ImagePS", image.ordinal(), 1).getFirst(), image.format)));
        Set<StoredFrame.Feature> features = Stream.of(StoredFrame.Feature.values())
                .filter(feature -> file.defines().containsKey(feature.macro))
                .collect(Collectors.toCollection(() -> EnumSet.noneOf(StoredFrame.Feature.class)));
        frame = new StoredFrame(
                view,
                request.scene().clock().now(),
                0,
                1,
                effects.radii.neighbours(),
                features,
                images,
                lights(),
                lighting.features.profiles(),
                lighting.features.customModels());
    }

    private boolean has(GBufferImage image) {
        return switch (image) {
            case D, E, F ->
                passes.targets().keySet().stream()
                        .anyMatch(target -> target.semantic().equals(image.semantic));
            case CONTACT_DEPTH -> effects.separateContactDepth && lighting.lights.has("HAS_CONTACT_SHADOWS");
            default -> true;
        };
    }

    private List<float[]> run(String entry, int exported, int outputs) {
        resources.bindings.bind("Exported", new int[] {exported});
        return passes.run(
                lighting.withValues(file.shader(entry)), outputs, passes.view().whole());
    }

    private TextureData texture(float[] rgba, TexelFormat format) {
        return TextureData.ofFloats(format, passes.view().width(), passes.view().height(), rgba);
    }

    /** Returns the lights in the scene's order, from the very words that the loop read. */
    private List<StoredLight> lights() {
        Layout layout = Layouts.of(LightSetup.FILE, "Lights");
        List<LightData> sources = lighting.lights.volumes.sources;
        SortedMap<Integer, StoredLight> lights = new TreeMap<>();
        for (int i = 0; i < sources.size(); i++) {
            int[] words = Arrays.copyOfRange(
                    resources.bindings.words("Lights"), i * layout.words(), (i + 1) * layout.words());
            ToIntFunction<String> integer = name -> words[layout.field(name).offset()];
            Map<String, double[]> fields = new LinkedHashMap<>();
            StoredLight.DEFAULTS.keySet().forEach(name -> {
                Layout.Field field = layout.field(name);
                fields.put(
                        name,
                        Arrays.stream(words, field.offset(), field.offset() + field.words())
                                .mapToDouble(
                                        word -> field.kind() == Kind.FLOAT ? Float.intBitsToFloat(word) : (double) word)
                                .toArray());
            });
            StoredLight light = new StoredLight(
                    sources.get(i).options().name,
                    sources.get(i).type(),
                    fields,
                    new EnumMap<>(StoredLight.Image.class));
            if (light.group() > 0) {
                addImages(
                        light,
                        i,
                        integer.applyAsInt("NumCascades") + integer.applyAsInt("NumOtherShadowMaps") > 0,
                        integer.applyAsInt("Function") >= 0);
            } else {
                fields.put("StaticShadowChannel", new double[] {-1});
            }
            addSlice(light, StoredLight.Image.SOURCE_TEXTURE, "SourceTextures", integer.applyAsInt("SourceTexture"));
            addSlice(light, StoredLight.Image.PROFILE, "IESProfiles", integer.applyAsInt("Profile"));
            lights.put(integer.applyAsInt("Number"), light);
        }
        return List.copyOf(lights.values());
    }

    private void addImages(StoredLight light, int index, boolean hasMaps, boolean hasFunction) {
        List<float[]> images = run("LightImagesPS", index, 4);
        List<Boolean> matter = List.of(
                hasMaps,
                hasFunction,
                hasMaps && effects.tintedShadows,
                hasMaps && (effects.capsules || (effects.fieldShadows && light.type() == LightData.Type.DIRECTIONAL)));
        IntStream.range(0, images.size())
                .filter(matter::get)
                .forEach(i -> light.images()
                        .put(
                                StoredLight.Image.values()[i],
                                texture(images.get(i), i == 0 ? TexelFormat.UNORM8 : TexelFormat.RGBA32F)));
    }

    private void addSlice(StoredLight light, StoredLight.Image image, String array, int slice) {
        if (slice >= 0) {
            TextureData all = resources.bindings.texture(array);
            light.images()
                    .put(
                            image,
                            TextureData.ofFloats(TexelFormat.RGBA32F, all.width(0), all.height(0), all.floats(slice)));
        }
    }
}
