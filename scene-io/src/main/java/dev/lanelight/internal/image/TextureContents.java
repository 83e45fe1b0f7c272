package dev.lanelight.internal.image;

import dev.lanelight.internal.texture.Mipmaps;
import dev.lanelight.internal.texture.TexelFormat;
import dev.lanelight.internal.texture.TextureData;
import java.util.Comparator;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out from its texels what an image is for, where a format does not say. The textures hold {@code 0xAARRGGBB} words. */
public final class TextureContents {
    /** A height map has no unit, so its whole range is taken to be this fraction of its width. */
    private static final double RELIEF = 0.01;

    private static final int SAMPLES_EACH_WAY = 256;

    private TextureContents() {}

    /** Returns an even sample of a texture's texels. */
    private static IntStream sample(TextureData image) {
        int across = Math.min(image.width(0), SAMPLES_EACH_WAY);
        int down = Math.min(image.height(0), SAMPLES_EACH_WAY);
        return IntStream.range(0, across * down)
                .map(i -> texel(image, i % across * image.width(0) / across, i / across * image.height(0) / down));
    }

    private static int texel(TextureData image, int x, int y) {
        return image.words[image.index(0, x, y, 0)];
    }

    public static boolean hasAlpha(TextureData image) {
        return sample(image).anyMatch(argb -> argb >>> 24 != 255);
    }

    public static boolean isClear(TextureData image) {
        return sample(image).allMatch(argb -> argb >>> 24 == 0);
    }

    /** Returns an image with metalness in blue and roughness in green, at the size of the larger one. A missing map is white. */
    public static TextureData packMetallicAndRoughness(
            @Nullable TextureData metallic, @Nullable TextureData roughness, boolean isGlossiness) {
        TextureData larger = Stream.of(metallic, roughness)
                .filter(Objects::nonNull)
                .max(Comparator.comparingInt(image -> image.width(0)))
                .orElseThrow();
        int width = larger.width(0);
        int height = larger.height(0);
        TextureData packed = TextureData.flat(TexelFormat.UNORM8, width, height);
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                int blue = metallic == null
                        ? 0xff
                        : texel(metallic, x * metallic.width(0) / width, y * metallic.height(0) / height) & 0xff;
                int green = roughness == null
                        ? 0xff
                        : green(roughness, x * roughness.width(0) / width, y * roughness.height(0) / height)
                                ^ (isGlossiness ? 0xff : 0);
                packed.words[packed.index(0, x, y, 0)] = 0xffff0000 | green << 8 | blue;
            }
        }
        return Mipmaps.generate(packed);
    }

    /** Returns the fraction of the texels in which red (channel 0) or alpha (channel 3) is between 10% and 90%. */
    public static double shareOfMidtones(TextureData image, int channel) {
        return sample(image)
                .map(argb -> argb >> (channel == 3 ? 24 : 16) & 255)
                .map(value -> value > 25 && value < 230 ? 1 : 0)
                .average()
                .orElse(0);
    }

    /** Returns whether most texels are unit vectors that point outwards, as those of a tangent-space normal map are. */
    public static boolean isNormalMap(TextureData image) {
        return sample(image)
                        .map(argb -> {
                            double x = (argb >> 16 & 255) / 127.5 - 1;
                            double y = (argb >> 8 & 255) / 127.5 - 1;
                            double z = (argb & 255) / 127.5 - 1;
                            // A light grey would pass as the unit vector (1, 1, 1) / sqrt(3), so z must clearly be the
                            // largest.
                            return z > Math.max(x, y) + 0.1 && Math.abs(x * x + y * y + z * z - 1) < 0.3 ? 1 : 0;
                        })
                        .average()
                        .orElse(0)
                > 0.5;
    }

    /** Returns the normal map of a height map that repeats, from the central differences of its green channel. */
    public static TextureData normalsFromHeights(TextureData heights) {
        int width = heights.width(0);
        int height = heights.height(0);
        double slopePerLevel = RELIEF * width / (2 * 255);
        TextureData normals = TextureData.flat(TexelFormat.UNORM8, width, height);
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                double right = slopePerLevel
                        * (green(heights, (x + width - 1) % width, y) - green(heights, (x + 1) % width, y));
                double up = slopePerLevel
                        * (green(heights, x, (y + 1) % height) - green(heights, x, (y + height - 1) % height));
                double half = 0.5 / Math.sqrt(right * right + up * up + 1);
                normals.words[normals.index(0, x, y, 0)] = TexelFormat.UNORM8.encode(
                        (float) (0.5 + right * half), (float) (0.5 + up * half), (float) (0.5 + half), 1);
            }
        }
        return Mipmaps.generate(normals);
    }

    private static int green(TextureData image, int x, int y) {
        return texel(image, x, y) >> 8 & 255;
    }
}
