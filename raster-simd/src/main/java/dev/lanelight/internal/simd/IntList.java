package dev.lanelight.internal.simd;

import java.util.Arrays;

/** A growable list of ints that keeps its array from frame to frame. */
final class IntList {
    int[] values = new int[0];
    int size;

    void clear() {
        size = 0;
    }

    IntList add(int value) {
        reserve(1)[size++] = value;
        return this;
    }

    void addAll(int[] source, int start, int count) {
        System.arraycopy(source, start, reserve(count), size, count);
        size += count;
    }

    /** Makes room for more values after {@link #size}, and returns the array. */
    int[] reserve(int more) {
        if (size + more > values.length) {
            values = Arrays.copyOf(values, Math.max(2 * (size + more), 32));
        }
        return values;
    }
}
