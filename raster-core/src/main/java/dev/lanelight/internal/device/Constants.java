package dev.lanelight.internal.device;

import dev.lanelight.internal.ir.Kind;
import dev.lanelight.internal.ir.Layout;
import dev.lanelight.internal.ir.Op;
import org.joml.Matrix4dc;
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

    /** Selects the element of a structured buffer that the following calls write. */
    public Constants element(int index) {
        element = index;
        return this;
    }

    /** Writes a field, and converts the values if the field holds integers or booleans. */
    public Constants set(String field, double... values) {
        int start = start(field, values.length);
        Kind kind = layout.field(field).kind();
        for (int i = 0; i < values.length; i++) {
            words[start + i] = bitsOf(values[i], kind);
        }
        return this;
    }

    /** Writes an affine transform to a {@code float4x3} field. */
    public Constants set(String field, Matrix4dc m) {
        return set(
                field, m.m00(), m.m01(), m.m02(), m.m10(), m.m11(), m.m12(), m.m20(), m.m21(), m.m22(), m.m30(),
                m.m31(), m.m32());
    }

    /**
     * Writes a vector of floats. This overload and the next avoid a varargs array, which a frame would otherwise
     * allocate thousands of times.
     */
    public Constants set(String field, Vector3dc value, double scale) {
        int start = start(field, 3);
        for (int i = 0; i < 3; i++) {
            words[start + i] = Float.floatToIntBits((float) (value.get(i) * scale));
        }
        return this;
    }

    public Constants set(String field, double value) {
        words[start(field, 1)] = bitsOf(value, layout.field(field).kind());
        return this;
    }

    private static int bitsOf(double value, Kind kind) {
        return switch (kind) {
            case FLOAT -> Float.floatToIntBits((float) value);
            case INT -> (int) (long) value;
            case BOOL -> value != 0 ? Op.TRUE : 0;
        };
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
