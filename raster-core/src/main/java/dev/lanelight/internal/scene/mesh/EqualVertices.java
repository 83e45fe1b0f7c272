package dev.lanelight.internal.scene.mesh;

/** Finds the vertices of a mesh that are copies of one another, as those of a mesh without indices are. */
final class EqualVertices {
    private EqualVertices() {}

    /** Returns, for each vertex, the first vertex that has the same value in every one of these components. */
    static int[] firstOfEach(float[][] components) {
        int[] first = new int[components[0].length];
        int[] table = new int[Integer.highestOneBit(first.length + 1) * 4];
        for (int vertex = 0; vertex < first.length; vertex++) {
            first[vertex] = findOrAdd(components, vertex, table);
        }
        return first;
    }

    /** {@code table} is an open hash table of vertex indices plus 1. */
    private static int findOrAdd(float[][] components, int vertex, int[] table) {
        long hash = 0;
        for (float[] values : components) {
            hash = MeshData.mix(hash + bits(values[vertex]));
        }
        int slot = (int) (hash >>> 32) & (table.length - 1);
        for (; table[slot] != 0; slot = (slot + 1) & (table.length - 1)) {
            if (areEqual(components, vertex, table[slot] - 1)) {
                return table[slot] - 1;
            }
        }
        table[slot] = vertex + 1;
        return vertex;
    }

    private static boolean areEqual(float[][] components, int a, int b) {
        for (float[] values : components) {
            if (bits(values[a]) != bits(values[b])) {
                return false;
            }
        }
        return true;
    }

    /** Adding zero turns -0 into 0, so that equal values have equal bits. */
    private static int bits(float value) {
        return Float.floatToIntBits(value + 0f);
    }
}
