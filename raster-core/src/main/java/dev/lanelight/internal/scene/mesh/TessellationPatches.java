package dev.lanelight.internal.scene.mesh;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Tessellates a mesh into the points at which {@code Domain.hlsl} evaluates the surface. Each new vertex is an
 * {@code FDomainInput}: barycentric weights and the control points that they apply to. Edges that share a position use
 * one dominant edge, so displacement opens no cracks.
 */
public final class TessellationPatches {
    private static final int WORDS = 12;

    private final int factor;

    /** For each vertex, the first vertex that has the same position. */
    private final int[] welded;

    /**
     * The first edge that was found between each pair of positions. All edges between them take their displacement from
     * it.
     */
    private final Map<Long, int[]> dominantEdges = new HashMap<>();

    /** The index of the first new vertex of each edge. A corner is stored as an edge from itself to itself. */
    private final Map<Long, Integer> made = new HashMap<>();

    private float[][] planes = new float[WORDS][64];
    private int count;

    private TessellationPatches(MeshData mesh, int factor) {
        this.factor = factor;
        welded = mesh.welded();
    }

    public static MeshData domain(MeshData mesh, int factor) {
        TessellationPatches patches = new TessellationPatches(mesh, factor);
        IntStream.Builder indices = IntStream.builder();
        for (int first = 0; first < mesh.indices().length; first += 3) {
            patches.cut(Arrays.copyOfRange(mesh.indices(), first, first + 3), indices);
        }
        Map<String, float[][]> attributes = new HashMap<>();
        List<String> semantics = List.of(MeshData.POSITION, "CORNERS0", "DOMINANT_WEIGHTS0", "DOMINANT_CORNERS0");
        for (int i = 0; i < WORDS; i++) {
            attributes.computeIfAbsent(semantics.get(i / 3), key -> new float[3][])[i % 3] =
                    Arrays.copyOf(patches.planes[i], patches.count);
        }
        return new MeshData(attributes, indices.build().toArray());
    }

    private void cut(int[] corners, IntStream.Builder indices) {
        int[] above = new int[0];
        for (int row = 0; row <= factor; row++) {
            int[] line = new int[row + 1];
            for (int column = 0; column <= row; column++) {
                line[column] = vertex(corners, factor - row, row - column, column);
                if (column > 0) {
                    indices.add(above[column - 1]).add(line[column - 1]).add(line[column]);
                }
                if (column > 0 && column < row) {
                    indices.add(above[column - 1]).add(line[column]).add(above[column]);
                }
            }
            above = line;
        }
    }

    private int vertex(int[] corners, int... steps) {
        for (int i = 0; i < 3; i++) {
            if (steps[i] == factor) {
                int corner = corners[i];
                return made.computeIfAbsent(
                        MeshData.edge(corner, corner),
                        key -> add(
                                new int[] {corner, corner, corner},
                                new int[] {welded[corner], welded[corner], welded[corner]},
                                factor,
                                0,
                                0));
            }
        }
        for (int i = 0; i < 3; i++) {
            if (steps[i] == 0) {
                return onEdge(corners[(i + 1) % 3], corners[(i + 2) % 3], steps[(i + 2) % 3]);
            }
        }
        return add(corners, corners, steps);
    }

    /**
     * Returns a new vertex on an edge. The triangles on both sides walk the edge from the same end, so that they get
     * identical points.
     */
    private int onEdge(int from, int to, int step) {
        if (welded[from] > welded[to]) {
            return onEdge(to, from, factor - step);
        }
        int[] own = {from, to, to};
        int[] dominant = dominantEdges.computeIfAbsent(MeshData.edge(welded[from], welded[to]), key -> own);
        return step
                - 1
                + made.computeIfAbsent(~MeshData.edge(from, to), key -> {
                    for (int i = 1; i < factor; i++) {
                        add(own, dominant, factor - i, i, 0);
                    }
                    return count - (factor - 1);
                });
    }

    private int add(int[] corners, int[] dominant, int... steps) {
        if (count == planes[0].length) {
            planes = Stream.of(planes)
                    .map(plane -> Arrays.copyOf(plane, 2 * count))
                    .toArray(float[][]::new);
        }
        for (int i = 0; i < 3; i++) {
            planes[i][count] = steps[i] / (float) factor;
            planes[3 + i][count] = corners[i];
            planes[6 + i][count] = planes[i][count];
            planes[9 + i][count] = dominant[i];
        }
        return count++;
    }
}
