package dev.lanelight.internal.frame;

import dev.lanelight.internal.ir.Layout;
import org.joml.Vector3dc;

/** Fills a constant buffer, or the elements of a structured buffer, by field name. */
public final class Constants {
    private final Layout layout;
    private final int[] words;
    private int element;

    public Constants(Layout layout) {
        this(layout, 1);
    }

    public Constants(Layout layout, int elements) {
        this.layout = layout;
        this.words = new int[layout.words() * elements];
    }

    public int[] words() {
        return words;
    }

    /** Chooses the element that the following calls write. */
    public Constants element(int index) {
        element = index;
        return this;
    }

    public Constants set(String field, double... values) {
        int start = start(field, values.length);
        for (int i = 0; i < values.length; i++) {
            words[start + i] = Float.floatToIntBits((float) values[i]);
        }
        return this;
    }

    public Constants set(String field, Vector3dc value, double scale) {
        return set(field, value.x() * scale, value.y() * scale, value.z() * scale);
    }

    public Constants setInt(String field, int value) {
        words[start(field, 1)] = value;
        return this;
    }

    private int start(String name, int count) {
        Layout.Field field = layout.fields().get(name);
        if (field == null || field.words() != count) {
            throw new IllegalArgumentException("the buffer has no field " + name + " of " + count + " words");
        }
        return element * layout.words() + field.offset();
    }
}
