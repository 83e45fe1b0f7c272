package dev.lanelight.internal.cache;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Reads what an {@link EntryWriter} wrote. The entry's checksum has been verified, so nothing is checked again. */
public final class EntryReader {
    private final byte[] bytes;
    private int position;

    EntryReader(byte[] bytes, int position) {
        this.bytes = bytes;
        this.position = position;
    }

    public int number() {
        int value = 0;
        for (int shift = 0; ; shift += 7) {
            byte group = bytes[position++];
            value |= (group & 0x7f) << shift;
            if (group >= 0) {
                return value;
            }
        }
    }

    public boolean flag() {
        return number() != 0;
    }

    public int[] words() {
        return copyWords(new int[number()]);
    }

    /** Reads a stored array into an existing one, which must have the same length. */
    public void wordsInto(int[] values) {
        if (number() != values.length) {
            throw new IllegalStateException("a cached array has another length than its key promises");
        }
        copyWords(values);
    }

    private int[] copyWords(int[] values) {
        ByteBuffer.wrap(bytes, position, Integer.BYTES * values.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .asIntBuffer()
                .get(values);
        position += Integer.BYTES * values.length;
        return values;
    }

    public String text() {
        int length = number();
        position += length;
        return new String(bytes, position - length, length, StandardCharsets.UTF_8);
    }

    public <T> List<T> list(Supplier<T> item) {
        int size = number();
        List<T> items = new ArrayList<>(size);
        for (int i = 0; i < size; i++) {
            items.add(item.get());
        }
        return items;
    }
}
