package dev.lanelight.internal.worker;

import dev.lanelight.internal.image.PngWriter;
import dev.lanelight.internal.image.WebpDecoder;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.zip.DeflaterOutputStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** The kinds of image file that a worker decodes while it warms up. Each takes its own path through the decoders. */
enum WarmUpImage {
    RGB_PNG("png"),
    RGBA_PNG("png"),
    SEQUENTIAL_JPEG("jpeg"),
    PROGRESSIVE_JPEG("jpeg"),
    WEBP("webp"),
    KTX2("ktx2");

    private static final int SIDE = 1024;
    private static final int PNG_FILTERS = 5;

    final String format;

    WarmUpImage(String format) {
        this.format = format;
    }

    byte[] toBytes() {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        try {
            switch (this) {
                case RGB_PNG -> writePng(PngWriter.RGB, 3, file);
                case RGBA_PNG -> writePng(PngWriter.RGBA, 4, file);
                case SEQUENTIAL_JPEG -> writeJpeg(ImageWriteParam.MODE_DISABLED, file);
                case PROGRESSIVE_JPEG -> writeJpeg(ImageWriteParam.MODE_DEFAULT, file);
                case WEBP -> writeWebp(file);
                case KTX2 -> writeKtx2(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return file.toByteArray();
    }

    /**
     * Writes a PNG whose rows use each of the format's filters in turn, as real files do and ImageIO's do not.
     * Unfiltered rows hold the picture, and the others add faint noise to what their filters predict.
     */
    private static void writePng(int colorType, int channels, OutputStream file) throws IOException {
        SplittableRandom random = new SplittableRandom(0);
        ByteArrayOutputStream compressed = new ByteArrayOutputStream();
        try (OutputStream rows = new DeflaterOutputStream(compressed)) {
            byte[] row = new byte[1 + SIDE * channels];
            for (int y = 0; y < SIDE; y++) {
                row[0] = (byte) (y % PNG_FILTERS);
                for (int x = 0; x < SIDE; x++) {
                    int rgba = row[0] == 0 ? Integer.rotateLeft(argb(x, y, random), 8) : random.nextInt() & 0x01010100;
                    for (int channel = 0; channel < channels; channel++) {
                        row[1 + x * channels + channel] = (byte) (rgba >> (24 - 8 * channel));
                    }
                }
                rows.write(row);
            }
        }
        PngWriter.writeCompressed(SIDE, SIDE, Byte.SIZE, colorType, compressed.toByteArray(), file);
    }

    private static BufferedImage picture() {
        BufferedImage image = new BufferedImage(SIDE, SIDE, BufferedImage.TYPE_INT_RGB);
        SplittableRandom random = new SplittableRandom(0);
        Arrays.setAll(
                ((DataBufferInt) image.getRaster().getDataBuffer()).getData(), i -> argb(i % SIDE, i / SIDE, random));
        return image;
    }

    private static void writeWebp(OutputStream file) throws IOException {
        if (WebpDecoder.nativeFault().isPresent() || !ImageIO.write(picture(), "webp", file)) {
            throw new IOException("libwebp does not load here");
        }
    }

    /**
     * Writes a KTX2 file of Basis UASTC blocks that each hold one colour. The transcoder is native code, so the JIT is
     * not involved, but loading it would delay the first request that has such an image.
     */
    private static void writeKtx2(OutputStream file) throws IOException {
        int descriptorStart = 104;
        int descriptorBytes = 44;
        int levelStart = 160;
        int levelBytes = SIDE * SIDE;
        ByteBuffer ktx = ByteBuffer.allocate(levelStart + levelBytes).order(ByteOrder.LITTLE_ENDIAN);
        ktx.put("\u00abKTX 20\u00bb\r\n\u001a\n".getBytes(StandardCharsets.ISO_8859_1));
        // The header says that there is one face of one level, with no Vulkan format and no supercompression.
        IntStream.of(0, 1, SIDE, SIDE, 0, 0, 1, 1, 0, descriptorStart, descriptorBytes)
                .forEach(ktx::putInt);
        ktx.position(descriptorStart - 3 * Long.BYTES)
                .putLong(levelStart)
                .putLong(levelBytes)
                .putLong(levelBytes);
        // The descriptor says that the colour model is UASTC (166), in blocks of 4x4 texels and 16 bytes.
        IntStream.of(descriptorBytes, 0, 40 << 16 | 2, 0x010100 | 166, 0x0303, 16, 0, 127 << 16, 0, 0, -1)
                .forEach(ktx::putInt);
        SplittableRandom random = new SplittableRandom(0);
        ktx.position(levelStart);
        for (int block = 0; ktx.hasRemaining(); block++) {
            int argb = argb(4 * block % SIDE, 4 * block / SIDE * 4, random);
            long abgr = Integer.toUnsignedLong(Integer.reverseBytes(Integer.rotateLeft(argb, Byte.SIZE)));
            // A block of one colour starts with the five bits of its mode, which the colour follows.
            ktx.putLong(abgr << 5 | 0x17).putLong(0);
        }
        file.write(ktx.array());
    }

    private static void writeJpeg(int progressiveMode, OutputStream file) throws IOException {
        ImageWriter writer = ImageIO.getImageWritersByFormatName("jpeg").next();
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(file)) {
            ImageWriteParam options = writer.getDefaultWriteParam();
            options.setProgressiveMode(progressiveMode);
            writer.setOutput(out);
            writer.write(null, new IIOImage(picture(), null, null), options);
        } finally {
            writer.dispose();
        }
    }

    /** Returns a pixel of a bluish picture with smooth and speckled squares, which serves as a colour and as a normal map. */
    private static int argb(int x, int y, SplittableRandom random) {
        int gradient = 0xff6060c0 + ((x * 64 / SIDE) << 16) + ((y * 64 / SIDE) << 8);
        return (x / 64 + y / 64) % 2 == 0 ? gradient : gradient ^ (random.nextInt() & 0x1f1f1f1f);
    }
}
