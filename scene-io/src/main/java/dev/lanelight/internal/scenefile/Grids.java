package dev.lanelight.internal.scenefile;

import dev.lanelight.internal.scene.mesh.MeshData;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.joml.Vector3dc;

/** Builds a mesh from grids of vertices. Seen from the front, columns run right and rows run down. */
final class Grids {
    record Vertex(Vector3dc position, Vector3dc normal, double u, double v) {}

    @FunctionalInterface
    interface Surface {
        Vertex at(int column, int row);
    }

    private final double textureSize;
    private final List<Vertex> vertices = new ArrayList<>();
    private final IntStream.Builder indices = IntStream.builder();

    /**
     * Starts a mesh on which a texture repeats every {@code textureSize} metres. With a size of 0, it covers each face
     * once.
     */
    Grids(double textureSize) {
        this.textureSize = textureSize;
    }

    /** Returns how many times a texture repeats along a length. */
    double repeats(double length) {
        return textureSize > 0 ? length / textureSize : 1;
    }

    void add(int columns, int rows, Surface surface) {
        int first = vertices.size();
        for (int i = 0; i < columns * rows; i++) {
            vertices.add(surface.at(i % columns, i / columns));
        }
        for (int row = 0; row + 1 < rows; row++) {
            for (int column = 0; column + 1 < columns; column++) {
                int corner = first + row * columns + column;
                triangle(corner, corner + columns, corner + 1);
                triangle(corner + 1, corner + columns, corner + columns + 1);
            }
        }
    }

    private void triangle(int a, int b, int c) {
        if (differ(a, b) && differ(b, c) && differ(c, a)) {
            indices.add(a).add(b).add(c);
        }
    }

    private boolean differ(int a, int b) {
        return vertices.get(a).position().distanceSquared(vertices.get(b).position()) > 0;
    }

    MeshData toMesh() {
        float[][] positions = new float[3][vertices.size()];
        float[][] normals = new float[3][vertices.size()];
        float[][] uv = new float[2][vertices.size()];
        for (int i = 0; i < vertices.size(); i++) {
            Vertex vertex = vertices.get(i);
            for (int axis = 0; axis < 3; axis++) {
                positions[axis][i] = (float) vertex.position().get(axis);
                normals[axis][i] = (float) vertex.normal().get(axis);
            }
            uv[0][i] = (float) vertex.u();
            uv[1][i] = (float) vertex.v();
        }
        return new MeshData(
                Map.of(MeshData.POSITION, positions, MeshData.NORMAL, normals, MeshData.texCoord(0), uv),
                indices.build().toArray());
    }
}
