package dev.lanelight.internal.clusters;

import dev.lanelight.internal.scene.mesh.Bounds;
import dev.lanelight.internal.scene.mesh.MeshData;
import dev.lanelight.internal.support.JobGraph;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Builds the {@link ClusterTree} of a mesh. It sorts the triangles along a Morton curve, and splits each range where the highest differing bit
 * of its codes changes (Lauterbach and others 2009, "Fast BVH Construction on GPUs"). A point cloud is treated as triangles whose three
 * corners are one point.
 */
public final class ClusterBuilder {
    private static final int TRIANGLES_PER_JOB = 1 << 14;
    private static final int NODES_PER_JOB = 1 << 8;
    private static final int CELLS = 1 << 10;

    /** The code of a triangle that can never be drawn. It sorts last, and those triangles are left out of the tree. */
    private static final long UNDRAWABLE = 1L << 30;

    private final float[][] positions;

    /** The mesh's indices, or null for a point cloud. */
    private final int @Nullable [] indices;

    private final int count;
    private final double[] grid;

    /** Each triangle's Morton code in the high half, and its number in the low half. */
    private long[] keys;

    private int[] order = new int[0];
    private int[] links = new int[64];
    private float[] boxes = new float[0];
    private int nodes;

    private ClusterBuilder(MeshData mesh) {
        boolean points = mesh.points() != null;
        positions = mesh.positions();
        indices = points ? null : mesh.indices();
        count = points ? positions[0].length : mesh.triangleCount();
        keys = new long[count];
        Bounds box = mesh.bounds();
        double side = Math.max(box.maxX() - box.minX(), Math.max(box.maxY() - box.minY(), box.maxZ() - box.minZ()));
        grid = new double[] {box.minX(), box.minY(), box.minZ(), CELLS / side};
    }

    /** Adds the jobs that build a mesh's tree to a graph. The last of them gives the tree to {@code finished}. */
    public static void schedule(MeshData mesh, JobGraph graph, Consumer<ClusterTree> finished) {
        ClusterBuilder builder = new ClusterBuilder(mesh);
        JobGraph.Stage coded =
                graph.add(Math.ceilDiv(builder.count, TRIANGLES_PER_JOB), (_, job) -> builder.findCodes(job));
        JobGraph.Stage split = graph.add(1, (_, _) -> builder.sortAndSplit(), coded);
        JobGraph.Stage bounded = graph.add(
                () -> Math.ceilDiv(builder.nodes, NODES_PER_JOB), (_, job) -> builder.boundLeaves(job), split);
        graph.add(1, (_, _) -> finished.accept(builder.finish()), bounded);
    }

    private int vertex(int triangle, int corner) {
        return indices == null ? triangle : indices[3 * triangle + corner];
    }

    private void findCodes(int job) {
        for (int i = job * TRIANGLES_PER_JOB, end = Math.min(i + TRIANGLES_PER_JOB, count); i < end; i++) {
            keys[i] = code(vertex(i, 0), vertex(i, 1), vertex(i, 2)) << 32 | i;
        }
    }

    private long code(int a, int b, int c) {
        boolean hasArea = indices == null || (a != b && b != c && c != a);
        long code = hasArea ? 0 : UNDRAWABLE;
        for (int axis = 0; axis < 3; axis++) {
            double sum = (double) positions[axis][a] + positions[axis][b] + positions[axis][c];
            int cell = (int) ((sum * (1.0 / 3) - grid[axis]) * grid[3]);
            code |= Double.isFinite(sum) ? (long) spread(Math.max(Math.min(cell, CELLS - 1), 0)) << axis : UNDRAWABLE;
        }
        return code;
    }

    /** Moves each of ten bits to three times its position. */
    private static int spread(int bits) {
        int spread = (bits | bits << 16) & 0x030000ff;
        spread = (spread | spread << 8) & 0x0300f00f;
        spread = (spread | spread << 4) & 0x030c30c3;
        return (spread | spread << 2) & 0x09249249;
    }

    private void sortAndSplit() {
        new RadixSort().sort(keys, count, 32);
        int drawable = firstFrom(UNDRAWABLE, 0, count);
        int most = indices == null ? Cluster.MOST_TRIANGLES / 2 : Cluster.MOST_TRIANGLES;
        addNode(0, drawable);
        for (int node = 0; node < nodes; node++) {
            int start = links[2 * node];
            int end = links[2 * node + 1];
            if (end - start > most) {
                long highestBit = Long.highestOneBit((keys[start] ^ keys[end - 1]) >>> 32);
                int middle = highestBit == 0
                        ? (start + end) >>> 1
                        : firstFrom(keys[end - 1] >>> 32 & -highestBit, start, end);
                links[2 * node] = nodes;
                links[2 * node + 1] = -1;
                addNode(start, middle);
                addNode(middle, end);
            }
        }
        order = new int[drawable];
        for (int i = 0; i < drawable; i++) {
            order[i] = (int) keys[i];
        }
        keys = new long[0];
        boxes = new float[ClusterTree.NODE_FLOATS * nodes];
    }

    /** Returns the first position in a sorted range whose code is at least this. */
    private int firstFrom(long code, int start, int end) {
        int found = Arrays.binarySearch(keys, start, end, code << 32);
        return found < 0 ? -found - 1 : found;
    }

    private void addNode(int start, int end) {
        if (2 * nodes == links.length) {
            links = Arrays.copyOf(links, 2 * links.length);
        }
        links[2 * nodes] = start;
        links[2 * nodes++ + 1] = end;
    }

    private void boundLeaves(int job) {
        for (int node = job * NODES_PER_JOB, end = Math.min(node + NODES_PER_JOB, nodes); node < end; node++) {
            if (links[2 * node + 1] > links[2 * node]) {
                int at = ClusterTree.NODE_FLOATS * node;
                for (int axis = 0; axis < 3; axis++) {
                    bound(positions[axis], links[2 * node], links[2 * node + 1], at + axis);
                }
                boxes[at + ClusterTree.LONGEST_EDGE] = longestEdge(links[2 * node], links[2 * node + 1]);
            }
        }
    }

    private void bound(float[] values, int start, int end, int at) {
        float low = Float.POSITIVE_INFINITY;
        float high = Float.NEGATIVE_INFINITY;
        for (int i = start; i < end; i++) {
            for (int corner = indices == null ? 2 : 0; corner < 3; corner++) {
                float value = values[vertex(order[i], corner)];
                low = value < low ? value : low;
                high = value > high ? value : high;
            }
        }
        boxes[at] = low;
        boxes[at + ClusterTree.HIGH] = high;
    }

    private float longestEdge(int start, int end) {
        double longest = 0;
        for (int i = start; i < end && indices != null; i++) {
            double edge = longestEdgeSquared(positions, vertex(order[i], 0), vertex(order[i], 1), vertex(order[i], 2));
            longest = edge > longest ? edge : longest;
        }
        return longest == 0 ? 0 : Math.nextUp((float) Math.sqrt(longest));
    }

    static double longestEdgeSquared(float[][] p, int a, int b, int c) {
        return Math.max(distanceSquared(p, a, b), Math.max(distanceSquared(p, b, c), distanceSquared(p, c, a)));
    }

    private static double distanceSquared(float[][] p, int a, int b) {
        double x = (double) p[0][a] - p[0][b];
        double y = (double) p[1][a] - p[1][b];
        double z = (double) p[2][a] - p[2][b];
        return x * x + y * y + z * z;
    }

    /** Gives each inner node the union of its children, which come after it. */
    private ClusterTree finish() {
        for (int node = nodes - 1; node >= 0; node--) {
            for (int i = 0; i < ClusterTree.NODE_FLOATS && links[2 * node + 1] < 0; i++) {
                float first = boxes[ClusterTree.NODE_FLOATS * links[2 * node] + i];
                float second = boxes[ClusterTree.NODE_FLOATS * (links[2 * node] + 1) + i];
                boxes[ClusterTree.NODE_FLOATS * node + i] =
                        i < ClusterTree.HIGH ? Math.min(first, second) : Math.max(first, second);
            }
        }
        return new ClusterTree(boxes, Arrays.copyOf(links, 2 * nodes), order);
    }
}
