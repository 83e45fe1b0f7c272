package dev.lanelight.internal.scene.mesh;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.stream.IntStream;

/** Turns lines and points into degenerate quads, which {@code Wire.hlsl} expands to their width on the screen. */
public final class Wires {
    private Wires() {}

    /**
     * Returns the quads of some lines. {@code ends} holds two vertex indices for each line; a point has the same index
     * twice.
     */
    public static MeshData of(Map<String, float[][]> attributes, int[] ends) {
        int count = ends.length / 2 * 4;
        Map<String, float[][]> quads = new MeshData(attributes, new int[0])
                .gather(IntStream.range(0, count).map(v -> ends[v / 2]).toArray());
        float[][] positions = requireNonNull(quads.get(MeshData.POSITION));
        float[][] other = new float[4][count];
        float[][] corner = new float[2][count];
        for (int v = 0; v < count; v++) {
            int far = v ^ 2;
            boolean point = ends[v / 2] == ends[far / 2];
            for (int axis = 0; axis < 3; axis++) {
                other[axis][v] = positions[axis][far];
            }
            other[3][v] = far;
            // Seen from a line's second end, left and right are swapped.
            corner[0][v] = (v % 2 == 0) == (point || v < far) ? 1 : -1;
            corner[1][v] = !point ? 0 : v < far ? -1 : 1;
        }
        quads.put(MeshData.OTHER_END, other);
        quads.put(MeshData.CORNER, corner);
        if (IntStream.range(0, ends.length / 2).allMatch(i -> ends[2 * i] == ends[2 * i + 1])) {
            quads.put(MeshData.POINTS, new float[0][]);
        }
        int[] order = {0, 1, 2, 2, 1, 3};
        return new MeshData(
                quads,
                IntStream.range(0, count / 4 * 6)
                        .map(i -> i / 6 * 4 + order[i % 6])
                        .toArray());
    }

    public static MeshData points(Map<String, float[][]> attributes, int[] vertices) {
        return of(
                attributes,
                IntStream.range(0, 2 * vertices.length)
                        .map(i -> vertices[i / 2])
                        .toArray());
    }
}
