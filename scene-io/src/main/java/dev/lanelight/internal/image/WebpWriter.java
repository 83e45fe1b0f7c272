package dev.lanelight.internal.image;

import com.luciad.imageio.webp.WebPImageWriterSpi;
import com.luciad.imageio.webp.WebPWriteParam;
import dev.lanelight.LanelightException;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Writes a WebP image with libwebp. */
public final class WebpWriter {
    private static final int LONGEST_SIDE = 16_383;
    private static final float QUALITY = 0.9f;

    private WebpWriter() {}

    /** Throws unless a picture of this size can be written. */
    public static void check(int width, int height) {
        if (Math.max(width, height) > LONGEST_SIDE) {
            throw new LanelightException("WebP holds at most " + LONGEST_SIDE + " pixels a side; use PNG");
        }
        WebpDecoder.nativeFault().ifPresent(fault -> {
            throw new LanelightException("WebP is written with libwebp, which does not load here: " + fault);
        });
    }

    /** The alpha is always lossless. */
    public static void write(int[] argb, int width, int height, boolean isLossless, OutputStream out)
            throws IOException {
        check(width, height);
        BufferedImage image = new BufferedImage(
                width, height, PngWriter.isOpaque(argb) ? BufferedImage.TYPE_INT_RGB : BufferedImage.TYPE_INT_ARGB);
        image.getRaster().setDataElements(0, 0, width, height, argb);
        ImageWriter writer = new WebPImageWriterSpi().createWriterInstance(null);
        try (MemoryCacheImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
            WebPWriteParam options = (WebPWriteParam) writer.getDefaultWriteParam();
            options.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
            options.setCompressionType(isLossless ? "Lossless" : "Lossy");
            options.setCompressionQuality(QUALITY);
            options.setExact(isLossless);
            writer.setOutput(stream);
            writer.write(null, new IIOImage(image, null, null), options);
        } finally {
            writer.dispose();
        }
    }
}
