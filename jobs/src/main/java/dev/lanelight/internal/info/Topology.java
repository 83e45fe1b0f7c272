package dev.lanelight.internal.info;

import dev.lanelight.internal.scene.mesh.MeshData;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.stream.IntStream;
import org.joml.Vector3d;

/**
 * How the triangles of a solid join. Vertices in the same place count as one, since files split them at seams and STL shares none.
 *
 * <p>Two triangles agree in their winding if they run along their common edge in opposite directions. A union-find structure joins the
 * triangles into shells, and records for each whether it agrees with its shell's root. The smaller of the two camps, by area, is flipped.
 */
final class Topology {
    /** Positions are rounded to this fraction of the solid's size before they are compared, which hides a generator's rounding errors. */
    private static final double WELD = 0x1p-21;

    long openEdges;
    long nonManifoldEdges;
    long degenerateFaces;

    /** Whether some edge has an odd number of faces, which no closed surface has. */
    boolean leaks;

    /** The triangles that wind against most of their shell. */
    final BitSet flipped = new BitSet();

    private final int[] corners;
    private final int[] parents;
    private final BitSet opposesParent = new BitSet();

    Topology(float[][] positions, int[] indices) {
        int[] welded = new MeshData(Map.of(MeshData.POSITION, rounded(positions)), new int[0]).welded();
        corners = IntStream.of(indices).map(vertex -> welded[vertex]).toArray();
        parents = IntStream.range(0, corners.length / 3).toArray();
        joinAlongEdges(welded.length);
        double[] balance = new double[parents.length];
        for (int face = 0; face < parents.length; face++) {
            double area = areaOf(positions, indices, face);
            boolean isDegenerate = isCollapsed(face) || !(area > 0);
            degenerateFaces += isDegenerate ? 1 : 0;
            int root = rootOf(face);
            balance[root] += isDegenerate ? 0 : opposesParent.get(face) ? -area : area;
        }
        for (int face = 0; face < parents.length; face++) {
            flipped.set(face, opposesParent.get(face) != balance[rootOf(face)] < 0);
        }
    }

    private static float[][] rounded(float[][] positions) {
        double step = Math.max(WELD * 2 * MeshData.boundsOf(positions).radius(), Float.MIN_NORMAL);
        float[][] rounded = new float[3][positions[0].length];
        for (int axis = 0; axis < 3; axis++) {
            for (int i = 0; i < rounded[axis].length; i++) {
                rounded[axis][i] = (float) Math.rint(positions[axis][i] / step);
            }
        }
        return rounded;
    }

    private static double areaOf(float[][] positions, int[] indices, int face) {
        Vector3d first = Solid.corner(positions, indices[3 * face]);
        return Solid.corner(positions, indices[3 * face + 1])
                .sub(first)
                .cross(Solid.corner(positions, indices[3 * face + 2]).sub(first))
                .length();
    }

    private boolean isCollapsed(int face) {
        return corners[3 * face] == corners[3 * face + 1]
                || corners[3 * face + 1] == corners[3 * face + 2]
                || corners[3 * face + 2] == corners[3 * face];
    }

    /** A corner stands for the edge from its vertex to that of the triangle's next corner. */
    private int endOf(int corner) {
        return corners[corner % 3 == 2 ? corner - 2 : corner + 1];
    }

    /** Chains the edges by their lower vertex, and sorts each chain by the higher one, which brings the uses of an edge together. */
    private void joinAlongEdges(int vertices) {
        int[] first = new int[vertices];
        int[] next = new int[corners.length];
        Arrays.fill(first, -1);
        for (int corner = 0; corner < corners.length; corner++) {
            if (!isCollapsed(corner / 3)) {
                int low = Math.min(corners[corner], endOf(corner));
                next[corner] = first[low];
                first[low] = corner;
            }
        }
        long[] uses = new long[16];
        for (int head : first) {
            int count = 0;
            for (int corner = head; corner >= 0; corner = next[corner]) {
                uses = count == uses.length ? Arrays.copyOf(uses, 2 * count) : uses;
                uses[count++] = (long) Math.max(corners[corner], endOf(corner)) << 32 | corner;
            }
            Arrays.sort(uses, 0, count);
            for (int start = 0, end = 1; start < count; end++) {
                if (end == count || uses[end] >> 32 != uses[start] >> 32) {
                    countEdge(end - start, (int) uses[start], (int) uses[end - 1]);
                    start = end;
                }
            }
        }
    }

    private void countEdge(int faces, int firstUse, int lastUse) {
        openEdges += faces == 1 ? 1 : 0;
        nonManifoldEdges += faces > 2 ? 1 : 0;
        leaks |= faces % 2 == 1;
        if (faces == 2) {
            int one = rootOf(firstUse / 3);
            int other = rootOf(lastUse / 3);
            if (one != other) {
                boolean opposed = (corners[firstUse] == corners[lastUse])
                        ^ opposesParent.get(firstUse / 3)
                        ^ opposesParent.get(lastUse / 3);
                parents[Math.max(one, other)] = Math.min(one, other);
                opposesParent.set(Math.max(one, other), opposed);
            }
        }
    }

    /** Returns a triangle's root, and makes that the parent of every triangle on the way to it. */
    private int rootOf(int face) {
        int root = face;
        boolean opposesRoot = false;
        for (; parents[root] != root; root = parents[root]) {
            opposesRoot ^= opposesParent.get(root);
        }
        for (int at = face; at != root; ) {
            int parent = parents[at];
            boolean opposed = opposesParent.get(at);
            parents[at] = root;
            opposesParent.set(at, opposesRoot);
            opposesRoot ^= opposed;
            at = parent;
        }
        return root;
    }
}
