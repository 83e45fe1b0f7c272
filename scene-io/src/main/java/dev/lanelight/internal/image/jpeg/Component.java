package dev.lanelight.internal.image.jpeg;

import java.util.Arrays;

/** The quantised coefficients of one colour component, in blocks that are padded to whole minimum coded units (MCUs). */
final class Component {
    static final int BLOCK_SIZE = 64;
    static final int NOT_SENT = -1;

    /** The component's entry in the frame header. One MCU has {@code across} by {@code down} of its blocks. */
    record Sampling(int id, int across, int down) {}

    final Sampling sampling;
    final int blocksPerRow;

    /** Each block's coefficients are in zigzag order. */
    final short[] coefficients;

    /** For each block, bit k is set if AC coefficient k is not zero. Most are zero, and this saves visiting them. */
    final long[] nonZero;

    /** For each of a block's coefficients, this is the lowest bit that the scans so far have sent. */
    final int[] lowestBitSent = new int[BLOCK_SIZE];

    Component(Sampling sampling, int mcuColumns, int mcuRows) {
        this.sampling = sampling;
        blocksPerRow = mcuColumns * sampling.across();
        nonZero = new long[blocksPerRow * mcuRows * sampling.down()];
        coefficients = new short[nonZero.length * BLOCK_SIZE];
        Arrays.fill(lowestBitSent, NOT_SENT);
    }

    boolean isComplete() {
        return Arrays.stream(lowestBitSent).allMatch(bit -> bit == 0);
    }
}
