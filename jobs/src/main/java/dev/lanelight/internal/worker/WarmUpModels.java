package dev.lanelight.internal.worker;

import static dev.lanelight.internal.worker.WarmUpImage.KTX2;
import static dev.lanelight.internal.worker.WarmUpImage.PROGRESSIVE_JPEG;
import static dev.lanelight.internal.worker.WarmUpImage.RGBA_PNG;
import static dev.lanelight.internal.worker.WarmUpImage.RGB_PNG;
import static dev.lanelight.internal.worker.WarmUpImage.SEQUENTIAL_JPEG;
import static dev.lanelight.internal.worker.WarmUpImage.WEBP;

import dev.lanelight.internal.gltf.GlbBuilder;
import dev.lanelight.internal.scenefile.Shapes;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Makes the GLB files that a worker renders while it warms up. Between them they have the usual image formats, coarse,
 * dense and compressed meshes, and each of glTF's material extensions that has a lighting shader of its own.
 */
final class WarmUpModels {
    /**
     * One model: a sphere of this many segments, with these images for its colour and its other maps, and these members
     * in its material. With WebP images it has a Draco mesh, as models for the web do.
     */
    record Kind(int segments, WarmUpImage color, WarmUpImage data, Map<String, Object> material) {}

    /** The maps that a material has. The usual ones are for colour, for metal and roughness, and for normals. */
    enum Maps {
        USUAL,
        NONE,
        WITH_OCCLUSION,
        COLOR_ONLY
    }

    static final List<Kind> KINDS = List.of(
            new Kind(128, RGBA_PNG, RGB_PNG, Map.of()),
            new Kind(320, PROGRESSIVE_JPEG, SEQUENTIAL_JPEG, Map.of("doubleSided", true)),
            new Kind(32, RGBA_PNG, RGB_PNG, extension("transmission", Map.of("transmissionFactor", 1))),
            new Kind(128, PROGRESSIVE_JPEG, SEQUENTIAL_JPEG, extension("clearcoat", Map.of("clearcoatFactor", 1))),
            new Kind(32, RGBA_PNG, RGB_PNG, extension("sheen", Map.of("sheenColorFactor", List.of(1, 1, 1)))),
            new Kind(
                    128,
                    PROGRESSIVE_JPEG,
                    SEQUENTIAL_JPEG,
                    extension("specular", Map.of("specularColorFactor", List.of(1, 0.5, 0.5)))),
            new Kind(32, RGBA_PNG, RGB_PNG, extension("anisotropy", Map.of("anisotropyStrength", 1))),
            new Kind(128, PROGRESSIVE_JPEG, SEQUENTIAL_JPEG, extension("iridescence", Map.of("iridescenceFactor", 1))),
            new Kind(32, RGBA_PNG, RGB_PNG, Map.of("alphaMode", "BLEND")),
            new Kind(128, RGBA_PNG, RGB_PNG, Map.of("alphaMode", "MASK")),
            new Kind(128, WEBP, WEBP, Map.of()),
            new Kind(32, KTX2, KTX2, Map.of()));

    private final Map<WarmUpImage, byte[]> images = new EnumMap<>(WarmUpImage.class);

    private static Map<String, Object> extension(String name, Map<String, Object> values) {
        return Map.of("extensions", Map.of("KHR_materials_" + name, values));
    }

    /**
     * Returns a model. Successive numbers cycle through the kinds, and each cycle gives them other texture maps. That
     * keeps the shader compiler running for the JIT, and prepares more of the shaders that requests need.
     */
    byte[] get(int number) {
        Kind kind = KINDS.get(number % KINDS.size());
        int round = number / KINDS.size();
        Maps maps = Maps.values()[round % Maps.values().length];
        GlbBuilder glb = new GlbBuilder(kind.color() == WEBP);
        Map<String, Object> metallicRoughness = new HashMap<>();
        Map<String, Object> material = new HashMap<>(kind.material());
        material.put("pbrMetallicRoughness", metallicRoughness);
        material.putIfAbsent("doubleSided", round / Maps.values().length % 2 == 1);
        if (maps != Maps.NONE) {
            metallicRoughness.put("baseColorTexture", texture(glb, kind.color()));
        }
        if (maps == Maps.USUAL || maps == Maps.WITH_OCCLUSION) {
            metallicRoughness.put("metallicRoughnessTexture", texture(glb, kind.data()));
            material.put("normalTexture", texture(glb, kind.data()));
        }
        if (maps == Maps.WITH_OCCLUSION) {
            material.put("occlusionTexture", metallicRoughness.get("metallicRoughnessTexture"));
        }
        glb.primitive(Shapes.sphere(kind.segments()), material);
        return glb.toBytes();
    }

    private Map<String, Object> texture(GlbBuilder glb, WarmUpImage image) {
        return glb.texture(images.computeIfAbsent(image, WarmUpImage::toBytes), image.format);
    }
}
