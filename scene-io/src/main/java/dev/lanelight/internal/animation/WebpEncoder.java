package dev.lanelight.internal.animation;

import dev.lanelight.internal.image.WebpWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;

/** Writes a looping WebP animation. libwebp compresses each frame as a still picture, whose chunks are then wrapped as RFC 9649 describes. */
final class WebpEncoder implements Encoder {
    private static final int RIFF_HEADER = 12;
    private static final int CHUNK_HEADER = 8;
    private static final int HAS_ALPHA_AND_ANIMATION = 0x12;

    /** A frame with this flag replaces the one before it, and is not blended over it. */
    private static final int REPLACES = 2;

    private static final long LARGEST_FILE = 0xffff_fff6L;

    private final RandomAccessFile file;
    private final int width;
    private final int height;
    private final double fps;

    WebpEncoder(Path path, int width, int height, double fps) throws IOException {
        this.width = width;
        this.height = height;
        this.fps = fps;
        file = new RandomAccessFile(path.toFile(), "rw");
        file.write("RIFF....WEBP".getBytes(StandardCharsets.US_ASCII));
        chunk("VP8X", bytes(HAS_ALPHA_AND_ANIMATION, 4), bytes(width - 1, 3), bytes(height - 1, 3));
        // The background is transparent, and a loop count of 0 means for ever.
        chunk("ANIM", bytes(0, 4), bytes(0, 2));
    }

    private static byte[] bytes(long value, int count) {
        return Arrays.copyOf(
                ByteBuffer.allocate(Long.BYTES)
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .putLong(value)
                        .array(),
                count);
    }

    private void chunk(String name, byte[]... parts) throws IOException {
        file.write(name.getBytes(StandardCharsets.US_ASCII));
        file.write(bytes(Stream.of(parts).mapToInt(part -> part.length).sum(), 4));
        for (byte[] part : parts) {
            file.write(part);
        }
    }

    @Override
    public void add(int[] argb, int index) throws IOException {
        ByteArrayOutputStream still = new ByteArrayOutputStream();
        WebpWriter.write(argb, width, height, false, still);
        byte[] bytes = still.toByteArray();
        // A still picture with alpha starts with a VP8X chunk of its own, which has ten bytes.
        int start = RIFF_HEADER
                + (new String(bytes, RIFF_HEADER, 4, StandardCharsets.US_ASCII).equals("VP8X") ? CHUNK_HEADER + 10 : 0);
        chunk(
                "ANMF",
                bytes(0, 6),
                bytes(width - 1, 3),
                bytes(height - 1, 3),
                bytes(Encoder.ticksOf(index, fps, 1000), 3),
                bytes(REPLACES, 1),
                Arrays.copyOfRange(bytes, start, bytes.length));
        if (file.length() > LARGEST_FILE) {
            throw new IOException("a WebP file holds at most 4 GB");
        }
    }

    @Override
    public void finish() throws IOException {
        file.seek(4);
        file.write(bytes(file.length() - CHUNK_HEADER, 4));
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
