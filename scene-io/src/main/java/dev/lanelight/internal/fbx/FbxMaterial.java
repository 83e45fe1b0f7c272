package dev.lanelight.internal.fbx;

import dev.lanelight.internal.load.SurfaceMaps;
import dev.lanelight.internal.scene.material.MaterialData;
import dev.lanelight.internal.scene.material.MaterialData.Slot;
import dev.lanelight.internal.scene.material.MaterialData.TextureUse;
import dev.lanelight.internal.scene.material.Translucency;
import dev.lanelight.internal.texture.TexelFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3d;

/** Maps one material to the standard material. It is two-sided, because FBX does not promise a consistent winding. */
final class FbxMaterial {
    private static final float USUAL_GREY = 0.8f;

    private final FbxObject source;
    private final FbxTextures textures;
    private final List<String> uvSets;
    private final MaterialData.Builder material = plain();
    private final List<ShaderProperties> shaders = new ArrayList<>();

    /** Ambient maps nearly always repeat the diffuse map, and these others hold the lighting of Stingray's preview. */
    private final Set<String> usedProperties = new HashSet<>(Set.of(
            "AmbientColor", "Maya|TEX_global_diffuse_cube", "Maya|TEX_global_specular_cube", "Maya|TEX_brdf_lut"));

    private FbxMaterial(FbxObject source, FbxTextures textures, List<String> uvSets) {
        this.source = source;
        this.textures = textures;
        this.uvSets = uvSets;
    }

    /** Returns the material of a mesh that has none. */
    static MaterialData.Builder plain() {
        MaterialData.Builder material = new MaterialData.Builder();
        material.name = "DefaultMaterial";
        material.baseColor = new double[] {USUAL_GREY, USUAL_GREY, USUAL_GREY, 1};
        material.metallic = 0;
        material.twoSided = true;
        return material;
    }

    static MaterialData read(
            FbxObject source, boolean isFromBlender, FbxTextures textures, List<String> uvSets, Consumer<String> warn) {
        FbxMaterial reader = new FbxMaterial(source, textures, uvSets);
        reader.material.name = source.name;
        reader.readClassic(isFromBlender);
        ShaderProperties.of(source).ifPresent(reader::readPhysical);
        reader.shaders.add(isFromBlender ? ShaderProperties.BLENDER : ShaderProperties.CLASSIC);
        reader.readMaps();
        Set<FbxObject> used = new HashSet<>();
        source.inputs.stream()
                .filter(link -> reader.usedProperties.stream().anyMatch(link.property()::equalsIgnoreCase))
                .forEach(link -> used.add(link.object()));
        source.inputs.stream()
                .filter(link -> FbxTextures.isTexture(link.object()) && !used.contains(link.object()))
                .forEach(link ->
                        warn.accept("the " + link.property() + " texture of '" + source.name + "' is not used"));
        return reader.material.build();
    }

    /** Multiplies a colour by its weight, in the floats that the file's writer used. */
    private double[] weighted(String color, String weight, double fallback) {
        Vector3d rgb = source.vector(color, fallback);
        float factor = source.has(color) ? (float) source.number(weight, 1) : 1;
        return IntStream.range(0, 3)
                .mapToDouble(i -> (float) rgb.get(i) * factor)
                .toArray();
    }

    private void readClassic(boolean isFromBlender) {
        System.arraycopy(weighted("DiffuseColor", "DiffuseFactor", 1), 0, material.baseColor, 0, 3);
        material.emissive = weighted("EmissiveColor", "EmissiveFactor", 0);
        // This inverts the way in which Blender turns a roughness into an exponent.
        material.roughness = source.states("ShininessExponent")
                ? Math.max(1 - (float) Math.sqrt((float) source.number("ShininessExponent", 0)) / 10, 0)
                : 1;
        material.metallic = isFromBlender ? source.number("ReflectionFactor", 0) : 0;
        // Maya writes a factor of 1 beside a black colour for what is opaque, and others write only a factor.
        double factor = source.number("TransparencyFactor", 0);
        Vector3d color = source.states("TransparentColor")
                ? source.vector("TransparentColor", 0)
                : new Vector3d(factor < 1 ? 1 : 0);
        setOpacity(
                source.states("Opacity")
                        ? source.number("Opacity", 1)
                        : 1 - factor * (color.x + color.y + color.z) / 3);
    }

    /** Some exporters write an opacity of 0 for a material that they mean to be opaque. */
    private void setOpacity(double opacity) {
        boolean blends = opacity > 0 && opacity < 1;
        material.baseColor[3] = blends ? (float) opacity : 1;
        material.translucency = blends ? Translucency.of(Translucency.Mode.TRANSLUCENT) : Translucency.NONE;
    }

    private void readPhysical(ShaderProperties shader) {
        shaders.add(shader);
        String prefix = shader.prefix();
        if (source.states(prefix + shader.color())) {
            System.arraycopy(
                    weighted(prefix + shader.color(), prefix + shader.colorWeight(), 1), 0, material.baseColor, 0, 3);
        }
        if (source.states(prefix + shader.emission())) {
            // OpenPBR gives a luminance, of which 1000 is an ordinary glow.
            double scale = shader.emissionWeight().endsWith("Luminance") ? 1e-3 : 1;
            material.emissive = DoubleStream.of(
                            weighted(prefix + shader.emission(), prefix + shader.emissionWeight(), 0))
                    .map(value -> value * scale)
                    .toArray();
        }
        material.metallic = Math.clamp(source.number(prefix + shader.metallic(), material.metallic), 0, 1);
        if (source.states(prefix + shader.roughness())) {
            double stated = Math.clamp(source.number(prefix + shader.roughness(), 1), 0, 1);
            material.roughness = isGlossiness() ? 1 - stated : stated;
        }
        double transmission = source.number(prefix + shader.transmission(), 0);
        if (source.states(prefix + shader.opacity()) || transmission > 0) {
            setOpacity(source.number(prefix + shader.opacity(), 1));
        }
        if (transmission > 0) {
            material.factors.put("TransmissionFactor", new double[] {Math.min(transmission, 1)});
        }
    }

    private boolean isGlossiness() {
        return source.number("3dsMax|Parameters|roughness_inv", 0) != 0
                || source.number("3dsMax|main|useGlossiness", 0) == 1;
    }

    /** Returns the texture of an input of the first shader that has one, or else that of one of some other properties. */
    private Optional<FbxObject> map(Function<ShaderProperties, String> input, String... others) {
        shaders.forEach(shader -> usedProperties.add(shader.mapOf(input.apply(shader))));
        usedProperties.addAll(List.of(others));
        return Stream.concat(
                        shaders.stream()
                                .filter(shader -> shader.usesMap(source, input.apply(shader)))
                                .map(shader -> shader.mapOf(input.apply(shader))),
                        Stream.of(others))
                .flatMap(property -> textures.find(source, property).stream())
                .findFirst();
    }

    private Optional<TextureUse> data(Optional<FbxObject> texture) {
        return texture.flatMap(found -> textures.use(found, TexelFormat.UNORM8, uvSets, true));
    }

    private boolean put(Slot slot, Optional<FbxObject> texture, boolean now) {
        texture.flatMap(found -> textures.use(found, slot.format(), uvSets, now))
                .ifPresent(use -> material.textures.put(slot, use));
        return material.textures.containsKey(slot);
    }

    /** A texture replaces its input's value in FBX, where the standard material multiplies the two. */
    private void readMaps() {
        Optional<FbxObject> color = map(ShaderProperties::color, "Maya|DiffuseTexture");
        Optional<FbxObject> opacity = map(ShaderProperties::opacity, "TransparencyFactor");
        boolean opacityIsInColor = source.number("Maya|use_opacity_map", 0) != 0
                || (opacity.isPresent() && opacity.map(FbxTextures::namesOf).equals(color.map(FbxTextures::namesOf)));
        if (put(Slot.BASE_COLOR, color, opacityIsInColor)) {
            Arrays.fill(material.baseColor, 0, 3, 1);
        }
        if (opacityIsInColor || opacity.isPresent()) {
            setOpacity(1);
        }
        if (opacityIsInColor) {
            SurfaceMaps.useAlphaOfColor(material);
        } else {
            data(opacity).ifPresent(use -> SurfaceMaps.addOpacity(material, use));
        }
        if (put(Slot.EMISSIVE, map(ShaderProperties::emission, "EmissiveFactor"), false)
                && DoubleStream.of(material.emissive).allMatch(value -> value == 0)) {
            Arrays.fill(
                    material.emissive,
                    source.number(
                            shaders.getFirst().prefix() + shaders.getFirst().emissionWeight(), 1));
        }
        put(Slot.OCCLUSION, map(ShaderProperties::occlusion), false);
        Optional<FbxObject> bumps = map(ShaderProperties::normal, "Maya|NormalTexture", "Bump");
        if (bumps.isPresent() && source.driving("NormalMap").anyMatch(bumps.get()::equals)) {
            put(Slot.NORMAL, bumps, false);
        } else {
            data(bumps)
                    .ifPresent(use -> SurfaceMaps.addBumps(
                            material,
                            use,
                            source.driving("Maya|TEX_normal_map").findAny().isPresent()
                                    ? "normal"
                                    : FbxTextures.namesOf(bumps.orElseThrow()).getFirst(),
                            source.number("BumpFactor", 1)));
        }
        SurfaceMaps.addMetallicAndRoughness(
                material,
                data(map(ShaderProperties::metallic)).orElse(null),
                data(map(ShaderProperties::roughness)).orElse(null),
                isGlossiness());
    }
}
