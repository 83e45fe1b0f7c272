package dev.lanelight.internal.ir;

import static java.util.Objects.requireNonNull;

import java.util.Map;

/** Where the members of a constant buffer, or of one structured-buffer element, lie. Words are packed tightly. */
public record Layout(int words, Map<String, Field> fields) {
    public static final Layout EMPTY = new Layout(0, Map.of());

    public Field field(String name) {
        return requireNonNull(fields.get(name), name);
    }

    /** A run of words, the first of which is of this kind. Matrices are stored row by row. */
    public record Field(int offset, int words, Kind kind) {}
}
