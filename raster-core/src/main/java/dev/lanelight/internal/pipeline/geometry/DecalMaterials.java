package dev.lanelight.internal.pipeline.geometry;

import dev.lanelight.internal.device.Constants;
import dev.lanelight.internal.ir.Layout;
import dev.lanelight.internal.scene.Decal;
import dev.lanelight.internal.scene.material.MaterialData;
import dev.lanelight.internal.scene.material.ShadingModel;
import dev.lanelight.internal.shading.ModuleValues;
import dev.lanelight.internal.shading.Permutation;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Vector3d;

/** Compiles the materials of decals into a shader, and describes their boxes to it. */
public final class DecalMaterials {
    private DecalMaterials() {}

    /**
     * Adds the decals' materials to a permutation, and returns the decals reordered so that those of each material are together. Materials
     * that differ only in their factors share their code, so that hundreds of them still make a small shader.
     */
    public static List<Decal> add(List<Decal> decals, Permutation permutation, ModuleValues values) {
        List<Decal> ordered = decals.stream()
                .collect(Collectors.groupingBy(Decal::material, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .flatMap(List::stream)
                .toList();
        Set<Object> kinds = new HashSet<>();
        StringJoiner runs = new StringJoiner(" ");
        for (Decal decal : ordered) {
            int number = kinds.size();
            if (kinds.add(kindOf(decal.material()))) {
                runs.add("Run(" + values.addLayer("Decal" + number, withoutFactors(decal.material()), permutation)
                        + ", " + number + ")");
                permutation
                        .define("DECAL_MATERIALS(Run)", runs)
                        .define("DECAL_MATERIAL_COUNT", kinds.size())
                        .define("DECAL_COUNT", ordered.size());
            }
        }
        return ordered;
    }

    /** Returns whether the factors only multiply what the material computes, so that each decal can bring its own. */
    private static boolean hasPlainFactors(MaterialData material) {
        return material.code == null && material.features.isEmpty() && material.model == ShadingModel.DEFAULT_LIT;
    }

    /** Returns a key that is equal for the materials that can share their code and its bindings. */
    private static Object kindOf(MaterialData material) {
        Map<String, String> factors = new HashMap<>();
        material.factors().forEach((name, numbers) -> factors.put(name, Arrays.toString(numbers)));
        return hasPlainFactors(material)
                ? List.of(
                        material.textures,
                        factors,
                        material.masked,
                        material.alphaCutoff,
                        material.normalScale,
                        material.occlusionStrength)
                : material;
    }

    private static MaterialData withoutFactors(MaterialData material) {
        if (!hasPlainFactors(material)) {
            return material;
        }
        MaterialData.Builder shared = material.toBuilder();
        shared.baseColor = new double[] {1, 1, 1, 1};
        shared.emissive = new double[] {1, 1, 1};
        shared.metallic = 1;
        shared.roughness = 1;
        return shared.build();
    }

    /** Describes the decals that {@link #add} returned. */
    public static int[] describe(List<Decal> decals, Layout layout) {
        Constants buffer = new Constants(layout, decals.size());
        Map<Object, Integer> kinds = new HashMap<>();
        for (int i = 0; i < decals.size(); i++) {
            MaterialData material = decals.get(i).material();
            boolean isPlain = hasPlainFactors(material);
            buffer.element(i)
                    .setInt("Material", kinds.computeIfAbsent(kindOf(material), _ -> kinds.size()))
                    .set("Color", isPlain ? material.baseColor() : new double[] {1, 1, 1, 1})
                    .set("Emissive", isPlain ? material.emissive() : new double[] {1, 1, 1})
                    .set("Metallic", isPlain ? material.metallic : 1)
                    .set("Roughness", isPlain ? material.roughness : 1);
            Matrix4dc transform = decals.get(i).transform();
            buffer.element(i)
                    .set("WorldToDecal", transform.invertAffine(new Matrix4d()))
                    .set("Right", transform.getColumn(0, new Vector3d()).normalize(), 1)
                    .set("Up", transform.getColumn(1, new Vector3d()).normalize(), 1);
        }
        return buffer.words();
    }
}
