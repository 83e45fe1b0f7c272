package dev.lanelight.internal.pipeline.lighting;

import dev.lanelight.Quality;
import dev.lanelight.internal.device.Constants;
import dev.lanelight.internal.device.LightVolumes;
import dev.lanelight.internal.device.View;
import dev.lanelight.internal.pipeline.graph.FrameResources;
import dev.lanelight.internal.pipeline.request.Request;
import dev.lanelight.internal.pipeline.request.SceneFeatures;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.light.LightData;
import dev.lanelight.internal.scene.light.LightOptions;
import dev.lanelight.internal.scene.material.MaterialData;
import dev.lanelight.internal.scene.settings.SceneSettings;
import dev.lanelight.internal.scene.settings.Settings;
import dev.lanelight.internal.shading.ModuleValues;
import dev.lanelight.internal.shading.Permutation;
import dev.lanelight.internal.texture.TextureData;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.DoubleStream;
import org.joml.Vector3d;
import org.joml.Vector4d;
import org.jspecify.annotations.Nullable;

/**
 * Binds a frame's lights, and works out which features of the light loop they need. Lights are ordered as unshadowed
 * ones, shadowed directional ones, and shadowed local ones.
 */
public final class LightSetup {
    public static final String FILE = "Lighting/Lights.hlsl";

    /** The switches and modules for any shader that contains the light loop. */
    public final Permutation switches = new Permutation(FILE);

    final ModuleValues values = new ModuleValues(false);
    public final LightVolumes volumes;

    private final FrameResources resources;
    private final boolean hasContactShadows;

    private final List<TextureData> sourceTextures = new ArrayList<>();
    private final List<TextureData> profiles = new ArrayList<>();
    private final List<MaterialData> functions = new ArrayList<>();

    LightSetup(Request request, SceneFeatures features, Shadows shadows, int captures, FrameResources resources) {
        this.resources = resources;
        hasContactShadows = request.scene().settings().find(Settings.SHADOWS).orElse(true)
                && !request.technique().isMobile()
                && request.technique().hasDynamicShadows();
        List<LightData> lights = request.isLit() ? request.scene().dynamicLights() : List.of();
        volumes = new LightVolumes(request.view(), lights.size(), captures);
        resources.bindings.bind("NumLights", new int[] {lights.size()});
        if (lights.isEmpty()) {
            return;
        }
        Constants buffer = resources.binder.bind(FILE, "Lights", lights.size());

        int[] ends = new int[3];
        int next = 0;
        for (int kind = 0; kind < ends.length; kind++) {
            for (int i = 0; i < lights.size(); i++) {
                LightData light = lights.get(i);
                boolean shadowed = !shadows.of(i).equals(Shadows.OfLight.NONE)
                        || contactShadow(light.options()) != 0
                        || request.scene().staticChannel(light) >= 0
                        || light.options().function != null;
                if (kind == (!shadowed ? 0 : light.isLocal() ? 2 : 1)) {
                    volumes.sources.add(light);
                    describePlace(next, light, request.view(), buffer.element(next));
                    describeSource(light, buffer.setInt("Number", i));
                    describePatterns(light.options(), buffer);
                    if (shadowed) {
                        describeShadows(light, shadows.of(i), request, buffer);
                    }
                    next++;
                }
            }
            ends[kind] = next;
        }
        resources.bindings.bind("FirstShadowedLights", Arrays.copyOf(ends, 2));
        switches.define("HAS_LIGHTS", 1)
                .when(features.channels(), "HAS_LIGHTING_CHANNELS")
                .when(request.technique().quality() == Quality.REFERENCE, "REFERENCE_QUALITY");
        SceneFeatures.addModels(features.customModels(), switches, values);
        if (lights.stream().anyMatch(light -> light.options().fieldShadowDistance > 0)) {
            bindFieldFades(lights);
        }
        bindPatterns();
    }

    private void bindFieldFades(List<LightData> lights) {
        switches.define("HAS_FIELD_SHADOW_FADES", 1);
        resources.bindings.bind(
                "FieldShadowFades",
                lights.stream()
                        .map(LightData::options)
                        .flatMapToDouble(options -> DoubleStream.of(
                                options.fieldShadowDistance > 0
                                        ? fadeEndingAt(
                                                (float) (options.fieldShadowDistance * View.CENTIMETRES), options)
                                        : new double[2]))
                        .mapToInt(term -> Float.floatToIntBits((float) term))
                        .toArray());
    }

    public boolean has(String feature) {
        return switches.defines().containsKey(feature);
    }

    private void describePlace(int index, LightData light, View view, Constants buffer) {
        LightOptions options = light.options();
        Vector4d sphere =
                light.sphere().sub(new Vector4d(view.camera().eye(), 0)).mul(View.CENTIMETRES);
        volumes.set(index, new Vector3d(sphere.x, sphere.y, sphere.z), sphere.w);
        boolean inverseSquare = light.isLocal() && options.falloffExponent == 0;
        buffer.setInt("Type", light.type().ordinal())
                .set(
                        "Position",
                        new Vector3d(light.position()).sub(view.camera().eye()),
                        View.CENTIMETRES)
                .set("InvRadius", light.isLocal() ? 1 / (light.range() * View.CENTIMETRES) : 0)
                .set("Color", light.color(), inverseSquare ? View.CENTIMETRES * View.CENTIMETRES : 1)
                .set("Direction", light.direction(), -1)
                .set("Tangent", light.tangent(), 1)
                .set("Bounds", sphere.x, sphere.y, sphere.z, sphere.w)
                .set("FalloffExponent", options.falloffExponent)
                .set("SpecularScale", options.specularScale)
                .set("VolumetricScatteringIntensity", options.volumetricScattering)
                .setInt("LightingChannelMask", options.channels);
        if (light.type() == LightData.Type.SPOT) {
            buffer.set("SpotAngles", light.cosOuter(), 1 / (light.cosInner() - light.cosOuter()));
        }
        boolean fades = options.maxDistance > 0 && !view.isOrthographic();
        double fade = Math.max(options.fadeRange, 1e-4 * options.maxDistance);
        buffer.set(
                "LightFadeMAD",
                fades
                        ? new double[] {-1 / (fade * View.CENTIMETRES), options.maxDistance / fade}
                        : new double[] {0, 1});
        switches.when(options.falloffExponent != 0, "HAS_FALLOFF_EXPONENTS")
                .when(options.specularScale != 1, "HAS_SPECULAR_SCALES")
                .when(options.channels != 1, "HAS_LIGHTING_CHANNELS")
                .when(fades, "HAS_LIGHT_FADES");
    }

    private void describeSource(LightData light, Constants buffer) {
        LightOptions options = light.options();
        if (light.type() == LightData.Type.RECT) {
            switches.define("HAS_RECT_LIGHTS", 1);
            buffer.set("SourceRadius", options.width * View.CENTIMETRES / 2)
                    .set("SourceLength", options.height * View.CENTIMETRES / 2)
                    .set("RectLightBarnCosAngle", StrictMath.cos(options.barnDoorAngle))
                    .set("RectLightBarnLength", options.barnDoorLength * View.CENTIMETRES);
        } else if (options.sourceRadius
                        + options.softRadius
                        + options.sourceLength
                        + options.sourceAngle
                        + options.softAngle
                > 0) {
            switches.define("HAS_CAPSULE_LIGHTS", 1);
            buffer.set(
                            "SourceRadius",
                            light.isLocal()
                                    ? options.sourceRadius * View.CENTIMETRES
                                    : StrictMath.sin(options.sourceAngle / 2))
                    .set(
                            "SoftSourceRadius",
                            light.isLocal()
                                    ? options.softRadius * View.CENTIMETRES
                                    : StrictMath.sin(options.softAngle / 2))
                    .set("SourceLength", options.sourceLength * View.CENTIMETRES);
        }
    }

    private void describePatterns(LightOptions options, Constants buffer) {
        buffer.setInt(
                        "SourceTexture",
                        indexOf(options.sourceTexture == null ? null : options.sourceTexture.get(), sourceTextures))
                .setInt("Profile", indexOf(options.profile, profiles))
                .setInt("Function", indexOf(options.function, functions))
                .set("FunctionScale", options.functionScale * View.CENTIMETRES);
    }

    private static <T> int indexOf(@Nullable T item, List<T> known) {
        if (item != null && !known.contains(item)) {
            known.add(item);
        }
        return item == null ? -1 : known.indexOf(item);
    }

    private double contactShadow(LightOptions options) {
        return hasContactShadows ? options.contactShadow : 0;
    }

    private void describeShadows(LightData light, Shadows.OfLight maps, Request request, Constants buffer) {
        SceneData scene = request.scene();
        SceneSettings settings = scene.settings();
        buffer.setInt("StaticShadowChannel", scene.staticChannel(light));
        LightOptions options = light.options();
        double contact = contactShadow(options);
        int bits = !maps.equals(Shadows.OfLight.NONE)
                ? 3
                : scene.staticChannel(light) >= 0 || options.function != null ? 1 : 0;
        buffer.setInt("ShadowedBits", bits)
                .setInt("FirstShadowMap", maps.first())
                .setInt("NumCascades", maps.cascades())
                .setInt("NumOtherShadowMaps", maps.others())
                .set("ShadowBias", options.shadowBias)
                .set("ContactShadowLength", contact < 0 ? contact * View.CENTIMETRES : contact);
        if (options.shadowDistance > 0 && request.technique().hasDynamicShadows()) {
            buffer.set("DistanceFadeMAD", distanceFade(options));
        } else if (scene.staticChannel(light) >= 0) {
            buffer.set("DistanceFadeMAD", 0, 1);
        }
        switches.define("HAS_SHADOWS", 1)
                .define("SHADOW_FILTER", settings.get(Settings.SHADOW_FILTER))
                .when(contact != 0, "HAS_CONTACT_SHADOWS")
                .when(bits == 0 && settings.get(Settings.AMBIENT_OCCLUSION), "HAS_CONTACT_ONLY_LIGHTS")
                .define(light.isLocal() ? "HAS_SHADOWED_LOCAL_LIGHTS" : "HAS_SHADOWED_SUNS", 1)
                .when(maps.cascades() + maps.others() > 0, "HAS_SHADOW_MAPS")
                .when(!light.isLocal() && maps.others() > 0, "HAS_PER_OBJECT_SHADOWS");
    }

    /**
     * Returns a and b of the cascades' fade, a * viewDepth + b. They are computed in binary32, as the engine computes
     * them.
     */
    public static double[] distanceFade(LightOptions options) {
        float far = (float) (options.shadowDistance * View.CENTIMETRES)
                * Math.clamp((float) options.shadowDistanceScale, 0, 2);
        return fadeEndingAt(Math.max(far, (float) (options.farShadowDistance * View.CENTIMETRES)), options);
    }

    private static double[] fadeEndingAt(float far, LightOptions options) {
        float near = far - far * (float) options.shadowFade;
        float factor = 1 / Math.max(far - near, 1e-4f);
        return new double[] {factor, -near * factor};
    }

    private void bindPatterns() {
        if (!sourceTextures.isEmpty()) {
            switches.define("HAS_SOURCE_TEXTURES", 1);
            resources.bindings.bind(
                    "SourceTextures",
                    resources.cache.get(
                            TextureData.class,
                            sourceTextures,
                            () -> LightTextures.stack(sourceTextures.stream()
                                    .map(source -> LightTextures.resample(source, resources.device.exact()))
                                    .toList())));
        }
        if (!profiles.isEmpty()) {
            switches.define("HAS_IES_PROFILES", 1);
            resources.bindings.bind(
                    "IESProfiles",
                    resources.cache.get(TextureData.class, profiles, () -> LightTextures.stack(profiles)));
        }
        StringJoiner runs = new StringJoiner(" ");
        for (int i = 0; i < functions.size(); i++) {
            switches.define(
                    "LIGHT_FUNCTIONS(Run)",
                    runs.add("Run(" + i + ", " + values.addLayer("Function" + i, functions.get(i), switches) + ")"));
        }
    }
}
