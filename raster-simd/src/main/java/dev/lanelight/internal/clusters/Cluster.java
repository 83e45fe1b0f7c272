package dev.lanelight.internal.clusters;

import dev.lanelight.internal.scene.mesh.MeshData;
import dev.lanelight.internal.scene.mesh.Wires;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A few neighbouring triangles of a mesh, with each of their vertices listed once. */
public final class Cluster {
    static final int MOST_TRIANGLES = 128;

    /** The corners of the largest cluster of points, whose start serves for every smaller one. */
    private static final char[] POINT_CORNERS = new char[3 * MOST_TRIANGLES];

    /** The size of the hash table that finds a vertex in the list. It is a power of two, and never more than 3/8 full. */
    private static final int SLOTS = 8 * MOST_TRIANGLES;

    static {
        for (int i = 0; i < POINT_CORNERS.length; i++) {
            POINT_CORNERS[i] = (char) Wires.index(i);
        }
    }

    /** The numbers of the triangles in the mesh, and of their vertices. */
    public final int[] triangles;

    public final int[] vertices;

    /** Three positions in {@link #vertices} for each triangle. */
    public final char[] corners;

    /** The cone of the triangles' normals, or null if they point in too many directions. */
    public final @Nullable NormalCone cone;

    private Cluster(int[] triangles, int[] vertices, char[] corners, @Nullable NormalCone cone) {
        this.triangles = triangles;
        this.vertices = vertices;
        this.corners = corners;
        this.cone = cone;
    }

    static Cluster ofTriangles(MeshData mesh, int[] order, int start, int end) {
        int[] triangles = Arrays.copyOfRange(order, start, end);
        int[] indices = mesh.indices();
        int[] vertices = new int[3 * triangles.length];
        char[] corners = new char[vertices.length];
        // A slot holds one more than a vertex's position in the list.
        char[] slots = new char[SLOTS];
        int listed = 0;
        for (int i = 0; i < corners.length; i++) {
            int vertex = indices[3 * triangles[i / 3] + i % 3];
            int slot = ((vertex * 0x9e3779b1) >>> 16) & (SLOTS - 1);
            while (slots[slot] != 0 && vertices[slots[slot] - 1] != vertex) {
                slot = (slot + 1) & (SLOTS - 1);
            }
            if (slots[slot] == 0) {
                vertices[listed++] = vertex;
                slots[slot] = (char) listed;
            }
            corners[i] = (char) (slots[slot] - 1);
        }
        return new Cluster(triangles, Arrays.copyOf(vertices, listed), corners, NormalCone.of(mesh, triangles));
    }

    /** Returns the quads of some points, numbered as {@link Wires} numbers them. */
    static Cluster ofPoints(int[] order, int start, int end) {
        int[] triangles = new int[2 * (end - start)];
        int[] vertices = new int[4 * (end - start)];
        for (int i = 0; i < vertices.length; i++) {
            vertices[i] = 4 * order[start + (i >> 2)] + (i & 3);
            triangles[i >> 1] = vertices[i] >> 1;
        }
        return new Cluster(triangles, vertices, POINT_CORNERS, null);
    }
}
