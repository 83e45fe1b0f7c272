package dev.lanelight.internal.pipeline.lighting;

import dev.lanelight.Quality;
import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.device.Constants;
import dev.lanelight.internal.device.LightVolumes;
import dev.lanelight.internal.device.View;
import dev.lanelight.internal.ir.Resource;
import dev.lanelight.internal.pipeline.graph.FrameResources;
import dev.lanelight.internal.pipeline.request.Request;
import dev.lanelight.internal.pipeline.request.SceneFeatures;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.light.LightData;
import dev.lanelight.internal.scene.light.LightOptions;
import dev.lanelight.internal.scene.material.MaterialData;
import dev.lanelight.internal.scene.settings.SceneSettings;
import dev.lanelight.internal.scene.settings.Settings;
import dev.lanelight.internal.shading.HostConstants;
import dev.lanelight.internal.shading.ModuleValues;
import dev.lanelight.internal.shading.Permutation;
import dev.lanelight.internal.shading.TexelEvaluator;
import dev.lanelight.internal.support.Logarithms;
import dev.lanelight.internal.texture.Mipmaps;
import dev.lanelight.internal.texture.Sampler;
import dev.lanelight.internal.texture.TexelFormat;
import dev.lanelight.internal.texture.TextureData;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.joml.Vector3d;
import org.joml.Vector4d;
import org.jspecify.annotations.Nullable;

/**
 * Binds a frame's lights, and works out which features of the light loop they need. Lights are ordered as unshadowed
 * ones, shadowed directional ones, and shadowed local ones.
 */
public final class LightSetup {
    private static final String FILE = "Lighting/Lights.hlsl";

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
                && !request.technique().isMobile();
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
                        describeShadows(light, shadows.of(i), request.scene(), buffer);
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
        features.addModels(switches, values);
        bindPatterns();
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

    private void describeShadows(LightData light, Shadows.OfLight maps, SceneData scene, Constants buffer) {
        SceneSettings settings = scene.settings();
        buffer.setInt("StaticShadowChannel", scene.staticChannel(light));
        LightOptions options = light.options();
        double contact = contactShadow(options);
        buffer.setInt("ShadowedBits", maps.equals(Shadows.OfLight.NONE) && contact == 0 ? 1 : 3)
                .setInt("FirstShadowMap", maps.first())
                .setInt("NumCascades", maps.cascades())
                .setInt("NumOtherShadowMaps", maps.others())
                .set("ShadowBias", options.shadowBias)
                .set("ContactShadowLength", contact < 0 ? contact * View.CENTIMETRES : contact);
        if (options.shadowDistance > 0) {
            buffer.set("DistanceFadeMAD", distanceFade(options));
        } else if (scene.staticChannel(light) >= 0) {
            buffer.set("DistanceFadeMAD", 0, 1);
        }
        switches.define("HAS_SHADOWS", 1)
                .define("SHADOW_FILTER", settings.get(Settings.SHADOW_FILTER))
                .when(contact != 0, "HAS_CONTACT_SHADOWS")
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
                            () -> stack(
                                    sourceTextures.stream().map(this::resample).toList())));
        }
        if (!profiles.isEmpty()) {
            switches.define("HAS_IES_PROFILES", 1);
            resources.bindings.bind(
                    "IESProfiles", resources.cache.get(TextureData.class, profiles, () -> stack(profiles)));
        }
        StringJoiner runs = new StringJoiner(" ");
        for (int i = 0; i < functions.size(); i++) {
            switches.define(
                    "LIGHT_FUNCTIONS(Run)",
                    runs.add("Run(" + i + ", " + values.addLayer("Function" + i, functions.get(i), switches) + ")"));
        }
    }

    private TextureData resample(TextureData source) {
        TextureData sized = TextureData.flat(
                TexelFormat.RGB9E5, HostConstants.SOURCE_TEXTURE_SIDE, HostConstants.SOURCE_TEXTURE_SIDE);
        float mip = (float) Logarithms.log2(
                Math.max(source.width(0), source.height(0)) / (double) HostConstants.SOURCE_TEXTURE_SIDE);
        Bindings inputs = new Bindings()
                .bind("SourceImage", source)
                .bind("SourceSampler", Sampler.CLAMP)
                .bind("SourceMip", new int[] {Float.floatToIntBits(mip)});
        TexelEvaluator.fill(
                new Permutation("Precompute/Images.hlsl").shader("Resample").program(),
                inputs,
                sized,
                0,
                resources.device.exact());
        return Mipmaps.generate(sized);
    }

    private static TextureData stack(List<TextureData> slices) {
        TextureData first = slices.getFirst();
        TextureData array = new TextureData(
                Resource.Shape.TEXTURE_2D_ARRAY,
                first.format,
                first.width(0),
                first.height(0),
                slices.size(),
                first.levels > 1);
        for (int i = 0; i < slices.size(); i++) {
            TexelEvaluator.copySlice(slices.get(i), array, i);
        }
        return array;
    }
}
