package dev.lanelight.internal.image;

import dev.lanelight.Aov;
import dev.lanelight.Frame;
import dev.lanelight.LanelightException;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.texture.TexelFormat;
import dev.lanelight.internal.texture.TextureData;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An image as 8-bit ARGB pixels, and also as linear RGBA floats if its source has those. */
public record Picture(int width, int height, int[] argb, float @Nullable [] linear) {
    /** Makes a picture from linear RGBA values. Its 8-bit pixels are those values clamped to 1 and encoded as sRGB. */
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
            TextureData image = TextureReader.decode(bytes, TexelFormat.UNORM8);
            int width = image.width(0);
            int[] argb = new int[width * image.height(0)];
            for (int y = 0; y < image.height(0); y++) {
                System.arraycopy(image.words, image.index(0, 0, y, 0), argb, y * width, width);
            }
            return new Picture(width, image.height(0), argb, null);
        } catch (LanelightException e) {
            throw new LanelightException(file + ": " + e.getMessage(), e);
        }
    }

    public static Picture of(Frame frame, Aov aov) {
        return new Picture(
                frame.width(), frame.height(), frame.argb(aov), frame.hasLinear() ? frame.linear(aov) : null);
    }
}
