package dev.lanelight.internal.scenefile;

import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.load.MeshObjects;
import dev.lanelight.internal.scene.mesh.MeshData;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Reads a mesh whose vertices and indices are listed in the scene file as flat arrays. */
public final class InlineMeshes {
    private InlineMeshes() {}

    public static MeshData read(Json source) {
        if (source.isBuilt(MeshData.class)) {
            return source.built(MeshData.class);
        }
        source.allowOnly(List.of("positions", "indices", "normals", "texCoords", "colors", "tangents"));
        double[] positions = source.get("positions").allNumbers();
        int vertices = positions.length / 3;
        if (vertices == 0 || positions.length % 3 != 0) {
            throw source.get("positions")
                    .error("expected x, y and z for each vertex, found " + positions.length + " numbers");
        }
        Map<String, float[][]> attributes =
                new HashMap<>(Map.of(MeshData.POSITION, components(source.get("positions"), vertices, 3)));
        if (source.has("normals")) {
            attributes.put(MeshData.NORMAL, components(source.get("normals"), vertices, 3));
        }
        if (source.has("tangents")) {
            attributes.put(MeshData.TANGENT, components(source.get("tangents"), vertices, 4));
        }
        if (source.has("texCoords")) {
            attributes.put(MeshData.texCoord(0), components(source.get("texCoords"), vertices, 2));
        }
        if (source.has("colors")) {
            attributes.put(MeshData.COLOR, MeshObjects.withAlpha(components(source.get("colors"), vertices, 3)));
        }
        Json list = source.get("indices");
        double[] indices = list.isPresent()
                ? list.allNumbers()
                : IntStream.range(0, vertices).asDoubleStream().toArray();
        if (indices.length % 3 != 0) {
            throw source.error("expected three corners for each triangle, found " + indices.length + " in all");
        }
        for (double index : indices) {
            if (index < 0 || index >= vertices || index != Math.rint(index)) {
                throw list.error("there is no vertex " + index + " among " + vertices);
            }
        }
        return new MeshData(
                attributes,
                DoubleStream.of(indices).mapToInt(index -> (int) index).toArray());
    }

    private static float[][] components(Json source, int vertices, int width) {
        double[] values = source.allNumbers();
        if (values.length != width * vertices) {
            throw source.error(
                    "expected " + width + " numbers for each of " + vertices + " vertices, found " + values.length);
        }
        float[][] components = new float[width][vertices];
        for (int i = 0; i < values.length; i++) {
            components[i % width][i / width] = (float) values[i];
        }
        return components;
    }
}
