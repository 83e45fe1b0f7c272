package dev.lanelight.internal.ir;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The word offsets of the members of a constant buffer, or of one element of a structured buffer. Members are packed
 * with no padding.
 */
public record Layout(
        int words, Map<String, Field> fields, @Nullable Stored stored) {
    /** What a host needs to read and write a user's buffer as bytes or numbers. It is no part of a layout's identity. {@code declaration} is the resource's type, such as {@code RWBuffer}. */
    public record Stored(BytePacking packing, List<Kind> kinds, BitSet unsigned, String declaration) {
        /** Returns how many coordinates a texture has, and 0 for a buffer. */
        public int axes() {
            return !declaration.contains("Texture") ? 0 : declaration.matches(".*(3D|Array|Cube)") ? 3 : 2;
        }

        /** Returns whether the elements are converted from and to a format. */
        public boolean isTyped() {
            return axes() > 0 || declaration.matches("(RW|RasterizerOrdered)?Buffer");
        }

        public boolean isConsumed() {
            return declaration.startsWith("Consume");
        }

        /** Returns whether a buffer's words are its bytes, with nothing moved or converted. */
        public boolean isPlain() {
            return packing.isPlain() && !kinds.contains(Kind.BOOL);
        }

        public int[] unpack(byte[] bytes) {
            return withTruth(packing.unpack(bytes), Op.TRUE);
        }

        public byte[] pack(int[] words) {
            return packing.pack(kinds.contains(Kind.BOOL) ? withTruth(words.clone(), 1) : words);
        }

        private int[] withTruth(int[] words, int truth) {
            for (int i = 0; i < words.length; i++) {
                words[i] = words[i] != 0 && kinds.get(i % kinds.size()) == Kind.BOOL ? truth : words[i];
            }
            return words;
        }

        /** Returns the value of the word at a position of a buffer. */
        public double number(int word, int position) {
            return switch (kinds.get(position % kinds.size())) {
                case FLOAT -> Float.intBitsToFloat(word);
                case BOOL -> word & 1;
                case INT -> unsigned.get(position % kinds.size()) ? (double) Integer.toUnsignedLong(word) : word;
            };
        }

        /** Returns the word that holds a value at a position of a buffer. */
        public int word(double number, int position) {
            return switch (kinds.get(position % kinds.size())) {
                case FLOAT -> Float.floatToIntBits((float) number);
                case BOOL -> number != 0 ? Op.TRUE : 0;
                case INT -> (int) (long) number;
            };
        }
    }

    public Layout(int words, Map<String, Field> fields) {
        this(words, fields, null);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Layout that && words == that.words && fields.equals(that.fields);
    }

    @Override
    public int hashCode() {
        return 31 * words + fields.hashCode();
    }

    public static final Layout EMPTY = new Layout(0, Map.of());

    public Field field(String name) {
        return requireNonNull(fields.get(name), name);
    }

    /** One member: a run of words, the first of which has this kind. Matrices are stored row by row. */
    public record Field(int offset, int words, Kind kind) {}
}
