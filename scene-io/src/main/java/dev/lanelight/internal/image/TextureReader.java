package dev.lanelight.internal.image;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.frame.Heap;
import dev.lanelight.internal.texture.Mipmaps;
import dev.lanelight.internal.texture.TexelFormat;
import dev.lanelight.internal.texture.Texture;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** Decodes images to their stored values, with no colour management. */
public final class TextureReader {
    /** Decoded, copied and with mip levels. */
    private static final long BYTES_PER_PIXEL = 10;
    /** Deflate packs at most about 1,032 bytes into one, and a byte holds at most 8 pixels. */
    private static final long MAX_PIXELS_PER_BYTE = 8300;

    private static final Map<String, String> SIGNATURES =
            Map.of("\u0089PNG", "png", "\u00ff\u00d8", "jpeg", "RIFF", "webp", "BM", "bmp", "GIF8", "gif");

    private TextureReader() {}

    public static Texture read(byte[] bytes, TexelFormat format) {
        if (KtxReader.recognises(bytes)) {
            return Mipmaps.generate(KtxReader.read(bytes, format).spaceRows());
        }
        BufferedImage image = decode(bytes);
        Texture texture = Texture.flat(format, image.getWidth(), image.getHeight());
        copy(image, texture.words);
        return Mipmaps.generate(texture.spaceRows());
    }

    static void checkSize(long width, long height) {
        if (width > Texture.MAX_SIDE || height > Texture.MAX_SIDE) {
            throw new LanelightException(
                    "the image is " + width + "x" + height + ", over the limit of " + Texture.MAX_SIDE + " a side");
        }
        if (BYTES_PER_PIXEL * width * height > Runtime.getRuntime().maxMemory()) {
            throw new LanelightException("the image is " + width + "x" + height + ", too large for " + Heap.describe());
        }
    }

    static BufferedImage decode(byte[] bytes) {
        String start = new String(bytes, 0, Math.min(bytes.length, 4), StandardCharsets.ISO_8859_1);
        String kind = SIGNATURES.entrySet().stream()
                .filter(entry -> start.startsWith(entry.getKey()))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElseThrow(() -> new LanelightException("the image is not PNG, JPEG, WebP, KTX2, BMP or GIF"));
        ImageReader reader = ImageIO.getImageReadersByFormatName(kind).next();
        try (ImageInputStream in = new MemoryCacheImageInputStream(new ByteArrayInputStream(bytes))) {
            reader.setInput(in, true, true);
            reader.addIIOReadWarningListener((source, warning) -> {
                if (warning.contains("Truncated")) {
                    throw new LanelightException("the image is cut short");
                }
            });
            checkSize(reader.getWidth(0), reader.getHeight(0));
            if (!kind.equals("webp")
                    && (long) reader.getWidth(0) * reader.getHeight(0) > MAX_PIXELS_PER_BYTE * bytes.length) {
                throw new LanelightException(
                        "the file is too short for an image of " + reader.getWidth(0) + "x" + reader.getHeight(0));
            }
            return reader.read(0);
        } catch (LanelightException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw new LanelightException("the image is damaged: " + e.getMessage(), e);
        } finally {
            reader.dispose();
        }
    }

    /** Reads samples from the raster: {@code getRGB} would brighten grey images. */
    static void copy(BufferedImage image, int[] argb) {
        int width = image.getWidth();
        Raster raster = image.getRaster();
        int bands = raster.getNumBands();
        int[] samples = new int[width * bands];
        for (int y = 0; y < image.getHeight(); y++) {
            if (image.getType() == BufferedImage.TYPE_3BYTE_BGR || image.getType() == BufferedImage.TYPE_4BYTE_ABGR) {
                copyReversedBytes(((DataBufferByte) raster.getDataBuffer()).getData(), bands, y * width, width, argb);
            } else if (image.getColorModel() instanceof IndexColorModel palette) {
                raster.getPixels(0, y, width, 1, samples);
                for (int x = 0; x < width; x++) {
                    argb[y * width + x] = palette.getRGB(samples[x]);
                }
            } else {
                copySamples(
                        raster.getPixels(0, y, width, 1, samples),
                        bands,
                        (1 << raster.getSampleModel().getSampleSize(0)) - 1,
                        y * width,
                        argb);
            }
        }
    }

    private static void copyReversedBytes(byte[] bytes, int bands, int start, int count, int[] argb) {
        for (int i = start; i < start + count; i++) {
            int blue = (i + 1) * bands - 3;
            argb[i] = (bands == 4 ? bytes[blue - 1] : -1) << 24
                    | (bytes[blue + 2] & 255) << 16
                    | (bytes[blue + 1] & 255) << 8
                    | (bytes[blue] & 255);
        }
    }

    private static void copySamples(int[] samples, int bands, int largest, int start, int[] argb) {
        for (int i = 0; i < samples.length; i++) {
            samples[i] = (samples[i] * 255 + largest / 2) / largest;
        }
        int step = bands < 3 ? 0 : 1;
        for (int at = 0; at < samples.length; at += bands) {
            int alpha = bands % 2 == 0 ? samples[at + bands - 1] : 255;
            argb[start + at / bands] =
                    alpha << 24 | samples[at] << 16 | samples[at + step] << 8 | samples[at + 2 * step];
        }
    }
}
