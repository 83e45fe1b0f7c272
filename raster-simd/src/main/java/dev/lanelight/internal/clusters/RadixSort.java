package dev.lanelight.internal.clusters;

import java.util.Arrays;

/** Sorts unsigned longs a byte at a time. It skips the bytes that are the same in all keys, so sparse keys need no packing. */
public final class RadixSort {
    /** Up to this many keys, insertion is faster than counting. */
    private static final int FEW = 40;

    private final int[] starts = new int[256];
    private long[] spare = new long[0];

    /** Sorts the first {@code count} keys by their bits from {@code lowestBit} up, which is a multiple of 8. Equal ones keep their order. */
    public void sort(long[] keys, int count, int lowestBit) {
        if (count <= FEW) {
            insert(keys, count, lowestBit);
            return;
        }
        if (spare.length < count) {
            spare = new long[count];
        }
        long differing = differingBits(keys, count);
        boolean inSpare = false;
        for (int shift = lowestBit; shift < Long.SIZE; shift += 8) {
            if ((differing >>> shift & 255) != 0) {
                findStarts(inSpare ? spare : keys, count, shift);
                distribute(inSpare ? spare : keys, inSpare ? keys : spare, count, shift);
                inSpare = !inSpare;
            }
        }
        if (inSpare) {
            System.arraycopy(spare, 0, keys, 0, count);
        }
    }

    private static void insert(long[] keys, int count, int lowestBit) {
        for (int i = 1; i < count; i++) {
            long key = keys[i];
            int at = i;
            for (; at > 0 && Long.compareUnsigned(keys[at - 1] >>> lowestBit, key >>> lowestBit) > 0; at--) {
                keys[at] = keys[at - 1];
            }
            keys[at] = key;
        }
    }

    private static long differingBits(long[] keys, int count) {
        long differing = 0;
        for (int i = 0; i < count; i++) {
            differing |= keys[i] ^ keys[0];
        }
        return differing;
    }

    private void findStarts(long[] keys, int count, int shift) {
        Arrays.fill(starts, 0);
        for (int i = 0; i < count; i++) {
            starts[(int) (keys[i] >>> shift) & 255]++;
        }
        for (int digit = 0, total = 0; digit < starts.length; digit++) {
            int size = starts[digit];
            starts[digit] = total;
            total += size;
        }
    }

    private void distribute(long[] from, long[] to, int count, int shift) {
        for (int i = 0; i < count; i++) {
            to[starts[(int) (from[i] >>> shift) & 255]++] = from[i];
        }
    }
}
