package dev.lanelight.internal.materials;

import dev.lanelight.Texture;
import dev.lanelight.internal.scene.material.MaterialData;
import dev.lanelight.internal.texture.Mipmaps;
import dev.lanelight.internal.texture.Sampler;
import dev.lanelight.internal.texture.TexelFormat;
import dev.lanelight.internal.texture.TextureData;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A texture that a program made from pixels. Whether they are sRGB may depend on the slot that reads them, and so may
 * their mip levels, so those are made when a material first uses the texture.
 */
public final class ImageTexture implements Texture {
    private final TextureData pixels;
    private final @Nullable TexelFormat chosenFormat;
    private final Sampler sampler;
    private final Map<TexelFormat, MaterialData.TextureUse> uses = new EnumMap<>(TexelFormat.class);

    /** Only the first level of {@code pixels} is read. If the format is null, each material slot that uses the image chooses it. */
    public ImageTexture(TextureData pixels, @Nullable TexelFormat format, Sampler sampler) {
        this.pixels = pixels;
        this.chosenFormat = format;
        this.sampler = sampler;
    }

    public synchronized MaterialData.TextureUse use(TexelFormat usual) {
        return uses.computeIfAbsent(Objects.requireNonNullElse(chosenFormat, usual), format -> {
            TextureData texture = TextureData.flat(format, width(), height());
            System.arraycopy(pixels.words, 0, texture.words, 0, texture.pitch(0) * height());
            Mipmaps.generate(texture);
            return new MaterialData.TextureUse(() -> texture, sampler, 0, MaterialData.UvTransform.IDENTITY);
        });
    }

    @Override
    public int width() {
        return pixels.width(0);
    }

    @Override
    public int height() {
        return pixels.height(0);
    }
}
