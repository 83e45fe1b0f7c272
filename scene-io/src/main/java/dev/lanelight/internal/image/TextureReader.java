package dev.lanelight.internal.image;

import com.twelvemonkeys.imageio.plugins.dds.DDSImageReaderSpi;
import com.twelvemonkeys.imageio.plugins.tga.TGAImageReaderSpi;
import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import dev.lanelight.LanelightException;
import dev.lanelight.internal.image.jpeg.JpegSegments;
import dev.lanelight.internal.image.jpeg.ProgressiveJpeg;
import dev.lanelight.internal.support.Heap;
import dev.lanelight.internal.texture.Mipmaps;
import dev.lanelight.internal.texture.TexelFormat;
import dev.lanelight.internal.texture.TextureData;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.spi.ImageReaderSpi;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** Decodes images to their stored values. Colour profiles are ignored, as glTF asks. */
public final class TextureReader {
    /** The memory that one pixel needs while it is decoded, copied and given mip levels. */
    private static final long BYTES_PER_PIXEL = 10;
    /**
     * The most pixels that one byte of a file can hold: Deflate packs at most about 1,032 bytes into one, and a byte
     * holds at most 8 pixels.
     */
    private static final long MAX_PIXELS_PER_BYTE = 8300;

    private static final Map<String, String> SIGNATURES = Map.of(
            "\u0089PNG",
            "png",
            "\u00ff\u00d8",
            "jpeg",
            "RIFF",
            "webp",
            "BM",
            "bmp",
            "GIF8",
            "gif",
            "II*\0",
            "tiff",
            "MM\0*",
            "tiff",
            "DDS ",
            "dds");

    private TextureReader() {}

    /** Returns whether a file starts as one of the kinds of image that are read. */
    public static boolean recognises(byte[] start) {
        String signature = new String(start, 0, Math.min(start.length, 4), StandardCharsets.ISO_8859_1);
        return SIGNATURES.keySet().stream().anyMatch(signature::startsWith)
                || KtxReader.recognises(start)
                || ExrReader.recognises(start)
                || looksLikeTga(start);
    }

    public static TextureData read(byte[] bytes, TexelFormat format) {
        return ExrReader.recognises(bytes)
                ? fromLinear(ExrReader.read(bytes), format)
                : readWholeNumbers(GreyKeys.widened(bytes), format);
    }

    private static TextureData fromLinear(ExrReader.Pixels image, TexelFormat format) {
        checkSize(image.width(), image.height());
        return Mipmaps.generate(
                TextureData.flat(format, image.width(), image.height()).fill(0, image.rgba()));
    }

    /** Reads an image of any kind but EXR, as its decoder gives it. */
    public static TextureData readWholeNumbers(byte[] bytes, TexelFormat format) {
        return Mipmaps.generate(
                KtxReader.recognises(bytes) ? KtxReader.read(bytes, format).spaceRows() : decode(bytes, format));
    }

    /** Returns a texture without mip levels that holds an image's stored values. */
    public static TextureData copyOf(BufferedImage image) {
        checkSize(image.getWidth(), image.getHeight());
        TextureData texture = TextureData.plain(TexelFormat.UNORM8, image.getWidth(), image.getHeight());
        // Java's own conversion would take grey for linear light, but it alone handles premultiplied alpha and
        // subimages.
        if (image.getColorModel().getNumColorComponents() == 1 && !image.isAlphaPremultiplied()) {
            Rasters.copy(image, texture.words, texture.pitch(0));
        } else {
            image.getRGB(0, 0, image.getWidth(), image.getHeight(), texture.words, 0, texture.pitch(0));
        }
        return texture;
    }

    public static void checkSize(long width, long height) {
        if (width > TextureData.MAX_SIDE || height > TextureData.MAX_SIDE) {
            throw new LanelightException(
                    "the image is " + width + "x" + height + ", over the limit of " + TextureData.MAX_SIDE + " a side");
        }
        if (BYTES_PER_PIXEL * width * height > Runtime.getRuntime().maxMemory()) {
            throw new LanelightException("the image is " + width + "x" + height + ", too large for " + Heap.describe());
        }
    }

    /** Returns a texture of which only the first level is filled. */
    static TextureData decode(byte[] file, TexelFormat format) {
        return PlainPngReader.read(file, format).orElseGet(() -> decodeWithImageIo(file, format));
    }

    private static TextureData decodeWithImageIo(byte[] file, TexelFormat format) {
        String start = new String(file, 0, Math.min(file.length, 4), StandardCharsets.ISO_8859_1);
        String kind = SIGNATURES.entrySet().stream()
                .filter(entry -> start.startsWith(entry.getKey()))
                .map(Map.Entry::getValue)
                .findFirst()
                .or(() -> Optional.of("tga").filter(_ -> looksLikeTga(file)))
                .orElseThrow(() -> new LanelightException(
                        "the image is not PNG, JPEG, WebP, KTX2, TGA, TIFF, DDS, EXR, BMP or GIF"));
        byte[] bytes =
                switch (kind) {
                    case "jpeg" -> ProgressiveJpeg.toSequential(JpegSegments.withoutProfile(file));
                    case "dds" -> DdsHeader.plain(file).orElse(null);
                    default -> file;
                };
        if (bytes == null) {
            return DdsReader.readFirst(file, format);
        }
        ImageReader reader =
                switch (kind) {
                    case "webp" -> WebpDecoder.createReader();
                    case "tga" -> create(new TGAImageReaderSpi());
                    // The JDK's own reader refuses most compressed 16-bit and floating-point files.
                    case "tiff" -> create(new TIFFImageReaderSpi());
                    case "dds" -> create(new DDSImageReaderSpi());
                    default -> ImageIO.getImageReadersByFormatName(kind).next();
                };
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
            return readPixels(reader, kind, format);
        } catch (LanelightException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw new LanelightException("the image is damaged: " + e.getMessage(), e);
        } finally {
            reader.dispose();
        }
    }

    private static ImageReader create(ImageReaderSpi provider) {
        try {
            return provider.createReaderInstance();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** TGA has no signature, so this checks that the header's palette flag, image type and pixel size are possible ones. */
    private static boolean looksLikeTga(byte[] bytes) {
        return bytes.length > 18
                && (bytes[1] & ~1) == 0
                && Set.of(1, 2, 3, 9, 10, 11).contains((int) bytes[2])
                && Set.of(8, 15, 16, 24, 32).contains((int) bytes[16]);
    }

    private static TextureData readPixels(ImageReader reader, String kind, TexelFormat format) throws IOException {
        ImageReadParam options = reader.getDefaultReadParam();
        if (kind.equals("jpeg")) {
            ImageTypeSpecifier usual = reader.getImageTypes(0).next();
            if (usual.getBufferedImageType() == BufferedImage.TYPE_3BYTE_BGR) {
                TextureData texture = TextureData.flat(format, reader.getWidth(0), reader.getHeight(0));
                options.setDestination(RowSink.into(texture, usual.getColorModel()));
                reader.read(0, options);
                return texture;
            }
        } else if (kind.equals("png")) {
            // The decoder copies whole rows, which is much faster, if the destination has the file's own byte order.
            ImageTypeSpecifier stored = reader.getRawImageType(0);
            if (stored.getNumBands() == reader.getImageTypes(0).next().getNumBands()) {
                options.setDestination(stored.createBufferedImage(reader.getWidth(0), reader.getHeight(0)));
            }
        }
        BufferedImage image = reader.read(0, options);
        TextureData texture = TextureData.flat(format, image.getWidth(), image.getHeight());
        Rasters.copy(image, texture.words, texture.pitch(0));
        return texture;
    }
}
