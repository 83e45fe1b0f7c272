package dev.lanelight.internal.image;

import dev.lanelight.internal.support.Parallel;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/** Writes PNG. Unlike ImageIO, it compresses strips of 8-bit rows on all cores, into one zlib stream. */
public final class PngWriter {
    /** These are PNG's numbers for its colour types. */
    public static final int GREY = 0;

    public static final int RGB = 2;
    public static final int RGBA = 6;

    private static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1a, '\n'};
    private static final int PIXELS_PER_STRIP = 1 << 16;

    /** The number of PNG's Sub filter. */
    private static final byte SUBTRACT_LEFT = 1;

    private PngWriter() {}

    public static void write(int[] argb, int width, int height, OutputStream out) throws IOException {
        int channels = isOpaque(argb) ? 3 : 4;
        int rows = Math.ceilDiv(PIXELS_PER_STRIP, width);
        int count = Math.ceilDiv(height, rows);
        ThreadLocal<PngStrip.Tokens> room =
                ThreadLocal.withInitial(() -> new PngStrip.Tokens(Math.min(rows, height) * width));
        List<PngStrip> strips = Parallel.map(
                count,
                i -> new PngStrip(
                        argb, width, i * rows, Math.min(height, (i + 1) * rows), channels, i == count - 1, room.get()));
        room.remove();
        writeHeader(width, height, 8, channels == 3 ? RGB : RGBA, out);
        // The one byte of this chunk is the rendering intent, which is perceptual.
        chunk("sRGB", new byte[] {0}, out);
        chunk("IDAT", new byte[] {0x78, 0x01}, out);
        long low = 1;
        long high = 0;
        for (PngStrip strip : strips) {
            chunk("IDAT", Arrays.copyOf(strip.bytes, strip.length), out);
            high = (high + strip.sumOfSums + strip.filteredLength * low) % PngStrip.ADLER_MODULUS;
            low = (low + strip.byteSum) % PngStrip.ADLER_MODULUS;
        }
        chunk("IDAT", ByteBuffer.allocate(4).putInt((int) (high << 16 | low)).array(), out);
        chunk("IEND", new byte[0], out);
    }

    /** Writes 16-bit grey from pixels that hold each value's high byte in red and its low byte in green. It has no colour space, since it is data. */
    public static void writeGrey16(int[] argb, int width, int height, OutputStream out) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (Deflater deflater = new Deflater(Deflater.BEST_SPEED);
                DeflaterOutputStream rows = new DeflaterOutputStream(packed, deflater)) {
            byte[] row = new byte[1 + 2 * width];
            row[0] = SUBTRACT_LEFT;
            for (int y = 0; y < height; y++) {
                int left = 0;
                for (int x = 0; x < width; x++) {
                    int pixel = argb[y * width + x];
                    row[1 + 2 * x] = (byte) ((pixel >> 16) - (left >> 16));
                    row[2 + 2 * x] = (byte) ((pixel >> 8) - (left >> 8));
                    left = pixel;
                }
                rows.write(row);
            }
        }
        writeCompressed(width, height, 16, GREY, packed.toByteArray(), out);
    }

    /** Writes a file around a zlib stream of filtered rows. */
    public static void writeCompressed(
            int width, int height, int bitDepth, int colorType, byte[] rows, OutputStream out) throws IOException {
        writeHeader(width, height, bitDepth, colorType, out);
        chunk("IDAT", rows, out);
        chunk("IEND", new byte[0], out);
    }

    private static void writeHeader(int width, int height, int bitDepth, int colorType, OutputStream out)
            throws IOException {
        out.write(SIGNATURE);
        chunk(
                "IHDR",
                ByteBuffer.allocate(13)
                        .putInt(width)
                        .putInt(height)
                        .put((byte) bitDepth)
                        .put((byte) colorType)
                        .array(),
                out);
    }

    public static boolean isOpaque(int[] argb) {
        int all = -1;
        for (int pixel : argb) {
            all &= pixel;
        }
        return all >>> 24 == 255;
    }

    private static void chunk(String type, byte[] data, OutputStream out) throws IOException {
        byte[] name = type.getBytes(StandardCharsets.US_ASCII);
        CRC32 crc = new CRC32();
        crc.update(name);
        crc.update(data);
        DataOutputStream numbers = new DataOutputStream(out);
        numbers.writeInt(data.length);
        numbers.write(name);
        numbers.write(data);
        numbers.writeInt((int) crc.getValue());
    }
}
