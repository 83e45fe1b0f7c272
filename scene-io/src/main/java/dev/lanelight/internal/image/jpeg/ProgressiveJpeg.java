package dev.lanelight.internal.image.jpeg;

import java.io.ByteArrayOutputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;

/**
 * Rewrites a progressive JPEG file as a sequential one with the same coefficients, and so the same pixels. The JDK's
 * decoder computes the whole picture again after each of a progressive file's ten or so scans, and cannot be told not to.
 */
public final class ProgressiveJpeg {
    /** The coefficients take up to 9 bytes a pixel. This keeps them to a small part of the heap, which other images share. */
    private static final long HEAP_BYTES_PER_PIXEL = 64;

    /** A complete file spends a bit or more on each block, so a header that claims more pixels is not worth any memory. */
    private static final long MAX_PIXELS_PER_BYTE = 8 * Component.BLOCK_SIZE;

    private static final long MAX_PIXELS = 8192 * 8192;

    /** Real files define about one table for each scan. A small file could define enough to keep this class busy for minutes. */
    private static final int MAX_TABLES = 256;

    private final ByteBuffer in;
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final Map<Integer, HuffmanTable> tables = new HashMap<>();
    private int tablesRead;
    private int restartInterval;

    private ProgressiveJpeg(byte[] file) {
        in = ByteBuffer.wrap(file);
    }

    /** Returns the sequential form of a file, or the same array if the file is not progressive, or is damaged or very large. */
    public static byte[] toSequential(byte[] file) {
        if (JpegSegments.headerOffsets(file).noneMatch(at -> (file[at + 1] & 255) == Markers.PROGRESSIVE_FRAME)) {
            return file;
        }
        try {
            return new ProgressiveJpeg(file).rewrite();
        } catch (IrregularJpeg | BufferUnderflowException leftToTheDecoder) {
            return file;
        }
    }

    private byte[] rewrite() {
        out.write(in.get());
        out.write(in.get());
        int marker = nextMarker();
        for (; marker != Markers.PROGRESSIVE_FRAME; marker = nextMarker()) {
            readHeaderSegment(marker);
        }
        ByteBuffer frameHeader = nextSegment();
        copy(Markers.SEQUENTIAL_FRAME, frameHeader);
        JpegFrame frame = new JpegFrame(frameHeader, maxPixels());
        for (marker = nextMarker(); marker != Markers.START_OF_SCAN; marker = nextMarker()) {
            readHeaderSegment(marker);
        }
        for (; marker != Markers.END_OF_IMAGE; marker = nextMarker()) {
            if (marker == Markers.START_OF_SCAN) {
                readScan(frame);
            } else {
                IrregularJpeg.unless(readCodingSegment(marker));
            }
        }
        // The decoder smooths a picture whose last bits are missing, which it would not do to a sequential file.
        IrregularJpeg.unless(frame.components.stream().allMatch(Component::isComplete));
        SequentialScan.append(frame, out);
        return out.toByteArray();
    }

    private long maxPixels() {
        return Math.min(
                Math.min(MAX_PIXELS, MAX_PIXELS_PER_BYTE * in.limit()),
                Runtime.getRuntime().maxMemory() / HEAP_BYTES_PER_PIXEL);
    }

    private void readHeaderSegment(int marker) {
        if (!readCodingSegment(marker)) {
            copy(marker, nextSegment());
        }
    }

    /** Reads a segment that says how the following scans are coded, or returns false if the marker starts another kind. */
    private boolean readCodingSegment(int marker) {
        if (marker == Markers.RESTART_INTERVAL) {
            restartInterval = nextSegment().getChar();
        } else if (marker == Markers.HUFFMAN_TABLES) {
            ByteBuffer segment = nextSegment();
            while (segment.hasRemaining()) {
                int classAndNumber = segment.get() & 255;
                // There are two classes, of four tables each.
                IrregularJpeg.unless((classAndNumber & ~0x13) == 0 && ++tablesRead <= MAX_TABLES);
                tables.put(classAndNumber, new HuffmanTable(segment));
            }
        }
        return marker == Markers.RESTART_INTERVAL || marker == Markers.HUFFMAN_TABLES;
    }

    private void readScan(JpegFrame frame) {
        ByteBuffer header = nextSegment();
        ScanBits bits = new ScanBits(in.array(), in.position());
        ProgressiveScan scan = new ProgressiveScan(header, frame, tables, restartInterval, bits);
        frame.forEachBlock(scan.members, scan);
        in.position(bits.finish());
    }

    private int nextMarker() {
        int marker = in.get() & 255;
        IrregularJpeg.unless(marker == 0xff);
        while (marker == 0xff) {
            marker = in.get() & 255;
        }
        return marker;
    }

    /** Returns a segment's content, and moves past it. */
    private ByteBuffer nextSegment() {
        int length = in.getChar() - Character.BYTES;
        IrregularJpeg.unless(length >= 0 && length <= in.remaining());
        ByteBuffer content = in.slice(in.position(), length);
        in.position(in.position() + length);
        return content;
    }

    private void copy(int marker, ByteBuffer content) {
        out.write(0xff);
        out.write(marker);
        out.write(in.array(), content.arrayOffset() - Character.BYTES, Character.BYTES + content.limit());
    }
}
