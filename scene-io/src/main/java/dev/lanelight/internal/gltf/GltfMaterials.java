package dev.lanelight.internal.gltf;

import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.scene.material.MaterialData;
import dev.lanelight.internal.scene.material.MaterialData.Slot;
import dev.lanelight.internal.scene.material.ShadingModel;
import dev.lanelight.internal.scene.material.Translucency;
import dev.lanelight.internal.scene.mesh.MeshData;
import dev.lanelight.internal.texture.TexelFormat;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/** Reads glTF materials. An animated material is read again for each frame, from a changed copy of its JSON. */
final class GltfMaterials {
    static final String SPECULAR_GLOSSINESS = "KHR_materials_pbrSpecularGlossiness";

    private enum AlphaMode {
        OPAQUE,
        MASK,
        BLEND
    }

    private final BiFunction<Json, TexelFormat, Optional<GltfTextures.Sampled>> textures;
    private final Consumer<String> warn;

    private final Map<Json, MaterialData> known = new HashMap<>();

    /** {@code textures} gives the texture that an index refers to. */
    GltfMaterials(BiFunction<Json, TexelFormat, Optional<GltfTextures.Sampled>> textures, Consumer<String> warn) {
        this.textures = textures;
        this.warn = warn;
    }

    /** Returns the one material that all users of an element of {@code materials} share. */
    MaterialData get(Json source) {
        return known.computeIfAbsent(source, this::read);
    }

    MaterialData read(Json source) {
        Json extensions = source.get("extensions");
        AlphaMode alpha = source.get("alphaMode").choice(AlphaMode.OPAQUE);

        Json pbr = source.get("pbrMetallicRoughness");
        MaterialData.Builder material = new MaterialData.Builder();
        material.name = source.get("name").string(material.name);
        material.baseColor = pbr.get("baseColorFactor").numbers(1, 1, 1, 1);
        material.metallic = pbr.get("metallicFactor").number(1);
        material.roughness = pbr.get("roughnessFactor").number(1);
        double strength = extensions
                .get("KHR_materials_emissive_strength")
                .get("emissiveStrength")
                .number(1);
        material.emissive = Arrays.stream(source.get("emissiveFactor").numbers(0, 0, 0))
                .map(value -> value * strength)
                .toArray();
        material.normalScale = source.get("normalTexture").get("scale").number(1);
        material.occlusionStrength =
                source.get("occlusionTexture").get("strength").number(1);
        material.alphaCutoff = source.get("alphaCutoff").number(0.5);
        material.masked = alpha == AlphaMode.MASK;
        material.translucency =
                alpha == AlphaMode.BLEND ? Translucency.of(Translucency.Mode.TRANSLUCENT) : Translucency.NONE;
        material.twoSided = source.get("doubleSided").flag();
        material.model = extensions.has("KHR_materials_unlit") ? ShadingModel.UNLIT : ShadingModel.DEFAULT_LIT;
        Json glossy = extensions.get(SPECULAR_GLOSSINESS);
        if (glossy.isPresent()) {
            material.baseColor = glossy.get("diffuseFactor").numbers(1, 1, 1, 1);
            material.features.add(MaterialData.Feature.SPECULAR_GLOSSINESS);
            material.factors.put("GlossySpecular", glossy.get("specularFactor").numbers(1, 1, 1));
            material.roughness = 1 - glossy.get("glossinessFactor").number(1);
        }
        texture(
                material,
                Slot.BASE_COLOR,
                glossy.isPresent() ? glossy.get("diffuseTexture") : pbr.get("baseColorTexture"));
        if (material.model != ShadingModel.UNLIT) {
            texture(
                    material,
                    Slot.METALLIC_ROUGHNESS,
                    glossy.isPresent() ? glossy.get("specularGlossinessTexture") : pbr.get("metallicRoughnessTexture"));
            texture(material, Slot.NORMAL, source.get("normalTexture"));
            texture(material, Slot.OCCLUSION, source.get("occlusionTexture"));
            texture(material, Slot.EMISSIVE, source.get("emissiveTexture"));
            new MaterialExtensions(extensions, material, (slot, use) -> texture(material, slot, use)).read(warn);
        }
        return material.build();
    }

    private void texture(MaterialData.Builder material, Slot slot, Json use) {
        if (!use.isPresent()) {
            return;
        }

        TexelFormat format =
                slot == Slot.METALLIC_ROUGHNESS && material.features.contains(MaterialData.Feature.SPECULAR_GLOSSINESS)
                        ? TexelFormat.SRGB8
                        : slot.format();
        GltfTextures.Sampled texture = textures.apply(use.get("index"), format).orElse(null);
        if (texture == null) {
            return;
        }
        Json transform = use.get("extensions").get("KHR_texture_transform");
        double[] offset = transform.get("offset").numbers(0, 0);
        double[] scale = transform.get("scale").numbers(1, 1);
        material.textures.put(
                slot,
                new MaterialData.TextureUse(
                        texture.image(),
                        texture.sampler(),
                        (transform.has("texCoord") ? transform : use)
                                .get("texCoord")
                                .integer(0, 0, MeshData.MAX_TEX_COORDS - 1),
                        new MaterialData.UvTransform(
                                offset[0], offset[1], transform.get("rotation").number(0), scale[0], scale[1])));
    }
}
