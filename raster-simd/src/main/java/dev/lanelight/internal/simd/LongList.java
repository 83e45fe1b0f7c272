package dev.lanelight.internal.simd;

import dev.lanelight.internal.clusters.RadixSort;
import java.util.Arrays;

/** A growable list of longs that keeps its arrays from frame to frame. */
final class LongList {
    long[] values = new long[16];
    int size;
    private final RadixSort sorter = new RadixSort();

    void clear() {
        size = 0;
    }

    void add(long value) {
        if (size == values.length) {
            values = Arrays.copyOf(values, 2 * size);
        }
        values[size++] = value;
    }

    /** Sorts the values as unsigned numbers, ignoring the bits below {@code lowestBit}, which is a multiple of 8. */
    void sort(int lowestBit) {
        sorter.sort(values, size, lowestBit);
    }
}
