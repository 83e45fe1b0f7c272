package dev.lanelight.internal.scenefile;

import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.files.Json;
import dev.lanelight.internal.files.Names;
import dev.lanelight.internal.load.Loading;
import dev.lanelight.internal.scene.Material;
import dev.lanelight.internal.scene.Material.Slot;
import dev.lanelight.internal.texture.Sampler;
import dev.lanelight.internal.texture.Srgb;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads the materials of a scene file, named or written in place. */
final class SceneMaterials {
    private static final List<String> KEYS = List.of(
            "shadingModel",
            "baseColor",
            "metallic",
            "roughness",
            "emissive",
            "emissiveIntensity",
            "normalScale",
            "occlusionStrength",
            "alphaCutoff",
            "twoSided",
            "baseColorTexture",
            "metallicRoughnessTexture",
            "normalTexture",
            "occlusionTexture",
            "emissiveTexture");

    private enum ShadingModel {
        DEFAULT_LIT,
        UNLIT
    }

    private final Loading loading;
    private final Map<String, Material> named = new HashMap<>();

    SceneMaterials(Json definitions, Loading loading) {
        this.loading = loading;
        definitions.members().forEach((name, definition) -> named.put(name, read(definition)));
        named.forEach((name, material) -> material.name = name);
    }

    Material get(Json reference) {
        if (!reference.isString()) {
            return read(reference);
        }
        Material material = named.get(reference.string());
        if (material == null) {
            throw reference.error("there is no material '" + reference.string() + "'"
                    + Names.suggestion(reference.string(), named.keySet()));
        }
        return material;
    }

    /** Linear numbers, one or three, or sRGB as {@code #RRGGBB}. */
    static double[] color(Json source, double fallback) {
        if (source.isString()) {
            if (!source.string().matches("#[0-9a-fA-F]{6}")) {
                throw source.expected("#RRGGBB or linear numbers");
            }
            int rgb = Integer.parseInt(source.string().substring(1), 16);
            return new double[] {Srgb.decode(rgb >> 16), Srgb.decode(rgb >> 8), Srgb.decode(rgb)};
        }
        double grey = source.isNumber() ? source.number() : fallback;
        double[] color = source.isNumber() ? new double[] {grey, grey, grey} : source.numbers(grey, grey, grey);
        if (Math.min(color[0], Math.min(color[1], color[2])) < 0) {
            throw source.error("a colour cannot be negative");
        }
        return color;
    }

    private Material read(Json source) {
        source.allowOnly(KEYS);
        Material material = new Material();
        boolean packed = source.has("metallicRoughnessTexture");
        double[] base = color(source.get("baseColor"), source.has("baseColorTexture") ? 1 : 0.8);
        material.unlit = source.get("shadingModel").choice(ShadingModel.DEFAULT_LIT) == ShadingModel.UNLIT;
        if (!material.unlit && Math.max(base[0], Math.max(base[1], base[2])) > 1) {
            throw source.get("baseColor").error("a base colour runs from 0 to 1; for 0 to 255, write #RRGGBB");
        }
        material.baseColor = new double[] {base[0], base[1], base[2], 1};
        material.metallic = source.get("metallic").number(packed ? 1 : 0, 0, 1);
        material.roughness = source.get("roughness").number(packed ? 1 : 0.5, 0, 1);
        double intensity = source.get("emissiveIntensity").number(1, 0, Double.POSITIVE_INFINITY);
        material.emissive = Arrays.stream(color(source.get("emissive"), source.has("emissiveTexture") ? 1 : 0))
                .map(value -> value * intensity)
                .toArray();
        material.normalScale = source.get("normalScale").number(1);
        material.occlusionStrength = source.get("occlusionStrength").number(1, 0, 1);
        material.masked = source.has("alphaCutoff");
        material.alphaCutoff = source.get("alphaCutoff").number(0.5, 0, 1);
        material.twoSided = source.get("twoSided").flag();
        for (Slot slot : Slot.values()) {
            Json name = source.get(Character.toLowerCase(slot.prefix.charAt(0)) + slot.prefix.substring(1) + "Texture");
            if (name.isPresent()) {
                Path file = name.explain(() -> loading.files.resolve(name.file(), name.string()));
                material.textures.put(
                        slot,
                        new Material.TextureUse(
                                loading.texture(file, slot.format(), name, () -> InputFiles.read(file)),
                                Sampler.REPEAT,
                                0,
                                Material.UvTransform.IDENTITY));
            }
        }
        return material;
    }
}
