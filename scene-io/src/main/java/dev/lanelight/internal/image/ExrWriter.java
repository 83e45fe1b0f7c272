package dev.lanelight.internal.image;

import dev.lanelight.internal.support.Parallel;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.Deflater;

/**
 * Writes OpenEXR scan lines of 32-bit RGBA, with the format's lossless ZIP compression, on all cores.
 */
public final class ExrWriter {
    private static final int MAGIC = 20_000_630;
    private static final int FLOAT = 2;
    private static final int ZIP = 3;
    private static final int LINES_PER_BLOCK = 16;

    /** The low bits of floats are noise, so the slower levels of Deflate gain almost nothing. */
    private static final int DEFLATE_LEVEL = 1;

    /** One of the four interleaved components of a layer. */
    private record Channel(float[] rgba, int component) {}

    private ExrWriter() {}

    public static void write(float[] rgba, int width, int height, OutputStream out) throws IOException {
        write(Map.of("", rgba), width, height, out);
    }

    /** Writes RGBA layers, each under the prefix of its channels' names. */
    public static void write(Map<String, float[]> layers, int width, int height, OutputStream out) throws IOException {
        // The format wants the channels in the order of their names.
        Map<String, Channel> channels = new TreeMap<>();
        layers.forEach((prefix, rgba) -> {
            for (int i = 0; i < 4; i++) {
                channels.put(prefix + "RGBA".charAt(i), new Channel(rgba, i));
            }
        });
        ByteBuffer header = header(channels.keySet(), width, height);
        write(header, out);
        List<byte[]> blocks = Parallel.map(
                Math.ceilDiv(height, LINES_PER_BLOCK),
                i -> compress(lines(
                        channels.values(), width, i * LINES_PER_BLOCK, Math.min(height, (i + 1) * LINES_PER_BLOCK))));
        ByteBuffer offsets = littleEndian(8 * blocks.size());
        long offset = header.position() + (long) offsets.capacity();
        for (byte[] block : blocks) {
            offsets.putLong(offset);
            offset += 8 + block.length;
        }
        write(offsets, out);
        for (int i = 0; i < blocks.size(); i++) {
            write(littleEndian(8).putInt(i * LINES_PER_BLOCK).putInt(blocks.get(i).length), out);
            out.write(blocks.get(i));
        }
    }

    private static byte[] lines(Collection<Channel> channels, int width, int top, int bottom) {
        ByteBuffer lines = ByteBuffer.allocate(4 * channels.size() * width * (bottom - top))
                .order(ByteOrder.LITTLE_ENDIAN);
        for (int y = top; y < bottom; y++) {
            for (Channel channel : channels) {
                for (int x = 0; x < width; x++) {
                    lines.putFloat(channel.rgba()[4 * (y * width + x) + channel.component()]);
                }
            }
        }
        return lines.array();
    }

    /** Puts the even bytes before the odd ones, and deflates their differences. A block that would not shrink is stored as it is. */
    private static byte[] compress(byte[] raw) {
        byte[] filtered = new byte[raw.length];
        int half = raw.length / 2;
        for (int i = 0; i < half; i++) {
            filtered[i] = raw[2 * i];
            filtered[half + i] = raw[2 * i + 1];
        }
        for (int i = filtered.length - 1; i > 0; i--) {
            filtered[i] = (byte) (filtered[i] - filtered[i - 1] + 128);
        }
        try (Deflater deflater = new Deflater(DEFLATE_LEVEL)) {
            deflater.setInput(filtered);
            deflater.finish();
            byte[] packed = new byte[raw.length - 1];
            int length = 0;
            while (!deflater.finished() && length < packed.length) {
                length += deflater.deflate(packed, length, packed.length - length);
            }
            return deflater.finished() ? Arrays.copyOf(packed, length) : raw;
        }
    }

    private static void write(ByteBuffer buffer, OutputStream out) throws IOException {
        out.write(buffer.array(), buffer.arrayOffset(), buffer.position());
    }

    private static ByteBuffer header(Collection<String> channels, int width, int height) {
        int listBytes = channels.stream().mapToInt(name -> name.length() + 17).sum() + 1;
        ByteBuffer header = littleEndian(512 + listBytes).putInt(MAGIC).putInt(2);
        attribute(header, "channels", "chlist", listBytes);
        for (String name : channels) {
            text(header, name).putInt(FLOAT).putInt(0).putInt(1).putInt(1);
        }
        header.put((byte) 0);
        attribute(header, "compression", "compression", 1).put((byte) ZIP);
        for (String window : List.of("dataWindow", "displayWindow")) {
            attribute(header, window, "box2i", 16).putLong(0).putInt(width - 1).putInt(height - 1);
        }
        attribute(header, "lineOrder", "lineOrder", 1).put((byte) 0);
        attribute(header, "pixelAspectRatio", "float", 4).putFloat(1);
        attribute(header, "screenWindowCenter", "v2f", 8).putLong(0);
        attribute(header, "screenWindowWidth", "float", 4).putFloat(1);
        return header.put((byte) 0);
    }

    private static ByteBuffer attribute(ByteBuffer header, String name, String type, int size) {
        return text(text(header, name), type).putInt(size);
    }

    private static ByteBuffer text(ByteBuffer buffer, String text) {
        return buffer.put(text.getBytes(StandardCharsets.US_ASCII)).put((byte) 0);
    }

    private static ByteBuffer littleEndian(int size) {
        return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
    }
}
