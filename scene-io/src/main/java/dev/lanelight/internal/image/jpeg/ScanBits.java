package dev.lanelight.internal.image.jpeg;

/** Reads the bits of a scan, in which a zero byte follows each 0xff that starts no marker (B.1.1.5). */
final class ScanBits {
    private final byte[] file;
    private int position;

    /** The unread bits are at the top of this word, with zeros below them. */
    private long buffer;

    private int buffered;

    ScanBits(byte[] file, int position) {
        this.file = file;
        this.position = position;
    }

    /** Returns as many bits as the longest code has, without using them up. */
    int peek() {
        if (buffered < HuffmanTable.LONGEST_CODE) {
            refill();
        }
        return (int) (buffer >>> (Long.SIZE - HuffmanTable.LONGEST_CODE));
    }

    void skip(int count) {
        buffer <<= count;
        buffered -= count;
        IrregularJpeg.unless(buffered >= 0);
    }

    int read(int count) {
        int value = peek() >>> (HuffmanTable.LONGEST_CODE - count);
        skip(count);
        return value;
    }

    /** Reads a number of this many bits, of which a leading 0 marks a negative one (F.2.2.1). */
    int readSigned(int count) {
        int value = read(count);
        return value < (1 << count) >> 1 ? value - (1 << count) + 1 : value;
    }

    private void refill() {
        while (buffered <= Long.SIZE - Byte.SIZE
                && position + 1 < file.length
                && (file[position] != -1 || file[position + 1] == 0)) {
            buffered += Byte.SIZE;
            buffer |= (file[position] & 255L) << (Long.SIZE - buffered);
            position += file[position] == -1 ? 2 : 1;
        }
    }

    /** Drops the bits that pad the last byte, and returns the position of the marker that follows. */
    int finish() {
        IrregularJpeg.unless(buffered < Byte.SIZE);
        buffer = 0;
        buffered = 0;
        return position;
    }

    /** Steps over a marker, which must be this one. */
    void skipMarker(int marker) {
        int at = finish();
        IrregularJpeg.unless(at + 1 < file.length && file[at] == -1 && (file[at + 1] & 255) == marker);
        position = at + 2;
    }
}
