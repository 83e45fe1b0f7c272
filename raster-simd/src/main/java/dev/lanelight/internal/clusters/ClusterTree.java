package dev.lanelight.internal.clusters;

import dev.lanelight.internal.scene.mesh.MeshData;
import org.jspecify.annotations.Nullable;

/**
 * A binary tree of boxes over one mesh, whose leaves are clusters of neighbouring triangles or points. Node 0 is the root, and a node's two
 * children lie side by side. The tree holds no reference to its mesh, so it can be cached under a weak key.
 */
public final class ClusterTree {
    /** The floats of a node: the lowest corner of its box, the highest corner, and the length of its triangles' longest edge. */
    static final int NODE_FLOATS = 7;

    static final int HIGH = 3;
    static final int LONGEST_EDGE = 6;

    final float[] boxes;

    /** Two words for each node. A leaf has the start and the end of its range in {@link #order}. Any other node has its first child and -1. */
    private final int[] links;

    /** The numbers of the mesh's triangles or points, sorted so that each leaf is one range. */
    private final int[] order;

    /** The leaves that have been drawn. Threads may race to make one, which is harmless because a cluster is immutable. */
    private final @Nullable Cluster[] clusters;

    ClusterTree(float[] boxes, int[] links, int[] order) {
        this.boxes = boxes;
        this.links = links;
        this.order = order;
        clusters = new Cluster[links.length / 2];
    }

    public boolean isLeaf(int node) {
        return links[2 * node + 1] >= 0;
    }

    public int firstChild(int node) {
        return links[2 * node];
    }

    /**
     * Returns the triangles of a leaf. They are listed only when first needed, so hidden parts of a mesh cost nothing. Points are listed
     * anew each time, which is quick and keeps a large cloud small.
     */
    public Cluster cluster(int leaf, MeshData mesh) {
        if (mesh.points() != null) {
            return Cluster.ofPoints(order, links[2 * leaf], links[2 * leaf + 1]);
        }
        Cluster known = clusters[leaf];
        if (known == null) {
            known = Cluster.ofTriangles(mesh, order, links[2 * leaf], links[2 * leaf + 1]);
            clusters[leaf] = known;
        }
        return known;
    }
}
