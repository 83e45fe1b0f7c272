package dev.lanelight.internal.image;

import dev.lanelight.Aov;
import dev.lanelight.Frame;
import dev.lanelight.LanelightException;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.texture.TexelFormat;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Pixels in 8 bits, and as linear RGBA floats too if their source has those. */
public record Picture(int width, int height, int[] argb, float @Nullable [] linear) {
    /** The 8-bit form is the values clipped to 1, in sRGB. */
    public static Picture ofLinear(int width, int height, float[] v) {
        return new Picture(
                width,
                height,
                IntStream.range(0, width * height)
                        .map(i -> TexelFormat.SRGB8.encode(v[4 * i], v[4 * i + 1], v[4 * i + 2], v[4 * i + 3]))
                        .toArray(),
                v);
    }

    public static Picture read(Path file) {
        byte[] bytes = InputFiles.read(file);
        try {
            if (ExrReader.recognises(bytes)) {
                ExrReader.Pixels exr = ExrReader.read(bytes);
                return ofLinear(exr.width(), exr.height(), exr.rgba());
            }
            BufferedImage image = TextureReader.decode(bytes);
            int[] argb = new int[image.getWidth() * image.getHeight()];
            TextureReader.copy(image, argb);
            return new Picture(image.getWidth(), image.getHeight(), argb, null);
        } catch (LanelightException e) {
            throw new LanelightException(file + ": " + e.getMessage(), e);
        }
    }

    public static Picture of(Frame frame, Aov aov) {
        return new Picture(
                frame.width(), frame.height(), frame.argb(aov), frame.hasLinear() ? frame.linear(aov) : null);
    }
}
