package dev.lanelight.internal.image;

import dev.lanelight.internal.texture.TexelFormat;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.DataBufferInt;
import java.awt.image.DirectColorModel;
import java.awt.image.IndexColorModel;
import java.awt.image.PixelInterleavedSampleModel;
import java.awt.image.Raster;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Copies decoded images into {@code 0xAARRGGBB} words. It reads the stored samples, since {@code getRGB} would brighten grey images. */
public final class Rasters {
    private Rasters() {}

    /** Copies an image into rows that start {@code pitch} words apart.  */
    static void copy(BufferedImage image, int[] argb, int pitch) {
        if (image.getColorModel().getColorSpace().getType() == ColorSpace.TYPE_CMYK
                || image.getRaster().getTransferType() == DataBuffer.TYPE_FLOAT
                || (image.getColorModel() instanceof DirectColorModel colors && colors.getPixelSize() <= 16)) {
            copyUnusual(image, argb, pitch);
        } else {
            copyWholeNumbers(image, argb, pitch);
        }
    }

    /** Copies an image that has a palette, or whose samples are grey or RGB, with or without alpha, all of one size. */
    public static void copyWholeNumbers(BufferedImage image, int[] argb, int pitch) {
        int width = image.getWidth();
        Raster raster = image.getRaster();
        int bands = raster.getNumBands();
        int[] samples = new int[width * bands];
        boolean rgbBytes = hasRgbBytes(image);
        int[] palette = new int[0];
        if (image.getColorModel() instanceof IndexColorModel colors) {
            palette = IntStream.range(0, 1 << colors.getPixelSize())
                    .map(colors::getRGB)
                    .toArray();
        }
        for (int y = 0; y < image.getHeight(); y++) {
            if (rgbBytes && bands == 3) {
                RowSink.pack(bytesOf(raster), 3 * y * width, width, argb, y * pitch);
            } else if (rgbBytes) {
                packWithAlpha(bytesOf(raster), 4 * y * width, width, argb, y * pitch);
            } else if (image.getType() == BufferedImage.TYPE_INT_ARGB) {
                System.arraycopy(((DataBufferInt) raster.getDataBuffer()).getData(), y * width, argb, y * pitch, width);
            } else if (palette.length > 0) {
                lookUp(raster.getPixels(0, y, width, 1, samples), palette, argb, y * pitch);
            } else {
                packSamples(
                        raster.getPixels(0, y, width, 1, samples),
                        bands,
                        (1 << raster.getSampleModel().getSampleSize(0)) - 1,
                        argb,
                        y * pitch);
            }
        }
    }

    /** Copies CMYK, floats, or packed pixels whose channels have different sizes. CMYK is converted without its profile. */
    private static void copyUnusual(BufferedImage image, int[] argb, int pitch) {
        Raster raster = image.getRaster();
        int bands = raster.getNumBands();
        boolean cmyk = image.getColorModel().getColorSpace().getType() == ColorSpace.TYPE_CMYK;
        float[] largest = new float[bands];
        for (int band = 0; band < bands; band++) {
            largest[band] = raster.getTransferType() == DataBuffer.TYPE_FLOAT
                    ? 1
                    : (1L << raster.getSampleModel().getSampleSize(band)) - 1f;
        }
        float[] v = new float[bands];
        int step = bands < 3 ? 0 : 1;
        for (int i = 0; i < image.getWidth() * image.getHeight(); i++) {
            raster.getPixel(i % image.getWidth(), i / image.getWidth(), v);
            for (int band = 0; band < bands; band++) {
                v[band] /= largest[band];
            }
            float alpha = image.getColorModel().hasAlpha() ? v[bands - 1] : 1;
            argb[i / image.getWidth() * pitch + i % image.getWidth()] = cmyk
                    ? TexelFormat.UNORM8.encode(
                            (1 - v[0]) * (1 - v[3]), (1 - v[1]) * (1 - v[3]), (1 - v[2]) * (1 - v[3]), alpha)
                    : TexelFormat.UNORM8.encode(v[0], v[step], v[2 * step], alpha);
        }
    }

    /** Returns whether each pixel is three or four bytes in the order red, green, blue, alpha, with no gaps. */
    private static boolean hasRgbBytes(BufferedImage image) {
        return image.getSampleModel() instanceof PixelInterleavedSampleModel model
                && model.getDataType() == DataBuffer.TYPE_BYTE
                && model.getScanlineStride() == model.getNumBands() * image.getWidth()
                && (Arrays.equals(model.getBandOffsets(), new int[] {0, 1, 2})
                        || Arrays.equals(model.getBandOffsets(), new int[] {0, 1, 2, 3}));
    }

    private static byte[] bytesOf(Raster raster) {
        return ((DataBufferByte) raster.getDataBuffer()).getData();
    }

    static void packWithAlpha(byte[] rgba, int from, int count, int[] argb, int to) {
        for (int x = 0; x < count; x++) {
            int at = from + 4 * x;
            argb[to + x] =
                    rgba[at + 3] << 24 | (rgba[at] & 255) << 16 | (rgba[at + 1] & 255) << 8 | (rgba[at + 2] & 255);
        }
    }

    private static void lookUp(int[] indices, int[] palette, int[] argb, int to) {
        for (int x = 0; x < indices.length; x++) {
            argb[to + x] = palette[indices[x]];
        }
    }

    private static void packSamples(int[] samples, int bands, int largest, int[] argb, int to) {
        for (int i = 0; i < samples.length && largest != 255; i++) {
            samples[i] = (samples[i] * 255 + largest / 2) / largest;
        }
        int step = bands < 3 ? 0 : 1;
        for (int x = 0, at = 0; at < samples.length; x++, at += bands) {
            int alpha = bands % 2 == 0 ? samples[at + bands - 1] : 255;
            argb[to + x] = alpha << 24 | samples[at] << 16 | samples[at + step] << 8 | samples[at + 2 * step];
        }
    }
}
