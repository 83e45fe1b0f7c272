package dev.lanelight.internal.image;

import dev.lanelight.internal.texture.TextureData;
import java.awt.Point;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.PixelInterleavedSampleModel;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;

/**
 * A raster that packs the RGB rows which the JDK's JPEG decoder hands it straight into a texture. That saves an image's
 * worth of memory and a slow copy, byte by byte, into the order of a {@link BufferedImage}.
 */
final class RowSink extends WritableRaster {
    private static final int BANDS = 3;

    private final TextureData texture;

    /** The raster's own buffer holds only one row, since nothing reads or writes it. */
    private RowSink(TextureData texture) {
        super(
                new PixelInterleavedSampleModel(
                        DataBuffer.TYPE_BYTE,
                        texture.width(0),
                        texture.height(0),
                        BANDS,
                        BANDS * texture.width(0),
                        new int[] {0, 1, 2}),
                new DataBufferByte(BANDS * texture.width(0)),
                new Point());
        this.texture = texture;
    }

    /** Returns an image for a decoder to write whole rows of RGB bytes to, which end up in the texture's first level. */
    static BufferedImage into(TextureData texture, ColorModel colors) {
        return new BufferedImage(colors, new RowSink(texture), false, null);
    }

    @Override
    public void setRect(int x, int y, Raster row) {
        pack(
                ((DataBufferByte) row.getDataBuffer()).getData(),
                0,
                row.getWidth(),
                texture.words,
                texture.index(0, x, y, 0));
    }

    /** Packs a run of RGB bytes as opaque {@code 0xAARRGGBB} words. */
    static void pack(byte[] rgb, int from, int count, int[] words, int to) {
        for (int x = 0; x < count; x++) {
            int at = from + BANDS * x;
            words[to + x] = 0xff000000 | (rgb[at] & 255) << 16 | (rgb[at + 1] & 255) << 8 | (rgb[at + 2] & 255);
        }
    }
}
