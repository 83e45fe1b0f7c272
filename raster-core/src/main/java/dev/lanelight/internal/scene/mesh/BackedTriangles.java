package dev.lanelight.internal.scene.mesh;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.joml.Vector3d;

/**
 * Finds the triangles that lie back to back with another, as exporters write them to give a sheet two sides. A two-sided
 * material would draw both, and they would fight for the depth buffer. Drawing only their fronts lets the one that faces
 * the camera win.
 *
 * <p>Two triangles are back to back if they have an edge in common, run along it in opposite directions, and have opposite
 * normals. That also finds a quad whose two sides are cut along different diagonals. Looking up every edge of a large mesh
 * would be slow, so a first pass marks each triangle's rounded plane in a bit set. Only a triangle whose reversed plane is
 * marked too can have a partner.
 */
public final class BackedTriangles {
    private static final double OPPOSITE_COSINE = -0.999999;

    /** Planes are rounded to this fraction of a unit normal, and of the meshes' size. */
    private static final double PLANE_STEPS = 512;

    private static final int BITS_PER_TRIANGLE = 32;
    private static final int MAX_PROBES = 64;
    private static final int MAX_BITS = 1 << 29;

    private final List<MeshData> meshes;
    private final Vector3d centre;
    private final double radius;
    private final Vector3d normal = new Vector3d();

    /** The index of each mesh's first triangle among those of all the meshes, and then their total. */
    private final int[] starts;

    private BackedTriangles(List<MeshData> meshes) {
        this.meshes = meshes;
        Bounds bounds = meshes.stream().map(MeshData::bounds).reduce(Bounds.EMPTY, Bounds::union);
        centre = bounds.center();
        radius = bounds.radius();
        starts = new int[meshes.size() + 1];
        for (int i = 0; i < meshes.size(); i++) {
            starts[i + 1] = starts[i] + meshes.get(i).triangleCount();
        }
    }

    /**
     * Returns the given meshes, which must be in the same space. A mesh that has backed triangles gains a record of
     * which they are.
     */
    public static List<MeshData> mark(List<MeshData> meshes) {
        BackedTriangles search = new BackedTriangles(meshes);
        BitSet backed = search.matchEdges(search.candidates());
        return IntStream.range(0, meshes.size())
                .mapToObj(i -> {
                    BitSet own = backed.get(search.starts[i], search.starts[i + 1]);
                    return own.isEmpty() ? meshes.get(i) : meshes.get(i).withBackedTriangles(own);
                })
                .toList();
    }

    /** Returns the triangles whose reversed plane may be another triangle's plane. */
    private int[] candidates() {
        int total = starts[meshes.size()];
        int mask = (int) Math.min(Long.highestOneBit((total + 1L) * BITS_PER_TRIANGLE), MAX_BITS) - 1;
        int[] planes = new int[total];
        BitSet marked = new BitSet(mask + 1);
        for (int i = 0; i < meshes.size(); i++) {
            float[][] positions = meshes.get(i).attribute(MeshData.POSITION);
            int[] indices = meshes.get(i).indices();
            for (int triangle = starts[i]; triangle < starts[i + 1]; triangle++) {
                planes[triangle] = planeHash(positions, indices, 3 * (triangle - starts[i])) & mask;
                marked.set(planes[triangle]);
            }
        }
        IntStream.Builder candidates = IntStream.builder();
        for (int triangle = 0; triangle < total; triangle++) {
            if (marked.get(planes[triangle] ^ 1)) {
                candidates.add(triangle);
            }
        }
        return candidates.build().toArray();
    }

    /** Returns a hash of a triangle's rounded plane. The reversed plane's hash differs only in its lowest bit. */
    private int planeHash(float[][] positions, int[] indices, int first) {
        findNormal(positions, indices, first, normal);
        int a = indices[first];
        double distance =
                normal.dot(positions[0][a] - centre.x, positions[1][a] - centre.y, positions[2][a] - centre.z) / radius;
        long plane =
                ((rounded(normal.x) * 4096 + rounded(normal.y)) * 4096 + rounded(normal.z)) * 4096 + rounded(distance);
        return (int) (MeshData.mix(Math.abs(plane)) >>> 32) << 1 | (plane < 0 ? 1 : 0);
    }

    private static long rounded(double value) {
        return (long) Math.rint(value * PLANE_STEPS);
    }

    /** Computes a triangle's unit normal, which is NaN if it has no area. */
    private static void findNormal(float[][] p, int[] indices, int first, Vector3d result) {
        int a = indices[first];
        int b = indices[first + 1];
        int c = indices[first + 2];
        result.set((double) p[0][b] - p[0][a], (double) p[1][b] - p[1][a], (double) p[2][b] - p[2][a])
                .cross((double) p[0][c] - p[0][a], (double) p[1][c] - p[1][a], (double) p[2][c] - p[2][a])
                .normalize();
    }

    /** Returns the candidates that have a partner, by looking up each reversed edge in an open hash table. */
    private BitSet matchEdges(int[] candidates) {
        long[] edges = new long[3 * candidates.length];
        long[] reversed = new long[edges.length];
        float[] normals = new float[edges.length];
        for (int i = 0, mesh = 0; i < candidates.length; i++) {
            while (candidates[i] >= starts[mesh + 1]) {
                mesh++;
            }
            MeshData owner = meshes.get(mesh);
            int first = 3 * (candidates[i] - starts[mesh]);
            float[][] positions = owner.attribute(MeshData.POSITION);
            findNormal(positions, owner.indices(), first, normal);
            for (int corner = 0; corner < 3; corner++) {
                long from = MeshData.positionHash(positions, owner.indices()[first + corner]);
                long to = MeshData.positionHash(positions, owner.indices()[first + (corner + 1) % 3]);
                edges[3 * i + corner] = MeshData.mix(from + 3 * to);
                reversed[3 * i + corner] = MeshData.mix(to + 3 * from);
                normals[3 * i + corner] = (float) (corner == 0 ? normal.x : corner == 1 ? normal.y : normal.z);
            }
        }
        int[] table = new int[Integer.highestOneBit(edges.length + 1) * 4];
        for (int edge = 0; edge < edges.length; edge++) {
            int slot = (int) (edges[edge] >>> 32) & (table.length - 1);
            // The probes are limited, so that thousands of copies of one edge cannot take quadratic time.
            for (int probes = 0; table[slot] != 0 && probes < MAX_PROBES; probes++) {
                slot = (slot + 1) & (table.length - 1);
            }
            table[slot] = edge + 1;
        }
        BitSet backed = new BitSet();
        for (int edge = 0; edge < edges.length; edge++) {
            int slot = (int) (reversed[edge] >>> 32) & (table.length - 1);
            for (int probes = 0; table[slot] != 0 && probes <= MAX_PROBES; probes++) {
                int other = table[slot] - 1;
                if (edges[other] == reversed[edge] && areOpposite(normals, edge / 3 * 3, other / 3 * 3)) {
                    backed.set(candidates[edge / 3]);
                }
                slot = (slot + 1) & (table.length - 1);
            }
        }
        return backed;
    }

    private static boolean areOpposite(float[] normals, int a, int b) {
        return (double) normals[a] * normals[b]
                        + (double) normals[a + 1] * normals[b + 1]
                        + (double) normals[a + 2] * normals[b + 2]
                < OPPOSITE_COSINE;
    }
}
