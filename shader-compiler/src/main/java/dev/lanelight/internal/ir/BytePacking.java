package dev.lanelight.internal.ir;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where Direct3D keeps the scalars of a buffer's element in its bytes. Inside a shader each scalar is a word, and matrices go row by row.
 *
 * @param bytes the size of an element
 * @param places the place of each of the element's words
 */
public record BytePacking(int bytes, List<Place> places) {
    /** How a scalar is stored. */
    public enum Encoding {
        WORD,
        HALF,
        SHORT,
        UNSIGNED_SHORT
    }

    public record Place(int offset, Encoding encoding) {}

    /** Returns whether the bytes are just the words in their order. */
    public boolean isPlain() {
        return bytes == Integer.BYTES * places.size()
                && IntStream.range(0, places.size())
                        .allMatch(i -> places.get(i).equals(new Place(Integer.BYTES * i, Encoding.WORD)));
    }

    /** Returns the words of as many whole elements as some bytes hold. */
    public int[] unpack(byte[] stored) {
        ByteBuffer data = ByteBuffer.wrap(stored).order(ByteOrder.LITTLE_ENDIAN);
        int[] words = new int[stored.length / bytes * places.size()];
        Arrays.setAll(words, i -> {
            Place place = places.get(i % places.size());
            int at = i / places.size() * bytes + place.offset;
            return switch (place.encoding) {
                case WORD -> data.getInt(at);
                case HALF -> Float.floatToIntBits(Float.float16ToFloat(data.getShort(at)));
                case SHORT -> data.getShort(at);
                case UNSIGNED_SHORT -> data.getChar(at);
            };
        });
        return words;
    }

    public byte[] pack(int[] words) {
        ByteBuffer data =
                ByteBuffer.allocate(words.length / places.size() * bytes).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < words.length - words.length % places.size(); i++) {
            Place place = places.get(i % places.size());
            int at = i / places.size() * bytes + place.offset;
            switch (place.encoding) {
                case WORD -> data.putInt(at, words[i]);
                case HALF -> data.putShort(at, Float.floatToFloat16(Float.intBitsToFloat(words[i])));
                case SHORT, UNSIGNED_SHORT -> data.putShort(at, (short) words[i]);
            }
        }
        return data.array();
    }
}
