package dev.lanelight.internal.image;

import java.util.zip.DataFormatException;

/**
 * Undoes PNG's row filters, which store each byte as its difference from a prediction. A pixel is one word here, and its
 * four bytes are worked on at once.
 */
final class PngFilters {
    private static final int LOW_SEVEN_BITS = 0x7f7f7f7f;

    /** The Paeth filter needs room for sums, so it spreads a pixel over the four 16-bit lanes of a long. */
    private static final long LANE_BYTES = 0x00ff00ff00ff00ffL;

    private static final long LANE_SIGNS = 0x8000800080008000L;

    private PngFilters() {}

    /** Turns a row of differences into pixels. {@code above} is the row of pixels before it, or zeros for the first. */
    static void undo(int filter, int[] row, int[] above) throws DataFormatException {
        switch (filter) {
            case 0 -> {}
            case 1 -> addLeft(row);
            case 2 -> addAbove(row, above);
            case 3 -> addAverage(row, above);
            case 4 -> addPaeth(row, above);
            default -> throw new DataFormatException("a row has an unknown filter");
        }
    }

    private static void addLeft(int[] row) {
        int left = 0;
        for (int x = 0; x < row.length; x++) {
            left = addBytes(row[x], left);
            row[x] = left;
        }
    }

    private static void addAbove(int[] row, int[] above) {
        for (int x = 0; x < row.length; x++) {
            row[x] = addBytes(row[x], above[x]);
        }
    }

    private static void addAverage(int[] row, int[] above) {
        int left = 0;
        for (int x = 0; x < row.length; x++) {
            left = addBytes(row[x], (left & above[x]) + ((left ^ above[x]) >>> 1 & LOW_SEVEN_BITS));
            row[x] = left;
        }
    }

    /**
     * Paeth predicts whichever of the left, upper and corner bytes is nearest to {@code left + up - corner}. That is the
     * larger of the first two if the corner lies at most a third of the way up from the smaller one, the smaller one if the
     * corner lies at least two thirds of the way up, and the corner itself in between.
     */
    private static void addPaeth(int[] row, int[] above) {
        long left = 0;
        long corner = 0;
        for (int x = 0; x < row.length; x++) {
            long up = spread(above[x]);
            long swap = (left ^ up) & atLeast(left, up);
            long smaller = left ^ swap;
            long larger = up ^ swap;
            long predicted = select(
                    atLeast(left + up + smaller, 3 * corner),
                    larger,
                    select(atLeast(3 * corner, left + up + larger), smaller, corner));
            left = (spread(row[x]) + predicted) & LANE_BYTES;
            row[x] = (int) (left | left >>> 24);
            corner = up;
        }
    }

    /** Adds each byte of one word to the same byte of another, with no carry between bytes. */
    private static int addBytes(int a, int b) {
        return ((a & LOW_SEVEN_BITS) + (b & LOW_SEVEN_BITS)) ^ ((a ^ b) & ~LOW_SEVEN_BITS);
    }

    private static long spread(int pixel) {
        long bytes = Integer.toUnsignedLong(pixel);
        return (bytes | bytes << 24) & LANE_BYTES;
    }

    /** Returns a mask that covers each lane in which {@code a} is at least {@code b}, apart from the lane's top bit. */
    private static long atLeast(long a, long b) {
        long signs = ((a | LANE_SIGNS) - b) & LANE_SIGNS;
        return signs - (signs >>> 15);
    }

    private static long select(long mask, long chosen, long otherwise) {
        return otherwise ^ ((chosen ^ otherwise) & mask);
    }
}
