package dev.lanelight.internal.scene.mesh;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.stream.IntStream;

/** Turns lines and points into degenerate quads, which {@code Wire.hlsl} expands to their width on the screen. */
public final class Wires {
    private static final int[] QUAD_CORNERS = {0, 1, 2, 2, 1, 3};

    private Wires() {}

    /** Returns the vertex at this position in the index list of any lines or points. */
    public static int index(int position) {
        return position / 6 * 4 + QUAD_CORNERS[position % 6];
    }

    /**
     * Returns the quads of some lines. {@code ends} holds two vertex indices for each line; a point has the same index
     * twice.
     */
    public static MeshData of(Map<String, float[][]> attributes, int[] ends) {
        return IntStream.range(0, ends.length / 2).allMatch(i -> ends[2 * i] == ends[2 * i + 1])
                ? points(
                        attributes,
                        IntStream.range(0, ends.length / 2)
                                .map(i -> ends[2 * i])
                                .toArray())
                : quads(attributes, ends);
    }

    static MeshData quads(Map<String, float[][]> attributes, int[] ends) {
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
        return new MeshData(
                quads, IntStream.range(0, count / 4 * 6).map(Wires::index).toArray());
    }

    /** Returns a point at each of some vertices. */
    public static MeshData points(Map<String, float[][]> attributes, int[] vertices) {
        MeshData all = new MeshData(attributes, new int[0]);
        boolean inOrder = vertices.length == all.vertexCount()
                && IntStream.range(0, vertices.length).allMatch(i -> vertices[i] == i);
        return new MeshData(new PointCloud(inOrder ? Map.copyOf(attributes) : all.gather(vertices)));
    }
}
