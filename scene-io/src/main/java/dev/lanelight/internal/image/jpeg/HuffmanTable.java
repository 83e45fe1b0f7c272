package dev.lanelight.internal.image.jpeg;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** One Huffman table of a file, as a lookup by the next bits of a scan. */
final class HuffmanTable {
    static final int LONGEST_CODE = 16;

    /** An entry is a code's length times 256 plus its symbol, or 0 where no code starts with those bits. */
    private final char[] entries = new char[1 << LONGEST_CODE];

    /** Reads the counts of the codes of each length, and then their symbols (B.2.4.2 and annex C). */
    HuffmanTable(ByteBuffer definition) {
        byte[] counts = new byte[LONGEST_CODE];
        definition.get(counts);
        int filled = 0;
        for (int length = 1; length <= LONGEST_CODE; length++) {
            for (int i = 0; i < (counts[length - 1] & 255); i++) {
                int end = filled + (1 << (LONGEST_CODE - length));
                IrregularJpeg.unless(end <= entries.length);
                Arrays.fill(entries, filled, end, (char) (length << 8 | (definition.get() & 255)));
                filled = end;
            }
        }
    }

    int decode(ScanBits bits) {
        int entry = entries[bits.peek()];
        IrregularJpeg.unless(entry != 0);
        bits.skip(entry >> 8);
        return entry & 255;
    }
}
