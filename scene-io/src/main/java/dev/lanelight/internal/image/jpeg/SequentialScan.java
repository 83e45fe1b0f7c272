package dev.lanelight.internal.image.jpeg;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Writes all of a frame's coefficients as one sequential scan (F.1.2). The file is only ever in memory, so its Huffman
 * tables are the simplest ones: each symbol is its own code, of eight bits.
 */
final class SequentialScan implements JpegFrame.BlockVisitor {
    private static final int DC_SYMBOLS = 16;

    /** A code of all ones is not allowed, and no coefficient is large enough to need that symbol. */
    private static final int AC_SYMBOLS = 255;

    private static final int END_OF_BLOCK = 0x00;
    private static final int SIXTEEN_ZEROS = 0xf0;

    /** A coefficient takes at most three bytes, each of which may need a zero byte after it. */
    private static final int MAX_BYTES_PER_BLOCK = 6 * Component.BLOCK_SIZE + 8;

    private final ByteArrayOutputStream file;
    private final int[] previousDc;
    private final byte[] pending = new byte[1 << 16];
    private int pendingLength;
    private long bits;
    private int bitCount;

    private SequentialScan(ByteArrayOutputStream file, int components) {
        this.file = file;
        previousDc = new int[components];
    }

    /** Appends the tables, the scan and the end marker to a file that has all its other segments. */
    static void append(JpegFrame frame, ByteArrayOutputStream file) {
        SequentialScan scan = new SequentialScan(file, frame.components.size());
        scan.writeTable(0x00, DC_SYMBOLS);
        scan.writeTable(0x10, AC_SYMBOLS);
        scan.startSegment(Markers.START_OF_SCAN, 4 + 2 * frame.components.size());
        file.write(frame.components.size());
        frame.components.forEach(component -> scan.writeBytes(component.sampling.id(), 0));
        scan.writeBytes(0, Component.BLOCK_SIZE - 1, 0);
        frame.forEachBlock(frame.components, scan);
        scan.writeBits(-1, -scan.bitCount & 7);
        scan.flush();
        scan.writeBytes(0xff, Markers.END_OF_IMAGE);
    }

    private void writeTable(int classAndNumber, int symbols) {
        int[] codesOfLength = new int[HuffmanTable.LONGEST_CODE];
        codesOfLength[Byte.SIZE - 1] = symbols;
        startSegment(Markers.HUFFMAN_TABLES, 1 + codesOfLength.length + symbols);
        file.write(classAndNumber);
        writeBytes(codesOfLength);
        IntStream.range(0, symbols).forEach(file::write);
    }

    private void startSegment(int marker, int contentLength) {
        writeBytes(0xff, marker, (contentLength + 2) >> 8, contentLength + 2);
    }

    private void writeBytes(int... values) {
        Arrays.stream(values).forEach(file::write);
    }

    @Override
    public void visit(int member, Component component, int block) {
        if (pendingLength > pending.length - MAX_BYTES_PER_BLOCK) {
            flush();
        }
        int start = block * Component.BLOCK_SIZE;
        writeCoefficient(0, component.coefficients[start] - previousDc[member]);
        previousDc[member] = component.coefficients[start];
        int next = 1;
        for (long left = component.nonZero[block]; left != 0; left &= left - 1) {
            int k = Long.numberOfTrailingZeros(left);
            for (; k - next >= 16; next += 16) {
                writeBits(SIXTEEN_ZEROS, Byte.SIZE);
            }
            writeCoefficient(k - next, component.coefficients[start + k]);
            next = k + 1;
        }
        if (next < Component.BLOCK_SIZE) {
            writeBits(END_OF_BLOCK, Byte.SIZE);
        }
    }

    private void writeCoefficient(int zerosBefore, int value) {
        int size = Integer.SIZE - Integer.numberOfLeadingZeros(Math.abs(value));
        IrregularJpeg.unless(size < DC_SYMBOLS);
        // A negative number is stored as the low bits of one less than itself.
        int stored = (value + (value >> 31)) & ((1 << size) - 1);
        writeBits((zerosBefore << 4 | size) << size | stored, Byte.SIZE + size);
    }

    private void writeBits(int value, int count) {
        bits = bits << count | (value & ((1L << count) - 1));
        for (bitCount += count; bitCount >= Byte.SIZE; bitCount -= Byte.SIZE) {
            byte next = (byte) (bits >> (bitCount - Byte.SIZE));
            pending[pendingLength++] = next;
            if (next == -1) {
                pending[pendingLength++] = 0;
            }
        }
    }

    private void flush() {
        file.write(pending, 0, pendingLength);
        pendingLength = 0;
    }
}
