package dev.lanelight.internal.gltf;

import dev.lanelight.internal.files.Json;
import dev.lanelight.internal.load.Content;
import dev.lanelight.internal.load.Loading;
import dev.lanelight.internal.scene.Material;
import dev.lanelight.internal.scene.Mesh;
import dev.lanelight.internal.scene.SceneObject;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.joml.Matrix4d;

/** Reads glTF meshes. */
final class GltfMeshes {
    private static final int TRIANGLES = 4;
    private static final int STRIP = 5;
    private static final int FAN = 6;

    private final Document document;
    private final Loading loading;
    private final Accessors accessors;
    private final GltfMaterials materials;
    private final Map<Json, Content> known = new HashMap<>();

    GltfMeshes(Document document, Loading loading) {
        this.document = document;
        this.loading = loading;
        accessors = new Accessors(document);
        materials = new GltfMaterials(document, loading);
    }

    Content get(Json reference) {
        return known.computeIfAbsent(document.get("meshes", reference), this::read);
    }

    private Content read(Json mesh) {
        Content content = new Content();
        for (Json primitive : mesh.get("primitives").elements()) {
            int mode = primitive.get("mode").integer(TRIANGLES, 0, FAN);
            if (primitive.has("targets")) {
                loading.warn(mesh.file() + ": morph targets are not applied");
            }
            if (mode < TRIANGLES) {
                loading.warn(mesh.file() + ": points and lines are not drawn");
            } else if (primitive.get("attributes").has("POSITION")) {
                materials
                        .get(primitive.get("material"))
                        .ifPresent(material -> content.objects.add(new SceneObject(
                                material.complete(geometry(primitive, mode, material)), material, new Matrix4d())));
            }
        }
        return content;
    }

    private Mesh geometry(Json primitive, int mode, Material material) {
        Json source = primitive.get("attributes");
        float[][] positions = accessors.floats(source.get("POSITION"), 3, 3);
        int count = positions[0].length;
        Map<String, float[][]> attributes = new HashMap<>(Map.of(Mesh.POSITION, positions));
        optional(source.get("NORMAL"), 3, 3, count).ifPresent(values -> attributes.put(Mesh.NORMAL, values));
        optional(source.get("COLOR_0"), 3, 4, count).ifPresent(values -> attributes.put(Mesh.COLOR, withAlpha(values)));
        if (material.textures.containsKey(Material.Slot.NORMAL)) {
            optional(source.get("TANGENT"), 4, 4, count).ifPresent(values -> attributes.put(Mesh.TANGENT, values));
        }
        for (Material.TextureUse use : material.textures.values()) {
            Json set = source.get("TEXCOORD_" + use.texCoord());
            optional(set, 2, 2, count)
                    .ifPresentOrElse(
                            values -> attributes.put(Mesh.texCoord(use.texCoord()), values),
                            () -> loading.warn(set.describe("missing, though a texture uses it")));
        }
        if (!isFinite(positions)) {
            loading.warn(source.get("POSITION")
                    .describe("some positions are not finite, and their triangles are not drawn"));
        }
        int[] indices = primitive.has("indices")
                ? accessors.indices(primitive.get("indices"), count)
                : IntStream.range(0, count).toArray();
        return new Mesh(attributes, triangles(indices, mode));
    }

    private Optional<float[][]> optional(Json reference, int fewest, int most, int count) {
        if (!reference.isPresent()) {
            return Optional.empty();
        }
        float[][] values = accessors.floats(reference, fewest, most);
        if (values[0].length != count) {
            throw reference.error("it has " + values[0].length + " elements, and POSITION has " + count);
        }
        return Optional.of(values);
    }

    private static boolean isFinite(float[][] components) {
        for (float[] values : components) {
            for (float value : values) {
                if (!Float.isFinite(value)) {
                    return false;
                }
            }
        }
        return true;
    }

    private static float[][] withAlpha(float[][] color) {
        if (color.length == 4) {
            return color;
        }
        float[] alpha = new float[color[0].length];
        Arrays.fill(alpha, 1);
        return new float[][] {color[0], color[1], color[2], alpha};
    }

    private static int[] triangles(int[] indices, int mode) {
        if (mode == TRIANGLES) {
            return indices.length % 3 == 0 ? indices : Arrays.copyOf(indices, indices.length / 3 * 3);
        }
        int[] list = new int[3 * Math.max(indices.length - 2, 0)];
        for (int i = 0; 3 * i < list.length; i++) {
            list[3 * i] = indices[mode == STRIP ? i : i + 1];
            list[3 * i + 1] = indices[mode == STRIP ? i + 1 + i % 2 : i + 2];
            list[3 * i + 2] = indices[mode == STRIP ? i + 2 - i % 2 : 0];
        }
        return list;
    }
}
