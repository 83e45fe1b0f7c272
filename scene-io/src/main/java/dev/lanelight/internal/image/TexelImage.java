package dev.lanelight.internal.image;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.texture.Srgb;
import dev.lanelight.internal.texture.TexelFormat;
import dev.lanelight.internal.texture.TextureData;
import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** An image with all the precision of its file: its texels' bytes, slice by slice and row by row from the top. */
public record TexelImage(int width, int height, int depth, DxgiFormat format, byte[] bytes) {
    public static final DxgiFormat FLOATS = DxgiFormat.parse("R32G32B32A32_FLOAT");
    public static final DxgiFormat ARGB = DxgiFormat.parse("B8G8R8A8_UNORM");
    private static final DxgiFormat SHORTS = DxgiFormat.parse("R16G16B16A16_UNORM");
    private static final int PNG_BIT_DEPTH_AT = 24;

    /** Returns the mip levels of an image file, largest first. Only a DDS file has several. */
    public static List<TexelImage> readLevels(byte[] file) {
        if (DdsReader.recognises(file)) {
            return DdsReader.read(file);
        }
        if (ExrReader.recognises(file)) {
            ExrReader.Pixels pixels = ExrReader.read(file);
            return List.of(ofFloats(pixels.width(), pixels.height(), 1, pixels.rgba()));
        }
        boolean isDeepPng =
                file.length > PNG_BIT_DEPTH_AT && file[0] == (byte) 0x89 && file[PNG_BIT_DEPTH_AT] == Short.SIZE;
        // The usual reader checks the file first, so that a damaged one gets its message.
        TexelImage usual = of(TextureReader.read(file, TexelFormat.UNORM8));
        return List.of(isDeepPng ? deepPng(file) : usual);
    }

    /** Returns the largest level of an image file. */
    public static TexelImage read(Path file) {
        byte[] bytes = InputFiles.read(file);
        try {
            return readLevels(bytes).getFirst();
        } catch (LanelightException e) {
            throw new LanelightException(file + ": " + e.getMessage(), e);
        }
    }

    public static TexelImage ofFloats(int width, int height, int depth, float[] rgba) {
        ByteBuffer bytes = ByteBuffer.allocate(Math.multiplyExact(Float.BYTES, rgba.length))
                .order(ByteOrder.LITTLE_ENDIAN);
        bytes.asFloatBuffer().put(rgba);
        return new TexelImage(width, height, depth, FLOATS, bytes.array());
    }

    /** Returns the first level of an 8-bit 2D texture. */
    public static TexelImage of(TextureData texture) {
        ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * texture.width(0) * texture.height(0))
                .order(ByteOrder.LITTLE_ENDIAN);
        IntBuffer words = bytes.asIntBuffer();
        for (int y = 0; y < texture.height(0); y++) {
            words.put(texture.words, texture.index(0, 0, y, 0), texture.width(0));
        }
        return new TexelImage(texture.width(0), texture.height(0), 1, ARGB, bytes.array());
    }

    private static TexelImage deepPng(byte[] file) {
        Raster raster;
        try {
            raster = ImageIO.read(new MemoryCacheImageInputStream(new ByteArrayInputStream(file)))
                    .getRaster();
        } catch (IOException e) {
            throw new LanelightException("the image is damaged: " + e.getMessage(), e);
        }
        int bands = raster.getNumBands();
        int[] samples = new int[bands];
        ByteBuffer bytes = ByteBuffer.allocate(
                        Math.multiplyExact(SHORTS.bytes() * raster.getWidth(), raster.getHeight()))
                .order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; bytes.hasRemaining(); i++) {
            raster.getPixel(i % raster.getWidth(), i / raster.getWidth(), samples);
            for (int channel = 0; channel < 3; channel++) {
                bytes.putShort((short) samples[bands < 3 ? 0 : channel]);
            }
            bytes.putShort((short) (bands % 2 == 0 ? samples[bands - 1] : -1));
        }
        return new TexelImage(raster.getWidth(), raster.getHeight(), 1, SHORTS, bytes.array());
    }

    /** Returns images of one size and format as the slices of one. */
    public static TexelImage stack(List<TexelImage> slices) {
        TexelImage first = slices.getFirst();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (TexelImage slice : slices) {
            if (slice.width != first.width || slice.height != first.height || !slice.format.equals(first.format)) {
                throw new LanelightException("the images of one texture must be of one size and kind");
            }
            bytes.writeBytes(slice.bytes);
        }
        return new TexelImage(
                first.width,
                first.height,
                slices.stream().mapToInt(TexelImage::depth).sum(),
                first.format,
                bytes.toByteArray());
    }

    /** Returns this image in another format. Normalised channels become their codes in a format of integers. */
    public TexelImage in(DxgiFormat other) {
        if (other.isInteger() ? format.encoding() == DxgiFormat.Encoding.FLOAT : format.isInteger()) {
            throw new LanelightException("texels of " + format + " cannot fill a texture of " + other);
        }
        return other.equals(format)
                ? this
                : new TexelImage(
                        width,
                        height,
                        depth,
                        other,
                        other.encode((other.isInteger() ? format.asCodes() : format).decode(bytes, 4), 4));
    }

    /** Returns this image with its colours decoded from sRGB, unless it holds floats or integers. */
    public TexelImage decodedFromSrgb() {
        if (format.encoding() != DxgiFormat.Encoding.UNORM) {
            return this;
        }
        float[] values = rgba();
        for (int i = 0; i < values.length; i++) {
            values[i] = i % 4 == 3 ? values[i] : (float) Srgb.exactly(values[i]);
        }
        return ofFloats(width, height, depth, values);
    }

    /** Returns four floats for each texel. An integer becomes the float that is nearest to it. */
    public float[] rgba() {
        int[] words = format.decode(bytes, 4);
        float[] values = new float[words.length];
        for (int i = 0; i < words.length; i++) {
            values[i] = switch (format.encoding()) {
                case UINT -> (float) Integer.toUnsignedLong(words[i]);
                case SINT -> (float) words[i];
                default -> Float.intBitsToFloat(words[i]);
            };
        }
        return values;
    }

    /** Returns the slices one below the other, with no encoding. In the 8-bit pixels, an integer stands for that code. */
    public Picture picture() {
        float[] v = rgba();
        float scale = format.isInteger() ? 1 / 255f : 1;
        boolean isGrey = format.channels().equals("R");
        int step = isGrey ? 0 : 1;
        int[] argb = new int[v.length / 4];
        Arrays.setAll(
                argb,
                i -> TexelFormat.UNORM8.encode(
                        scale * v[4 * i],
                        scale * v[4 * i + step],
                        scale * v[4 * i + 2 * step],
                        format.bitsOf(3) == 0 ? 1 : scale * v[4 * i + 3]));
        return new Picture(width, height * depth, argb, v);
    }
}
