package dev.lanelight.internal.image.jpeg;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Decodes one scan of a progressive file, which adds some bits of a band of coefficients to every block (G.1.2). */
final class ProgressiveScan implements JpegFrame.BlockVisitor {
    private static final int MAX_BIT = 13;

    /** With no value after it, this run length stands for sixteen zeros, and any other ends the band. */
    private static final int LONGEST_RUN = 15;

    final List<Component> members = new ArrayList<>();
    private final List<HuffmanTable> tables = new ArrayList<>();
    private final ScanBits bits;
    private final int restartInterval;
    private final int first;
    private final int last;
    private final int lowBit;
    private final boolean refines;
    private final int[] previousDc;

    /** The number of blocks, from the current one on, in which no further coefficient of the band becomes non-zero. */
    private int endOfBandRun;

    private int mcus;

    /** Reads a scan header (B.2.3). {@code defined} holds the tables by the byte that gives their class and number. */
    ProgressiveScan(
            ByteBuffer header,
            JpegFrame frame,
            Map<Integer, HuffmanTable> defined,
            int restartInterval,
            ScanBits bits) {
        this.bits = bits;
        this.restartInterval = restartInterval;
        int count = header.get();
        IrregularJpeg.unless(count >= 1 && count <= frame.components.size());
        int[] tableNumbers = new int[count];
        for (int i = 0; i < count; i++) {
            members.add(frame.component(header.get()));
            tableNumbers[i] = header.get() & 255;
        }
        first = header.get() & 255;
        last = header.get() & 255;
        int approximation = header.get() & 255;
        lowBit = approximation & 15;
        refines = approximation >> 4 != 0;
        previousDc = new int[count];
        IrregularJpeg.unless(first == 0 ? last == 0 : first <= last && last < Component.BLOCK_SIZE && count == 1);
        IrregularJpeg.unless(lowBit <= MAX_BIT && (!refines || approximation >> 4 == lowBit + 1));
        for (int i = 0; i < count; i++) {
            noteBitsSent(members.get(i));
            // A scan that refines DC coefficients has bare bits, and needs no table.
            if (first > 0 || !refines) {
                HuffmanTable table = defined.get(first == 0 ? tableNumbers[i] >> 4 : 0x10 | (tableNumbers[i] & 15));
                if (table == null) {
                    throw new IrregularJpeg();
                }
                tables.add(table);
            }
        }
    }

    /** Each bit may be sent only once, which also bounds the number of scans, and so the time that a file can take. */
    private void noteBitsSent(Component component) {
        for (int k = first; k <= last; k++) {
            IrregularJpeg.unless(component.lowestBitSent[k] == (refines ? lowBit + 1 : Component.NOT_SENT));
            component.lowestBitSent[k] = lowBit;
        }
    }

    @Override
    public void startMcu() {
        if (restartInterval > 0 && mcus > 0 && mcus % restartInterval == 0) {
            bits.skipMarker(Markers.FIRST_RESTART + (mcus / restartInterval - 1) % 8);
            Arrays.fill(previousDc, 0);
            endOfBandRun = 0;
        }
        mcus++;
    }

    @Override
    public void visit(int member, Component component, int block) {
        int dc = block * Component.BLOCK_SIZE;
        if (first > 0 && refines) {
            refineBand(component, block);
        } else if (first > 0) {
            readBand(component, block);
        } else if (refines) {
            component.coefficients[dc] |= (short) (bits.read(1) << lowBit);
        } else {
            int size = tables.get(member).decode(bits);
            IrregularJpeg.unless(size < HuffmanTable.LONGEST_CODE);
            previousDc[member] += bits.readSigned(size);
            component.coefficients[dc] = (short) (previousDc[member] << lowBit);
        }
    }

    private void readBand(Component component, int block) {
        HuffmanTable table = tables.getFirst();
        int k = first;
        while (endOfBandRun == 0 && k <= last) {
            int symbol = table.decode(bits);
            if (!startsEndOfBandRun(symbol)) {
                k += symbol >> 4;
                place(component, block, k++, bits.readSigned(symbol & 15));
            }
        }
        endOfBandRun = Math.max(endOfBandRun - 1, 0);
    }

    /** Run lengths count only the coefficients that are still zero, and each of the others that is passed gets one bit. */
    private void refineBand(Component component, int block) {
        HuffmanTable table = tables.getFirst();
        long ahead = (-1L << first) & (-1L >>> (Long.SIZE - 1 - last));
        long earlier = component.nonZero[block];
        while (endOfBandRun == 0 && ahead != 0) {
            int symbol = table.decode(bits);
            if (!startsEndOfBandRun(symbol)) {
                IrregularJpeg.unless((symbol & 15) <= 1);
                int value = bits.readSigned(symbol & 15);
                long zeros = ahead & ~earlier;
                for (int run = symbol >> 4; run > 0; run--) {
                    zeros &= zeros - 1;
                }
                int k = Long.numberOfTrailingZeros(zeros);
                place(component, block, k, value);
                addBitTo(component, block, earlier & ahead & ~(-1L << k));
                ahead &= -2L << k;
            }
        }
        addBitTo(component, block, earlier & ahead);
        endOfBandRun = Math.max(endOfBandRun - 1, 0);
    }

    private boolean startsEndOfBandRun(int symbol) {
        int run = symbol >> 4;
        if ((symbol & 15) == 0 && run < LONGEST_RUN) {
            endOfBandRun = (1 << run) + bits.read(run);
        }
        return endOfBandRun > 0;
    }

    private void place(Component component, int block, int k, int value) {
        IrregularJpeg.unless(k <= last && Math.abs(value << lowBit) < 2 << MAX_BIT);
        if (value != 0) {
            component.coefficients[block * Component.BLOCK_SIZE + k] = (short) (value << lowBit);
            component.nonZero[block] |= 1L << k;
        }
    }

    /** Reads one more bit of the magnitude of each coefficient in a mask. */
    private void addBitTo(Component component, int block, long mask) {
        for (long left = mask; left != 0; left &= left - 1) {
            int at = block * Component.BLOCK_SIZE + Long.numberOfTrailingZeros(left);
            int sign = component.coefficients[at] >> 15 | 1;
            component.coefficients[at] += (short) (sign * (bits.read(1) << lowBit));
        }
    }
}
