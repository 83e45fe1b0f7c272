package dev.lanelight.internal.materials;

import static java.util.Objects.requireNonNull;

import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.load.LoadContext;
import dev.lanelight.internal.scene.material.MaterialData;
import dev.lanelight.internal.texture.Sampler;
import dev.lanelight.internal.texture.TexelFormat;
import java.nio.file.Path;
import java.util.List;

/** Reads the textures that the materials of a scene file refer to. */
public record Textures(LoadContext loading, InputFiles files) {
    /** How the bytes of an image stand for its values. */
    public enum ColorSpace {
        SRGB,
        LINEAR
    }

    /** Returns a reader for the files that a user's own command names, which may lie anywhere under the root that holds {@code place}. */
    public static Textures anywhere(Path place) {
        InputFiles files = new InputFiles(requireNonNull(place.toAbsolutePath().getRoot()));
        return new Textures(new LoadContext(files, null, null), files);
    }

    /** Reads a texture reference, which is a path or an object with a {@code file} and sampler settings. */
    public MaterialData.TextureUse read(Json source, TexelFormat usual) {
        if (source.isBuilt(ImageTexture.class)) {
            return source.built(ImageTexture.class).use(usual);
        }
        Json name = source.isString() ? source : source.get("file");
        TexelFormat format = usual;
        Sampler sampler = Sampler.REPEAT;
        if (!source.isString()) {
            source.allowOnly(List.of("file", "colorSpace", "wrap", "filter"));
            format = source.get("colorSpace").choice(usual == TexelFormat.SRGB8 ? ColorSpace.SRGB : ColorSpace.LINEAR)
                            == ColorSpace.SRGB
                    ? TexelFormat.SRGB8
                    : TexelFormat.UNORM8;
            Sampler.Wrap wrap = source.get("wrap").choice(Sampler.Wrap.REPEAT);
            sampler = new Sampler(
                    source.get("filter").choice(Sampler.Filter.LINEAR),
                    Sampler.Filter.LINEAR,
                    Sampler.MipFilter.LINEAR,
                    wrap,
                    wrap);
        }
        Path file = resolve(name);
        return new MaterialData.TextureUse(
                loading.texture(file, format, name, () -> InputFiles.read(file)),
                sampler,
                0,
                MaterialData.UvTransform.IDENTITY);
    }

    public Path resolve(Json name) {
        return name.explain(() -> files.resolve(name.file(), name.string()));
    }
}
