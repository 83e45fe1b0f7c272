package dev.lanelight.internal.cache;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collection;
import java.util.function.Consumer;

/** Builds the contents of a cache entry, which an {@link EntryReader} reads back in the same order. */
public final class EntryWriter {
    private ByteBuffer bytes = ByteBuffer.allocate(1 << 12).order(ByteOrder.LITTLE_ENDIAN);

    /** Appends a number in seven-bit groups, so that the usual small ones take one or two bytes. */
    public EntryWriter number(int value) {
        reserve(5);
        int rest = value;
        for (; (rest & ~0x7f) != 0; rest >>>= 7) {
            bytes.put((byte) (rest | 0x80));
        }
        bytes.put((byte) rest);
        return this;
    }

    public EntryWriter flag(boolean value) {
        return number(value ? 1 : 0);
    }

    /** Appends an array with its length, at four bytes a word, so that it can be read back with one copy. */
    public EntryWriter words(int[] values) {
        number(values.length).reserve(Integer.BYTES * values.length);
        bytes.asIntBuffer().put(values);
        bytes.position(bytes.position() + Integer.BYTES * values.length);
        return this;
    }

    public EntryWriter text(String value) {
        byte[] encoded = value.getBytes(StandardCharsets.UTF_8);
        number(encoded.length).reserve(encoded.length);
        bytes.put(encoded);
        return this;
    }

    /** Appends the number of items, and then lets {@code item} append each. */
    public <T> EntryWriter list(Collection<T> items, Consumer<T> item) {
        number(items.size());
        items.forEach(item);
        return this;
    }

    byte[] toBytes() {
        return Arrays.copyOf(bytes.array(), bytes.position());
    }

    private void reserve(int more) {
        if (bytes.remaining() < more) {
            bytes = ByteBuffer.allocate(2 * bytes.position() + more)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .put(bytes.flip());
        }
    }
}
