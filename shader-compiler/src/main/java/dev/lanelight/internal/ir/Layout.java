package dev.lanelight.internal.ir;

import java.util.Map;

/** Where the members of a constant buffer, or of one structured-buffer element, lie. Words are packed tightly. */
public record Layout(int words, Map<String, Field> fields) {
    public static final Layout EMPTY = new Layout(0, Map.of());

    /** A run of words. Matrices are stored row by row. */
    public record Field(int offset, int words) {}
}
