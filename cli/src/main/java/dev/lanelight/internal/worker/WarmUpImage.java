package dev.lanelight.internal.worker;

import dev.lanelight.internal.image.PngWriter;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.zip.DeflaterOutputStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** The kinds of image file that a worker practises on. Each takes its own path through the decoders. */
enum WarmUpImage {
    RGB_PNG("png"),
    RGBA_PNG("png"),
    SEQUENTIAL_JPEG("jpeg"),
    PROGRESSIVE_JPEG("jpeg");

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
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return file.toByteArray();
    }

    /**
     * Writes rows that take turns at PNG's filters, as those of real files do and those of ImageIO do not. A row without a
     * filter holds the picture, and the others add faint noise to what their filters predict.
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

    private static void writeJpeg(int progressiveMode, OutputStream file) throws IOException {
        BufferedImage image = new BufferedImage(SIDE, SIDE, BufferedImage.TYPE_INT_RGB);
        SplittableRandom random = new SplittableRandom(0);
        Arrays.setAll(
                ((DataBufferInt) image.getRaster().getDataBuffer()).getData(), i -> argb(i % SIDE, i / SIDE, random));
        ImageWriter writer = ImageIO.getImageWritersByFormatName("jpeg").next();
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(file)) {
            ImageWriteParam options = writer.getDefaultWriteParam();
            options.setProgressiveMode(progressiveMode);
            writer.setOutput(out);
            writer.write(null, new IIOImage(image, null, null), options);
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
