package dev.lanelight.internal.frame;

/** The lights that a device offers to the light loop for some pixels, in ascending order. */
public final class LightList {
    public static final String INDICES = "CulledLightIndices";
    public static final String CELL = "LightGridCell";

    private final int[] indices;
    private final int[] count = new int[1];

    public LightList(int capacity) {
        indices = new int[capacity];
    }

    public static LightList all(int lights) {
        LightList list = new LightList(lights);
        for (int light = 0; light < lights; light++) {
            list.add(light);
        }
        return list;
    }

    /** Later changes to this list show through the bindings. */
    public Bindings bindOver(Bindings parent) {
        return new Bindings(parent).bind(INDICES, indices).bind(CELL, count);
    }

    public int capacity() {
        return indices.length;
    }

    public int size() {
        return count[0];
    }

    public int get(int position) {
        return indices[position];
    }

    public void clear() {
        count[0] = 0;
    }

    public void add(int light) {
        indices[count[0]++] = light;
    }
}
