package dev.lanelight.internal.pipeline.lighting;

import dev.lanelight.internal.device.Bindings;
import java.util.Arrays;

/** The lit patches of surface that a frame's reflective shadow maps have found, each in a cell of the light propagation volume. */
final class VirtualLights {
    /** The number of words for one light: its flux and its normal, laid out as in {@code FVirtualLight}. */
    private static final int WORDS = 6;

    private int[] cells = new int[1024];
    private int[] words = new int[WORDS * cells.length];
    private int count;

    void clear() {
        count = 0;
    }

    /** Adds the light whose flux and normal start at an index of these arrays. */
    void add(int cell, float[] flux, float[] normals, int at) {
        if (count == cells.length) {
            cells = Arrays.copyOf(cells, 2 * count);
            words = Arrays.copyOf(words, WORDS * cells.length);
        }
        for (int i = 0; i < 3; i++) {
            words[WORDS * count + i] = Float.floatToRawIntBits(flux[at + i]);
            words[WORDS * count + 3 + i] = Float.floatToRawIntBits(normals[at + i]);
        }
        cells[count++] = cell;
    }

    /** Binds the lights after a counting sort by cell, so that each cell can gather its own. The arrays are new, because a device may keep a copy of one. */
    Bindings bind(int cellCount, Bindings bindings) {
        int[] starts = new int[cellCount + 1];
        for (int i = 0; i < count; i++) {
            starts[cells[i]]++;
        }
        for (int cell = 0; cell < cellCount; cell++) {
            starts[cell + 1] += starts[cell];
        }
        int[] sorted = new int[WORDS * count];
        for (int i = count - 1; i >= 0; i--) {
            System.arraycopy(words, WORDS * i, sorted, WORDS * --starts[cells[i]], WORDS);
        }
        return bindings.bind("VirtualLights", sorted).bind("FirstVirtualLights", starts);
    }
}
