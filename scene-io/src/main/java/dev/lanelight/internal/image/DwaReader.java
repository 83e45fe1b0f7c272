package dev.lanelight.internal.image;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.device.Region;
import dev.lanelight.internal.support.Parallel;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.DataFormatException;

/** Reads an OpenEXR file with DWAA or DWAB compression, which tinyexr lacks. Its blocks are decoded on all cores. */
final class DwaReader {
    private static final int DWAA_LINES = 32;
    private static final int DWAB_LINES = 256;

    /** A flat 8 by 8 block takes at least one value, and Deflate packs at most about a thousand of those into two bytes. */
    private static final long MAX_PIXELS_PER_BYTE = 64 * 1024;

    private final ByteBuffer file;
    private final ExrHeader header;
    private final int blockWidth;
    private final int blockHeight;
    private final ExrReader.Pixels pixels;

    private DwaReader(byte[] bytes, ExrHeader header) {
        this.header = header;
        file = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        Region window = header.dataWindow;
        blockWidth = header.tile != null ? header.tile.width() : window.width();
        blockHeight = header.tile != null
                ? header.tile.height()
                : header.compression == ExrHeader.DWAA ? DWAA_LINES : DWAB_LINES;
        if (blockWidth < 1
                || blockHeight < 1
                || (long) window.width() * window.height() > MAX_PIXELS_PER_BYTE * bytes.length) {
            throw new LanelightException("the EXR file is damaged: its size is impossible");
        }
        pixels = new ExrReader.Pixels(window.width(), window.height(), new float[4 * window.width() * window.height()]);
        Arrays.fill(pixels.rgba(), 1);
    }

    static ExrReader.Pixels read(byte[] bytes, ExrHeader header) {
        DwaReader reader = new DwaReader(bytes, header);
        int across = Math.ceilDiv(reader.pixels.width(), reader.blockWidth);
        int count = across * Math.ceilDiv(reader.pixels.height(), reader.blockHeight);
        if (8L * count > bytes.length) {
            throw new LanelightException("the EXR file is cut short");
        }
        Parallel.map(count, index -> {
            try {
                return reader.readBlock(index, index % across * reader.blockWidth, index / across * reader.blockHeight);
            } catch (BufferUnderflowException
                    | IndexOutOfBoundsException
                    | IllegalArgumentException
                    | ArithmeticException
                    | DataFormatException e) {
                throw new LanelightException("the EXR file is damaged or cut short, in block " + index, e);
            }
        });
        return reader.pixels;
    }

    /** Reads one block, and returns the area that it fills. The blocks are numbered row by row, the full-size level first. */
    private Region readBlock(int index, int left, int top) throws DataFormatException {
        Region area = new Region(
                left, top, Math.min(blockWidth, pixels.width() - left), Math.min(blockHeight, pixels.height() - top));
        // A block starts with its line's number, or with the four coordinates of its tile, and then its length.
        int start = Math.toIntExact(file.getLong(header.end + 8 * index)) + (header.tile == null ? 4 : 16);
        ByteBuffer data = file.slice(start + 4, file.getInt(start)).order(ByteOrder.LITTLE_ENDIAN);
        float[][] planes = new DwaBlock(header.channels, area.width(), area.height()).decode(data);
        int[] channels = header.rgbaChannels();
        for (int c = 0; c < 4 && channels[c] >= 0; c++) {
            float[] plane = planes[channels[c]];
            for (int i = 0; i < plane.length; i++) {
                pixels.rgba()[4 * ((top + i / area.width()) * pixels.width() + left + i % area.width()) + c] = plane[i];
            }
        }
        return area;
    }
}
