package dev.lanelight.internal.fbx;

import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One attribute of a mesh, which the file may give for each corner, vertex or face, directly or through indices. */
final class MeshLayer {
    final String name;
    private final double[] values;
    private final int[] indices;
    private final int width;
    private final String mapping;

    private MeshLayer(FbxRecord layer, String valuesName, String indicesName, int width) {
        name = layer.get("Name").text(0);
        values = layer.get(valuesName).doubles();
        indices = layer.get("ReferenceInformationType").text(0).startsWith("Index")
                ? layer.get(indicesName).ints()
                : new int[0];
        this.width = width;
        mapping = layer.get("MappingInformationType").text(0);
    }

    /** Returns a mesh's layers of one kind that hold any values, in the order of their numbers. */
    static List<MeshLayer> all(FbxRecord mesh, String kind, String valuesName, String indicesName, int width) {
        return mesh.all("LayerElement" + kind).stream()
                .sorted(Comparator.comparingLong(layer -> layer.id(0)))
                .map(layer -> new MeshLayer(layer, valuesName, indicesName, width))
                .filter(layer -> layer.values.length >= width)
                .toList();
    }

    static @Nullable MeshLayer first(FbxRecord mesh, String kind, String valuesName, String indicesName, int width) {
        return all(mesh, kind, valuesName, indicesName, width).stream()
                .findFirst()
                .orElse(null);
    }

    /** Returns a component of a corner's value, or the fallback where the file has none. */
    float get(int corner, int vertex, int face, int component, float fallback) {
        int element =
                switch (mapping) {
                    case "ByPolygonVertex" -> corner;
                    case "ByVertex", "ByVertice", "ByControlPoint" -> vertex;
                    case "ByPolygon" -> face;
                    default -> 0;
                };
        long index = indices.length == 0 ? element : element < indices.length ? indices[element] : -1;
        return index >= 0 && (index + 1) * width <= values.length
                ? (float) values[(int) index * width + component]
                : fallback;
    }
}
