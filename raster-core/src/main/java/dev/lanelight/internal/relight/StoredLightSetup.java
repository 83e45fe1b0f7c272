package dev.lanelight.internal.relight;

import dev.lanelight.internal.device.Constants;
import dev.lanelight.internal.device.LightVolumes;
import dev.lanelight.internal.device.View;
import dev.lanelight.internal.pipeline.graph.FrameResources;
import dev.lanelight.internal.pipeline.lighting.LightSetup;
import dev.lanelight.internal.pipeline.lighting.LightTextures;
import dev.lanelight.internal.scene.light.LightData;
import dev.lanelight.internal.shading.HostConstants;
import dev.lanelight.internal.shading.Permutation;
import dev.lanelight.internal.texture.Mipmaps;
import dev.lanelight.internal.texture.TexelFormat;
import dev.lanelight.internal.texture.TextureData;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3d;

/** Binds the lights of a stored frame, and switches on the parts of the light loop that they need. */
record StoredLightSetup(List<StoredLight> lights, FrameResources resources, Permutation switches) {
    /** Binds the lights whose indices pass a test, and returns their bounds. */
    LightVolumes bind(View view, IntPredicate isOn) {
        List<Integer> order = IntStream.range(0, lights.size())
                .filter(isOn)
                .boxed()
                .sorted(Comparator.comparingInt(i -> lights.get(i).group()))
                .toList();
        LightVolumes volumes = new LightVolumes(view, order.size(), 0);
        Constants buffer = resources.binder.bind(LightSetup.FILE, "Lights", order.size());
        int[] slices = new int[4 * lights.size()];
        Map<StoredLight.Image, List<TextureData>> arrays = new EnumMap<>(StoredLight.Image.class);
        for (int i = 0; i < order.size(); i++) {
            int number = order.get(i);
            StoredLight light = lights.get(number);
            int[] places = Stream.of(StoredLight.Image.values())
                    .mapToInt(image -> place(light, image, arrays))
                    .toArray();
            System.arraycopy(places, 0, slices, 4 * number, 4);
            light.fields().forEach(buffer.element(i)::set);
            boolean isSun = light.type() == LightData.Type.DIRECTIONAL;
            Vector3d centre = new Vector3d(light.numbers("Position"));
            double radius = isSun ? Double.POSITIVE_INFINITY : 1 / light.number("InvRadius");
            volumes.set(i, centre, radius);
            buffer.setInt("Type", light.type().ordinal())
                    .setInt("Number", number)
                    .set("Bounds", centre.x, centre.y, centre.z, radius)
                    .setInt("Function", -1)
                    .setInt("SourceTexture", places[StoredLight.Image.SOURCE_TEXTURE.ordinal()])
                    .setInt("Profile", places[StoredLight.Image.PROFILE.ordinal()])
                    .setInt(
                            isSun ? "NumCascades" : "NumOtherShadowMaps",
                            light.images().containsKey(StoredLight.Image.SHADOW_MASK) ? 1 : 0);
            switchOn(light);
        }
        resources
                .bindings
                .bind("NumLights", new int[] {order.size()})
                .bind("LightImageSlices", slices)
                .bind(
                        "FirstShadowedLights",
                        IntStream.of(0, 1)
                                .map(group -> (int) order.stream()
                                        .filter(i -> lights.get(i).group() <= group)
                                        .count())
                                .toArray());
        bindArrays(arrays);
        return volumes;
    }

    /** Adds a light's image to the array for its kind, and returns its slice, or -1 if the light has none. The three kinds of floats share one array. */
    private static int place(
            StoredLight light, StoredLight.Image image, Map<StoredLight.Image, List<TextureData>> arrays) {
        TextureData texture = light.images().get(image);
        if (texture == null) {
            return -1;
        }
        List<TextureData> array = arrays.computeIfAbsent(
                image.isOfPixels() && image != StoredLight.Image.SHADOW_MASK ? StoredLight.Image.FUNCTION : image,
                _ -> new ArrayList<>());
        array.add(texture);
        return array.size() - 1;
    }

    private void switchOn(StoredLight light) {
        boolean isRect = light.type() == LightData.Type.RECT;
        switches.define("HAS_LIGHTS", 1)
                .when(isRect, "HAS_RECT_LIGHTS")
                .when(
                        !isRect
                                && light.number("SourceRadius")
                                                + light.number("SoftSourceRadius")
                                                + light.number("SourceLength")
                                        > 0,
                        "HAS_CAPSULE_LIGHTS")
                .when(light.number("FalloffExponent") != 0, "HAS_FALLOFF_EXPONENTS")
                .when(light.number("SpecularScale") != 1, "HAS_SPECULAR_SCALES")
                .when(light.numbers("LightFadeMAD")[0] != 0 || light.numbers("LightFadeMAD")[1] != 1, "HAS_LIGHT_FADES")
                .when(light.group() > 0, "HAS_SHADOWS")
                .when(light.group() == 1, "HAS_SHADOWED_SUNS")
                .when(light.group() == 2, "HAS_SHADOWED_LOCAL_LIGHTS")
                .when(light.number("ContactShadowLength") != 0, "HAS_CONTACT_SHADOWS")
                .when(light.group() > 0 && light.number("ShadowedBits") == 0, "HAS_CONTACT_ONLY_LIGHTS");
    }

    private void bindArrays(Map<StoredLight.Image, List<TextureData>> arrays) {
        List<TextureData> none = List.of(TextureData.plain(TexelFormat.UNORM8, 1, 1));
        resources
                .bindings
                .bind(
                        "ShadowMasks",
                        stack(arrays.getOrDefault(StoredLight.Image.SHADOW_MASK, none), TexelFormat.UNORM8))
                .bind("LightImages", stack(arrays.getOrDefault(StoredLight.Image.FUNCTION, none), TexelFormat.RGBA32F));
        switches.when(arrays.containsKey(StoredLight.Image.FUNCTION), "STORED_LIGHT_IMAGES");
        if (arrays.containsKey(StoredLight.Image.PROFILE)) {
            switches.define("HAS_IES_PROFILES", 1);
            resources.bindings.bind("IESProfiles", stack(arrays.get(StoredLight.Image.PROFILE), TexelFormat.R32F));
        }
        if (arrays.containsKey(StoredLight.Image.SOURCE_TEXTURE)) {
            switches.define("HAS_SOURCE_TEXTURES", 1);
            resources.bindings.bind(
                    "SourceTextures",
                    LightTextures.stack(arrays.get(StoredLight.Image.SOURCE_TEXTURE).stream()
                            .map(this::sourceTexture)
                            .toList()));
        }
    }

    private TextureData sourceTexture(TextureData image) {
        TextureData levels = Mipmaps.generate(TextureData.flat(TexelFormat.RGB9E5, image.width(0), image.height(0))
                .fill(0, image.floats(0)));
        return image.width(0) == HostConstants.SOURCE_TEXTURE_SIDE
                        && image.height(0) == HostConstants.SOURCE_TEXTURE_SIDE
                ? levels
                : LightTextures.resample(levels, resources.device.exact());
    }

    private static TextureData stack(List<TextureData> images, TexelFormat format) {
        return LightTextures.stack(images.stream()
                .map(image -> image.format == format
                        ? image
                        : TextureData.ofFloats(format, image.width(0), image.height(0), image.floats(0)))
                .toList());
    }
}
