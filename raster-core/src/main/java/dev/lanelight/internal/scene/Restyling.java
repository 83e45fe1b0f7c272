package dev.lanelight.internal.scene;

import dev.lanelight.internal.scene.material.MaterialData;
import dev.lanelight.internal.scene.mesh.MeshData;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/** The materials with which settings replace a scene's own. */
public final class Restyling {
    private static final double CLAY_ROUGHNESS = 0.65;

    private Restyling() {}

    public static MaterialData.Builder matte(String name, Vector3dc color) {
        MaterialData.Builder material = new MaterialData.Builder();
        material.name = name;
        material.baseColor = new double[] {color.x(), color.y(), color.z(), 1};
        material.metallic = 0;
        material.roughness = CLAY_ROUGHNESS;
        return material;
    }

    /** Gives grey plastic to the objects that have glTF's default material. */
    public static List<SceneObject> neutral(List<SceneObject> objects) {
        MaterialData grey = matte(MaterialData.DEFAULT.name, new Vector3d(0.6)).build();
        return objects.stream()
                .map(object -> object.material().equals(MaterialData.DEFAULT)
                                && !object.mesh().has(MeshData.COLOR)
                        ? object.with(grey)
                        : object)
                .toList();
    }

    /** Gives every object clay, which keeps only the sides and the cut-outs of its material. */
    public static List<SceneObject> clay(List<SceneObject> objects, Vector3dc color) {
        Map<MaterialData, Repainter> repainters = new HashMap<>();
        Map<MeshData, MeshData> uncoloured = new HashMap<>();
        return objects.stream()
                .map(object -> repainters
                        .computeIfAbsent(object.material(), own -> new Repainter(clayFor(own, color), _ -> {}))
                        .repaint(object.with(
                                uncoloured.computeIfAbsent(object.mesh(), mesh -> mesh.without(MeshData.COLOR)))))
                .toList();
    }

    private static MaterialData clayFor(MaterialData own, Vector3dc color) {
        MaterialData.Builder clay = matte(own.name, color);
        clay.twoSided = own.twoSided;
        MaterialData.TextureUse separate = own.textures.get(MaterialData.Slot.ALPHA);
        MaterialData.TextureUse alpha = separate != null ? separate : own.textures.get(MaterialData.Slot.BASE_COLOR);
        if (own.masked && alpha != null) {
            clay.masked = true;
            clay.alphaCutoff = own.alphaCutoff;
            clay.textures.put(MaterialData.Slot.ALPHA, alpha);
            clay.factors.put(
                    "AlphaChannel",
                    separate == null
                            ? new double[] {0, 0, 0, 1}
                            : own.factors().getOrDefault("AlphaChannel", new double[] {1, 0, 0, 0}));
        }
        return clay.build();
    }
}
