package dev.lanelight.internal.kernel;

/** Measures the header of an {@code int} array. It has 16 bytes by default, 12 with compact object headers, and 20 without compressed class pointers. */
final class ArrayHeader {
    private static final int USUAL_BYTES = 16;

    /** Java aligns objects to at most 256 bytes, so the padding after a header holds fewer words than this. */
    private static final int MAX_PADDING_WORDS = 64;

    /** Each measured array is stored here, so that the JIT cannot remove its allocation. */
    @SuppressWarnings("UnusedVariable")
    private static volatile int[] escaped = {};

    private ArrayHeader() {}

    /** An empty array is its header and some padding. The padding is found by adding words until the array grows. */
    static int bytes() {
        if (!Allocations.canBeMeasured()) {
            return USUAL_BYTES;
        }
        // The first call links the code that it runs, which allocates too.
        long _ = sizeOf(0);
        long empty = sizeOf(0);
        for (int padding = 0; padding < MAX_PADDING_WORDS; padding++) {
            if (sizeOf(padding + 1) > empty) {
                return Math.clamp(empty - (long) Integer.BYTES * padding, 0, 64);
            }
        }
        return USUAL_BYTES;
    }

    private static long sizeOf(int words) {
        return Allocations.bytesOf(length -> escaped = new int[length], words);
    }
}
