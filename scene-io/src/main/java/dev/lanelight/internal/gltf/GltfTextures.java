package dev.lanelight.internal.gltf;

import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.load.LoadContext;
import dev.lanelight.internal.texture.Sampler;
import dev.lanelight.internal.texture.Sampler.Filter;
import dev.lanelight.internal.texture.Sampler.MipFilter;
import dev.lanelight.internal.texture.Sampler.Wrap;
import dev.lanelight.internal.texture.TexelFormat;
import dev.lanelight.internal.texture.TextureData;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Reads a glTF file's textures, each of which is an image with a sampler. */
final class GltfTextures {
    /** A texture's index in the file, and the format in which a material reads it. */
    record Key(int index, TexelFormat format) {}

    record Sampled(Supplier<TextureData> image, Sampler sampler) {}

    private static final int NEAREST = 9728;
    private static final int LINEAR = 9729;
    private static final int NEAREST_MIPMAP_NEAREST = 9984;
    private static final int NEAREST_MIPMAP_LINEAR = 9986;
    private static final int LINEAR_MIPMAP_LINEAR = 9987;

    private final Document document;
    private final LoadContext loading;

    /** The textures that have been asked for. It holds none of the file's bytes, so an animation can keep it. */
    final Map<Key, Optional<Sampled>> known = new HashMap<>();

    GltfTextures(Document document, LoadContext loading) {
        this.document = document;
        this.loading = loading;
    }

    /** Returns the texture that an index refers to, or nothing, with a warning, if it has no image. */
    Optional<Sampled> get(Json index, TexelFormat format) {
        return known.computeIfAbsent(
                new Key(index.indexIn(document.root.get("textures")), format),
                _ -> read(document.get("textures", index), format));
    }

    private Optional<Sampled> read(Json texture, TexelFormat format) {
        // The core image is preferred to the WebP and KTX2 versions, because it needs no native codec.
        Optional<Json> source = Stream.of(
                        texture,
                        texture.get("extensions").get("EXT_texture_webp"),
                        texture.get("extensions").get("KHR_texture_basisu"),
                        texture.get("extensions").get("MSFT_texture_dds"))
                .map(owner -> owner.get("source"))
                .filter(Json::isPresent)
                .findFirst();
        if (source.isEmpty()) {
            loading.warn(texture.describe("it has no image that can be read, and is left out"));
            return Optional.empty();
        }
        Json image = document.get("images", source.get());
        return document.image(image)
                .map(bytes -> new Sampled(
                        loading.texture(image, format, image, bytes),
                        texture.has("sampler")
                                ? sampler(document.get("samplers", texture.get("sampler")))
                                : Sampler.REPEAT));
    }

    private static Sampler sampler(Json source) {
        int magnify = source.get("magFilter").integer(LINEAR, NEAREST, LINEAR_MIPMAP_LINEAR);
        int minify = source.get("minFilter").integer(LINEAR_MIPMAP_LINEAR, NEAREST, LINEAR_MIPMAP_LINEAR);
        MipFilter mips = minify < NEAREST_MIPMAP_NEAREST
                ? MipFilter.NONE
                : minify < NEAREST_MIPMAP_LINEAR ? MipFilter.NEAREST : MipFilter.LINEAR;
        return new Sampler(filter(magnify), filter(minify), mips, wrap(source.get("wrapS")), wrap(source.get("wrapT")));
    }

    /** Converts one of OpenGL's filter codes, in which the even numbers mean nearest-texel filtering. */
    private static Filter filter(int code) {
        return code % 2 == 0 ? Filter.NEAREST : Filter.LINEAR;
    }

    private static Wrap wrap(Json code) {
        return switch (code.integer(10497, 0, Integer.MAX_VALUE)) {
            case 10497 -> Wrap.REPEAT;
            case 33071 -> Wrap.CLAMP;
            case 33648 -> Wrap.MIRROR;
            default -> throw code.expected("10497, 33071 or 33648");
        };
    }
}
