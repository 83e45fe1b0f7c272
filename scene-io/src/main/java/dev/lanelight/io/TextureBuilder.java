package dev.lanelight.io;

import dev.lanelight.LanelightException;
import dev.lanelight.Texture;
import dev.lanelight.internal.image.TextureReader;
import dev.lanelight.internal.materials.ImageTexture;
import dev.lanelight.internal.support.Heap;
import dev.lanelight.internal.texture.Sampler;
import dev.lanelight.internal.texture.TexelFormat;
import dev.lanelight.internal.texture.TextureData;
import java.awt.image.BufferedImage;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Builds a {@link Texture} with 8 bits for each channel. The pixels are copied. */
public final class TextureBuilder {
    /** What a texture shows at coordinates outside 0 to 1. */
    public enum Wrap {
        /** The image repeats. */
        REPEAT,
        /** The edge's texels continue. */
        CLAMP,
        /** The image repeats, with every other copy mirrored. */
        MIRROR
    }

    private final TextureData pixels;
    private @Nullable TexelFormat format;
    private Sampler.Wrap wrap = Sampler.Wrap.REPEAT;
    private Sampler.Filter magnify = Sampler.Filter.LINEAR;

    private TextureBuilder(Supplier<TextureData> copy) {
        pixels = Heap.orExplain("the texture", "use a smaller one", copy);
    }

    /**
     * Starts a texture from an image.
     *
     * @param image the image
     * @return a new builder
     */
    public static TextureBuilder of(BufferedImage image) {
        return new TextureBuilder(() -> TextureReader.copyOf(image));
    }

    /**
     * Starts a texture from an array.
     *
     * @param width the width in texels
     * @param height the height in texels
     * @param argb one {@code 0xAARRGGBB} value for each texel, row by row from the top left, with straight alpha
     * @return a new builder
     * @throws LanelightException if the array's length is not the number of texels
     */
    public static TextureBuilder ofArgb(int width, int height, int[] argb) {
        if (argb.length != (long) width * height || width < 1 || height < 1) {
            throw new LanelightException(
                    "a texture of " + width + "x" + height + " cannot be made of " + argb.length + " pixels");
        }
        TextureReader.checkSize(width, height);
        return new TextureBuilder(() -> {
            TextureData texture = TextureData.plain(TexelFormat.UNORM8, width, height);
            System.arraycopy(argb, 0, texture.words, 0, argb.length);
            return texture.spaceRows();
        });
    }

    /**
     * Starts a texture from the bytes of an image file.
     *
     * @param file a PNG, JPEG, WebP, KTX2, TGA, TIFF, DDS, BMP or GIF file
     * @return a new builder
     * @throws LanelightException if the image cannot be decoded
     */
    public static TextureBuilder decode(byte[] file) {
        return new TextureBuilder(() -> TextureReader.read(file, TexelFormat.UNORM8));
    }

    /**
     * Says how the values are encoded. By default colour slots take them as sRGB, and other slots as linear.
     *
     * @param on true for sRGB, and false for linear
     * @return this builder
     */
    public TextureBuilder srgb(boolean on) {
        format = on ? TexelFormat.SRGB8 : TexelFormat.UNORM8;
        return this;
    }

    /**
     * Sets the wrap mode. The default is {@link Wrap#REPEAT}.
     *
     * @param mode the mode in both directions
     * @return this builder
     */
    public TextureBuilder wrap(Wrap mode) {
        wrap = Sampler.Wrap.valueOf(mode.name());
        return this;
    }

    /**
     * Shows magnified texels as sharp squares. By default they are interpolated.
     *
     * @param on whether to take the nearest texel
     * @return this builder
     */
    public TextureBuilder nearest(boolean on) {
        magnify = on ? Sampler.Filter.NEAREST : Sampler.Filter.LINEAR;
        return this;
    }

    /**
     * Builds the texture. The builder can be used again afterwards.
     *
     * @return the texture
     */
    public Texture build() {
        return new ImageTexture(
                pixels, format, new Sampler(magnify, Sampler.Filter.LINEAR, Sampler.MipFilter.LINEAR, wrap, wrap));
    }
}
