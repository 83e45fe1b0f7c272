package dev.lanelight.internal.binding;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.image.DxgiFormat;
import dev.lanelight.internal.image.TexelImage;
import dev.lanelight.internal.ir.Resource.Shape;
import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.json.NumberArray;
import dev.lanelight.internal.materials.BufferValues;
import dev.lanelight.internal.materials.ImageTexture;
import dev.lanelight.internal.materials.Textures;
import dev.lanelight.internal.texture.IntegerTextures;
import dev.lanelight.internal.texture.Mipmaps;
import dev.lanelight.internal.texture.TexelFormat;
import dev.lanelight.internal.texture.TextureData;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Reads the textures of a lone shader. Each is an image file, a list of files for its slices, a file of bytes, or numbers in the JSON itself. */
final class BoundTextures {
    static final List<String> KEYS =
            List.of("file", "colorSpace", "width", "height", "depth", "format", "texels", "mips");
    private static final int MAX_DEPTH = 2048;

    private final Textures files;
    private final Shape shape;
    /** How numbers in the JSON are kept, which depends on the texture's declaration. */
    private final DxgiFormat.Encoding encoding;

    BoundTextures(Textures files, Shape shape, DxgiFormat.Encoding encoding) {
        this.files = files;
        this.shape = shape;
        this.encoding = encoding;
    }

    /** Returns the levels that a value gives, which are the first alone unless it lists mips or names a DDS file. */
    List<TexelImage> levels(Json source) {
        if (source.isBuilt(NumberArray.class)) {
            return List.of(ofArray(source));
        }
        if (!source.isObject()) {
            return images(source);
        }
        if (source.has("mips")) {
            if (source.get("mips").elements().isEmpty()) {
                throw source.get("mips").expected("some levels");
            }
            return source.get("mips").elements().stream()
                    .map(level -> levels(level).getFirst())
                    .toList();
        }
        if (source.has("file") && !source.has("width")) {
            return images(source.get("file"));
        }
        int width = source.get("width").integer(1, TextureData.MAX_SIDE);
        int height = source.get("height").integer(1, 1, TextureData.MAX_SIDE);
        int depth = source.get("depth").integer(1, 1, MAX_DEPTH);
        if (!source.has("file")) {
            Json texels = source.get("texels");
            TexelImage image = ofNumbers(
                    texels,
                    width,
                    height,
                    depth,
                    texels.isArray() ? texels.leaves().mapToDouble(Json::number).toArray() : texels.allNumbers());
            return List.of(source.has("format") ? texels.explain(() -> image.in(formatOf(source))) : image);
        }
        DxgiFormat format = formatOf(source);
        byte[] bytes =
                BufferValues.isBytes(source.get("file")) ? BufferValues.bytes(source.get("file"), files) : new byte[0];
        long length = (long) format.bytes() * width * height * depth;
        if (bytes.length != length) {
            throw source.get("file")
                    .error("expected the " + length + " bytes of " + width + "x" + height + "x" + depth + " texels of "
                            + format + ", found " + bytes.length);
        }
        return List.of(new TexelImage(width, height, depth, format, bytes));
    }

    static DxgiFormat formatOf(Json source) {
        return source.get("format")
                .explain(() -> DxgiFormat.parse(source.get("format").string()));
    }

    /** An array's axes are the slices, the rows, the columns and the channels. Those that a texture can do without may be left out. */
    private TexelImage ofArray(Json source) {
        NumberArray array = source.built(NumberArray.class);
        List<Integer> sides = array.shape()
                .subList(0, Math.min(array.shape().size(), shape == Shape.TEXTURE_2D ? 2 : 3))
                .reversed();
        if (sides.isEmpty() || sides.stream().anyMatch(side -> side < 1 || side > TextureData.MAX_SIDE)) {
            throw source.error("a texture cannot have the shape " + array.shape());
        }
        return ofNumbers(
                source,
                sides.getFirst(),
                sides.size() > 1 ? sides.get(1) : 1,
                sides.size() > 2 ? sides.get(2) : 1,
                array.values());
    }

    private TexelImage ofNumbers(Json place, int width, int height, int depth, double[] numbers) {
        long texels = (long) width * height * depth;
        if (numbers.length == 0 || numbers.length % texels != 0 || numbers.length > 4 * texels) {
            throw place.error("expected 1 to 4 numbers for each of " + texels + " texels, found " + numbers.length);
        }
        int channels = (int) (numbers.length / texels);
        DxgiFormat format = DxgiFormat.ofWords(channels, encoding);
        int[] words = DoubleStream.of(numbers)
                .mapToInt(number -> format.isInteger() ? (int) (long) number : Float.floatToIntBits((float) number))
                .toArray();
        return new TexelImage(width, height, depth, format, format.encode(words, channels));
    }

    private List<TexelImage> images(Json names) {
        List<List<TexelImage>> images = names.leaves().map(this::image).toList();
        if (images.isEmpty()) {
            throw names.expected("some images");
        }
        return IntStream.range(0, images.stream().mapToInt(List::size).min().orElseThrow())
                .mapToObj(level -> names.explain(() -> TexelImage.stack(
                        images.stream().map(image -> image.get(level)).toList())))
                .toList();
    }

    private List<TexelImage> image(Json name) {
        return name.isBuilt(ImageTexture.class)
                ? List.of(TexelImage.of(name.built(ImageTexture.class)
                        .use(TexelFormat.UNORM8)
                        .texture()
                        .get()))
                : name.explain(() -> TexelImage.readLevels(
                        name.isBuilt(byte[].class) ? name.built(byte[].class) : InputFiles.read(files.resolve(name))));
    }

    /** Returns whether the colours of a value are to be decoded from sRGB. */
    static boolean isSrgb(Json source) {
        Json first = (source.isObject() ? source.get("file") : source)
                .leaves()
                .findFirst()
                .orElse(source);
        TexelFormat asked = source.isObject()
                        && source.get("colorSpace").choice(Textures.ColorSpace.LINEAR) == Textures.ColorSpace.SRGB
                ? TexelFormat.SRGB8
                : TexelFormat.UNORM8;
        return (first.isBuilt(ImageTexture.class)
                        ? first.built(ImageTexture.class).use(asked).texture().get().format
                        : asked)
                == TexelFormat.SRGB8;
    }

    /** Returns the buffer that stands for a texture of integers. A normalised image gives its codes. */
    static int[] integers(TexelImage image) {
        if (image.format().encoding() == DxgiFormat.Encoding.FLOAT) {
            throw new LanelightException("a texture of integers needs an image of whole numbers, or \"texels\"");
        }
        return IntegerTextures.of(
                image.width(),
                image.height(),
                image.depth(),
                image.format().asCodes().decode(image.bytes(), 4));
    }

    /** Returns a texture of these levels, or of one level and mips that are made from it. */
    static TextureData texture(List<TexelImage> levels, Shape shape, boolean isSrgb) {
        TexelImage first = levels.getFirst();
        boolean isCube = shape == Shape.TEXTURE_CUBE;
        if ((shape == Shape.TEXTURE_2D && first.depth() > 1)
                || (isCube && (first.depth() != 6 || first.width() != first.height()))) {
            throw new LanelightException(
                    "a Texture2D needs one image, a TextureCube six square ones, and the others any number of one size and kind");
        }
        boolean isBytes = levels.stream()
                .map(TexelImage::format)
                .allMatch(format -> format.encoding() == DxgiFormat.Encoding.UNORM
                        && format.bits().stream().allMatch(bits -> bits == Byte.SIZE));
        TextureData texture = new TextureData(
                shape,
                !isBytes ? TexelFormat.RGBA32F : isSrgb ? TexelFormat.SRGB8 : TexelFormat.UNORM8,
                first.width(),
                first.height(),
                first.depth(),
                levels.size() > 1 ? levels.size() : Integer.MAX_VALUE);
        for (int level = 0; level < levels.size(); level++) {
            TexelImage image = levels.get(level);
            if (level >= texture.levels
                    || image.width() != texture.width(level)
                    || image.height() != texture.height(level)
                    || image.depth() != texture.slices(level)) {
                throw new LanelightException("mip level " + level + " is " + image.width() + "x" + image.height() + "x"
                        + image.depth() + ", which is not half of the level before it");
            }
            fill(texture, level, isSrgb && !isBytes ? image.decodedFromSrgb() : image);
        }
        return Mipmaps.generateBelow(texture, levels.size() - 1);
    }

    private static void fill(TextureData texture, int level, TexelImage image) {
        float[] all = image.rgba();
        float[] rgba = new float[4];
        int area = image.width() * image.height();
        for (int i = 0; i < area * texture.slices(level); i++) {
            System.arraycopy(all, 4 * i, rgba, 0, 4);
            int index = texture.index(level, i % image.width(), i % area / image.width(), i / area);
            if (texture.format != TexelFormat.RGBA32F) {
                texture.words[index] = TexelFormat.UNORM8.encode(rgba[0], rgba[1], rgba[2], rgba[3]);
            } else {
                texture.set(index, rgba);
            }
        }
    }
}
