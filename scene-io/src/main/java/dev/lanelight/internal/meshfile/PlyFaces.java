package dev.lanelight.internal.meshfile;

import dev.lanelight.internal.load.FloatTable;
import dev.lanelight.internal.load.MeshObjects;
import dev.lanelight.internal.scene.mesh.MeshData;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** The triangles of a PLY file that share a texture, with any colours and texture coordinates that their faces give. */
final class PlyFaces {
    private final IntStream.Builder indices = IntStream.builder();

    /** The colours and the texture coordinates each have a row for every corner of every triangle, or no rows. */
    private final FloatTable colors = new FloatTable(3);

    private final FloatTable uvs = new FloatTable(2);

    void addCorner(int vertex) {
        indices.add(vertex);
    }

    void addCornerColor(float red, float green, float blue) {
        colors.add(red, green, blue);
    }

    void addCornerUv(double u, double v) {
        uvs.add((float) u, (float) (1 - v));
    }

    /** Returns the mesh. If the faces have attributes of their own, every corner becomes a vertex. */
    MeshData mesh(Map<String, float[][]> vertices) {
        int[] corners = indices.build().toArray();
        boolean colored = colors.rows() == corners.length && !vertices.containsKey(MeshData.COLOR);
        boolean mapped = uvs.rows() == corners.length;
        if (corners.length == 0 || (!colored && !mapped)) {
            return new MeshData(MeshObjects.withoutUnusedPositions(vertices, corners), corners);
        }
        Map<String, float[][]> attributes = new HashMap<>(vertices);
        attributes.replaceAll((_, columns) -> FloatTable.gather(columns, corners));
        if (colored) {
            attributes.put(MeshData.COLOR, MeshObjects.withAlpha(colors.slice(0, 3)));
        }
        if (mapped) {
            attributes.put(MeshData.texCoord(0), uvs.slice(0, 2));
        }
        return new MeshData(attributes, IntStream.range(0, corners.length).toArray());
    }
}
