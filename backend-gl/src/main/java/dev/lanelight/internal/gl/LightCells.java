package dev.lanelight.internal.gl;

import static org.lwjgl.opengl.GL41C.GL_R32I;

import dev.lanelight.internal.device.LightList;
import java.util.Arrays;

/**
 * The light lists of a grid's cells in one buffer texture. It starts with an offset for each cell, and at that offset
 * lie the cell's two counts and its indices.
 */
final class LightCells {
    private final BufferTexture texture = new BufferTexture(GL_R32I);
    private int[] words = new int[0];
    private int size;

    void start(int cells) {
        size = cells;
    }

    void set(int cell, LightList entries) {
        if (words.length < size + entries.size() + 2) {
            words = Arrays.copyOf(words, 2 * (size + entries.size() + 2));
        }
        words[cell] = size;
        words[size++] = entries.lights();
        words[size++] = entries.size();
        for (int i = 0; i < entries.size(); i++) {
            words[size++] = entries.get(i);
        }
    }

    /** Makes every cell in a range share the light list of the range's first cell. */
    void repeat(int first, int count) {
        Arrays.fill(words, first, first + count, words[first]);
    }

    void bind(int unit) {
        texture.upload(words);
        texture.bind(unit);
    }
}
