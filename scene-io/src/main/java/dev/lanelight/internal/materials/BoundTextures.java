package dev.lanelight.internal.materials;

import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.image.ExrReader;
import dev.lanelight.internal.image.TextureReader;
import dev.lanelight.internal.ir.Resource.Shape;
import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.texture.IntegerTextures;
import dev.lanelight.internal.texture.Mipmaps;
import dev.lanelight.internal.texture.TexelFormat;
import dev.lanelight.internal.texture.TextureData;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Reads the textures of a lone shader. Each is an image file, a list of files for its slices, or numbers in the JSON itself. */
final class BoundTextures {
    private static final List<String> KEYS = List.of("file", "colorSpace", "width", "height", "depth", "texels");

    /** A texture whose texels are listed in the JSON. Each texel has the same number of channels. */
    private record Inline(int width, int height, int depth, double[] numbers) {
        static Inline of(Json source) {
            double[] numbers = CodeValues.leaves(source.get("texels"))
                    .mapToDouble(Json::number)
                    .toArray();
            Inline inline = new Inline(
                    source.get("width").integer(1, TextureData.MAX_SIDE),
                    source.get("height").integer(1, 1, TextureData.MAX_SIDE),
                    source.get("depth").integer(1, 1, 2048),
                    numbers);
            long texels = (long) inline.width * inline.height * inline.depth;
            if (numbers.length == 0 || numbers.length % texels != 0 || numbers.length > 4 * texels) {
                throw source.get("texels")
                        .error("expected 1 to 4 numbers for each of " + texels + " texels, found " + numbers.length);
            }
            return inline;
        }

        /** A missing channel is 0, or 1 if it is alpha. */
        double get(int texel, int channel) {
            int channels = numbers.length / (width * height * depth);
            return channel < channels ? numbers[texel * channels + channel] : channel == 3 ? 1 : 0;
        }
    }

    private BoundTextures() {}

    private static boolean isInline(Json source) {
        if (source.isObject()) {
            source.allowOnly(KEYS);
        }
        return source.isObject() && source.has("texels");
    }

    static int[] integers(Json source, Textures files) {
        if (!isInline(source)) {
            TextureData image = read(source, Shape.TEXTURE_2D_ARRAY, files);
            if (image.format == TexelFormat.RGBA32F) {
                throw source.error("a texture of integers needs an 8-bit image, or \"texels\"");
            }
            return IntegerTextures.ofBytes(image);
        }
        Inline inline = Inline.of(source);
        int[] words = IntegerTextures.empty(inline.width, inline.height, inline.depth);
        for (int i = 4; i < words.length; i++) {
            words[i] = (int) (long) inline.get(i / 4 - 1, i % 4);
        }
        return words;
    }

    static TextureData read(Json source, Shape shape, Textures files) {
        List<TextureData> slices = isInline(source) ? slices(Inline.of(source)) : images(source, files);
        TextureData first = slices.getFirst();
        int width = first.width(0);
        int height = first.height(0);
        if (slices.stream()
                        .anyMatch(slice ->
                                slice.width(0) != width || slice.height(0) != height || slice.format != first.format)
                || (shape == Shape.TEXTURE_2D && slices.size() > 1)
                || (shape == Shape.TEXTURE_CUBE && (slices.size() != 6 || width != height))) {
            throw source.error(
                    "a Texture2D needs one image, a TextureCube six square ones, and the others any number of one size and kind");
        }
        TextureData texture = new TextureData(shape, first.format, width, height, slices.size(), true);
        float[] rgba = new float[4];
        for (int slice = 0; slice < slices.size(); slice++) {
            for (int i = 0; i < width * height; i++) {
                slices.get(slice).get(slices.get(slice).index(0, i % width, i / width, 0), rgba);
                texture.set(texture.index(0, i % width, i / width, slice), rgba);
            }
        }
        return Mipmaps.generate(texture);
    }

    private static List<TextureData> slices(Inline inline) {
        int area = inline.width * inline.height;
        return IntStream.range(0, inline.depth)
                .mapToObj(slice -> floats(inline.width, inline.height, i -> inline.get(slice * area + i / 4, i % 4)))
                .toList();
    }

    private static TextureData floats(int width, int height, IntToDoubleFunction components) {
        TextureData texture = TextureData.plain(TexelFormat.RGBA32F, width, height);
        float[] rgba = new float[4];
        for (int i = 0; i < width * height; i++) {
            for (int channel = 0; channel < 4; channel++) {
                rgba[channel] = (float) components.applyAsDouble(4 * i + channel);
            }
            texture.set(texture.index(0, i % width, i / width, 0), rgba);
        }
        return texture;
    }

    private static List<TextureData> images(Json source, Textures files) {
        Json names = source.isObject() ? source.get("file") : source;
        boolean srgb = source.isObject()
                && source.get("colorSpace").choice(Textures.ColorSpace.LINEAR) == Textures.ColorSpace.SRGB;
        TexelFormat format = srgb ? TexelFormat.SRGB8 : TexelFormat.UNORM8;
        if (names.isArray() && names.elements().isEmpty()) {
            throw names.expected("some images");
        }
        return CodeValues.leaves(names)
                .map(name -> name.isBuilt(ImageTexture.class)
                        ? name.built(ImageTexture.class).use(format).texture().get()
                        : name.explain(() -> image(files.resolve(name), format)))
                .toList();
    }

    private static TextureData image(Path file, TexelFormat format) {
        byte[] bytes = InputFiles.read(file);
        if (!ExrReader.recognises(bytes)) {
            return TextureReader.read(bytes, format);
        }
        ExrReader.Pixels pixels = ExrReader.read(bytes);
        return floats(pixels.width(), pixels.height(), i -> pixels.rgba()[i]);
    }
}
