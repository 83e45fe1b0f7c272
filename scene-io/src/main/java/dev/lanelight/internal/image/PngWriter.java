package dev.lanelight.internal.image;

import dev.lanelight.internal.files.Parallel;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.zip.Adler32;
import java.util.zip.CRC32;
import java.util.zip.Deflater;

/** Writes 8-bit PNG. Unlike ImageIO, it compresses strips of rows on all cores, into one zlib stream. */
public final class PngWriter {
    private static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1a, '\n'};
    private static final int PIXELS_PER_STRIP = 1 << 18;
    private static final int ADLER_MODULUS = 65_521;
    private static final byte FILTER_UP = 2;

    private record Strip(byte[] deflated, long adler, int length) {}

    private PngWriter() {}

    public static void write(int[] argb, int width, int height, OutputStream out) throws IOException {
        int channels = isOpaque(argb) ? 3 : 4;
        int rows = Math.ceilDiv(PIXELS_PER_STRIP, width);
        int count = Math.ceilDiv(height, rows);
        List<Strip> strips = Parallel.map(
                count,
                i -> deflate(
                        filter(argb, width, i * rows, Math.min(height, (i + 1) * rows), channels), i == count - 1));
        out.write(SIGNATURE);
        chunk(
                "IHDR",
                ByteBuffer.allocate(13)
                        .putInt(width)
                        .putInt(height)
                        .put((byte) 8)
                        .put((byte) (channels == 3 ? 2 : 6))
                        .array(),
                out);
        chunk("IDAT", new byte[] {0x78, 0x5e}, out);
        long low = 1;
        long high = 0;
        for (Strip strip : strips) {
            chunk("IDAT", strip.deflated(), out);
            high = Math.floorMod(high + (strip.adler() >> 16) + strip.length() * (low - 1), ADLER_MODULUS);
            low = Math.floorMod(low + (strip.adler() & 0xffff) - 1, ADLER_MODULUS);
        }
        chunk("IDAT", ByteBuffer.allocate(4).putInt((int) (high << 16 | low)).array(), out);
        chunk("IEND", new byte[0], out);
    }

    private static boolean isOpaque(int[] argb) {
        int all = -1;
        for (int pixel : argb) {
            all &= pixel;
        }
        return all >>> 24 == 255;
    }

    private static byte[] filter(int[] argb, int width, int top, int bottom, int channels) {
        int stride = 1 + width * channels;
        byte[] bytes = new byte[(bottom - top) * stride];
        for (int y = top; y < bottom; y++) {
            filterRow(argb, width, y, channels, bytes, (y - top) * stride);
        }
        return bytes;
    }

    private static void filterRow(int[] argb, int width, int y, int channels, byte[] bytes, int start) {
        bytes[start] = FILTER_UP;
        for (int x = 0, at = start + 1; x < width; x++, at += channels) {
            int pixel = argb[y * width + x];
            int above = y == 0 ? 0 : argb[(y - 1) * width + x];
            bytes[at] = (byte) ((pixel >> 16) - (above >> 16));
            bytes[at + 1] = (byte) ((pixel >> 8) - (above >> 8));
            bytes[at + 2] = (byte) (pixel - above);
            if (channels == 4) {
                bytes[at + 3] = (byte) ((pixel >> 24) - (above >> 24));
            }
        }
    }

    private static Strip deflate(byte[] bytes, boolean last) {
        Adler32 adler = new Adler32();
        adler.update(bytes);
        try (Deflater deflater = new Deflater(3, true)) {
            deflater.setInput(bytes);
            if (last) {
                deflater.finish();
            }
            ByteArrayOutputStream deflated = new ByteArrayOutputStream();
            byte[] buffer = new byte[1 << 16];
            int length;
            do {
                length = deflater.deflate(buffer, 0, buffer.length, last ? Deflater.NO_FLUSH : Deflater.SYNC_FLUSH);
                deflated.write(buffer, 0, length);
            } while (last ? !deflater.finished() : length == buffer.length);
            return new Strip(deflated.toByteArray(), adler.getValue(), bytes.length);
        }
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
