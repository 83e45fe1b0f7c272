package dev.lanelight.internal.binding;

import static java.util.Objects.requireNonNull;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.image.DxgiFormat;
import dev.lanelight.internal.image.TexelImage;
import dev.lanelight.internal.ir.Kind;
import dev.lanelight.internal.ir.Layout;
import dev.lanelight.internal.ir.Resource;
import dev.lanelight.internal.ir.Resource.Shape;
import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.materials.BufferValues;
import dev.lanelight.internal.materials.Textures;
import dev.lanelight.internal.texture.TextureData;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes the memory of a writable resource from its value, which gives its first contents, its size or both. */
record StorageReader(Textures files) {
    private static final List<String> BUFFER_KEYS = List.of("size", "file", "elements", "format", "counter");
    private static final int MAX_WORDS = 1 << 28;

    /** Returns whether the value of a texture gives only its size. */
    static boolean isBlank(Json value) {
        return value.isObject() && Stream.of("file", "texels", "mips").noneMatch(value::has);
    }

    static DxgiFormat.Encoding encodingOf(Layout.Stored element) {
        return element.kinds().getFirst() == Kind.FLOAT
                ? DxgiFormat.Encoding.FLOAT
                : element.unsigned().get(0) ? DxgiFormat.Encoding.UINT : DxgiFormat.Encoding.SINT;
    }

    /** Returns how a declaration sees memory of a format, which is null if none was chosen. */
    static Storage.View viewOf(Resource resource, @Nullable DxgiFormat chosen) {
        Layout layout = resource.layout();
        Layout.Stored element = requireNonNull(layout.stored());
        if (layout.words() == 0) {
            throw new LanelightException("its elements are empty");
        }
        if (resource.shape() != Shape.WRITABLE_TEXELS && (chosen == null || !element.isTyped())) {
            return new Storage.View(layout, null);
        }
        DxgiFormat format = chosen != null ? chosen : DxgiFormat.ofWords(layout.words(), encodingOf(element));
        if (format.isInteger() == (element.kinds().getFirst() == Kind.FLOAT)) {
            throw new LanelightException("the format " + format + " does not fit '" + resource.declaredName()
                    + "', which holds " + (format.isInteger() ? "floats" : "integers"));
        }
        return new Storage.View(layout, format);
    }

    Storage read(Json value, Resource resource) {
        DxgiFormat format = value.isObject() && value.has("format") ? BoundTextures.formatOf(value) : null;
        Storage.View view = value.explain(() -> viewOf(resource, format));
        if (format != null && view.format() == null) {
            throw value.get("format").error("only a texture, a Buffer or an RWBuffer has a format");
        }
        return view.stored().axes() > 0 ? texture(value, view) : buffer(value, view);
    }

    private Storage buffer(Json value, Storage.View view) {
        if (value.isObject()) {
            value.allowOnly(BUFFER_KEYS);
        }
        Json keys = value.isObject() ? value : Json.absent(value.file());
        Json contents =
                value.isObject() ? value.get(value.has("file") ? "file" : "elements") : value.isNumber() ? keys : value;
        Json size = value.isNumber() ? value : keys.get("size");
        int elementWords = view.layout().words();
        int[] given = !contents.isPresent()
                ? new int[0]
                : view.format() == null
                        ? BufferValues.read(contents, view.layout(), files)
                        : view.decode(typedBytes(contents, view));
        int count = size.isPresent() || !contents.isPresent()
                ? size.integer(given.length / elementWords, MAX_WORDS / elementWords)
                : given.length / elementWords;
        return new Storage(
                view,
                Arrays.copyOf(given, count * elementWords),
                List.of(),
                keys.get("counter")
                        .integer(view.stored().isConsumed() ? given.length / elementWords : 0, 0, Integer.MAX_VALUE));
    }

    private byte[] typedBytes(Json contents, Storage.View view) {
        byte[] bytes = BufferValues.isBytes(contents)
                ? BufferValues.bytes(contents, files)
                : view.encode(BufferValues.read(contents, view.layout(), files));
        if (bytes.length % view.elementBytes() != 0) {
            throw contents.error("it has " + bytes.length + " bytes, which is not a multiple of an element's "
                    + view.elementBytes());
        }
        return bytes;
    }

    private Storage texture(Json value, Storage.View view) {
        if (value.isObject()) {
            value.allowOnly(BoundTextures.KEYS);
        }
        int channels = view.layout().words();
        if (isBlank(value)) {
            List<Integer> sides = Stream.of("width", "height", "depth")
                    .map(key -> key.equals("width")
                            ? value.get(key).integer(1, TextureData.MAX_SIDE)
                            : value.get(key).integer(1, 1, TextureData.MAX_SIDE))
                    .toList();
            long texels = (long) sides.get(0) * sides.get(1) * sides.get(2);
            if (texels * channels > MAX_WORDS) {
                throw value.error("a writable texture holds at most " + MAX_WORDS + " numbers");
            }
            return new Storage(view, view.decode(new byte[Math.toIntExact(texels * view.elementBytes())]), sides, 0);
        }
        if (value.isNumber()) {
            throw value.expected("an image, or an object with a \"width\" and a \"height\"");
        }
        DxgiFormat format = requireNonNull(view.format());
        TexelImage image = new BoundTextures(
                        files,
                        view.stored().axes() > 2 ? Shape.TEXTURE_3D : Shape.TEXTURE_2D,
                        encodingOf(view.stored()))
                .levels(value)
                .getFirst();
        byte[] bytes = value.explain(() -> (BoundTextures.isSrgb(value) ? image.decodedFromSrgb() : image)
                .in(format)
                .bytes());
        return new Storage(view, view.decode(bytes), List.of(image.width(), image.height(), image.depth()), 0);
    }

    /** Returns the constant buffer that {@link Resource#EXTENT} names. {@code Compute.hlsl} describes the codes of its channels. */
    static int[] extent(Storage storage, DxgiFormat format, int elements) {
        IntStream codes = IntStream.range(0, 4).map(channel -> {
            int bits = format.bitsOf(channel);
            return bits == 0
                    ? 6 << 8 | channel / 3
                    : bits == Integer.SIZE
                            ? 0
                            : switch (format.encoding()) {
                                case UNORM -> 1 << 8 | bits;
                                case SNORM -> 2 << 8 | bits;
                                case FLOAT -> bits == Short.SIZE ? 3 << 8 : 4 << 8 | (bits - 5);
                                case UINT, SINT -> 5 << 8 | bits;
                            };
        });
        return IntStream.concat(
                        storage.sides.isEmpty()
                                ? IntStream.of(elements, 1, 1)
                                : storage.sides.stream().mapToInt(Integer::intValue),
                        codes)
                .toArray();
    }
}
