package dev.lanelight.internal.simd;

/** The shaded vertices that one thread keeps for one tile. */
final class TileVertices implements VertexStore {
    private final IntList list = new IntList();

    void clear() {
        list.clear();
    }

    @Override
    public int[] words() {
        return list.values;
    }

    @Override
    public int allocate(int count) {
        list.reserve(count);
        list.size += count;
        return list.size - count;
    }
}
