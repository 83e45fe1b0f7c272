package dev.lanelight.internal.device;

import dev.lanelight.internal.texture.TextureData;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The targets that a plan loads from textures and stores to textures, so that later plans can continue from them or
 * read neighbouring pixels. The first pixel of the plan's region is the texel ({@code x}, {@code y}).
 *
 * @param loaded the targets that start as an earlier plan left them. A pixel shows a surface if its loaded depth is
 *     above 0
 */
public record Transfers(Map<Target, TextureData> loaded, Map<Target, TextureData> stored, int x, int y) {
    public static final Transfers NONE = new Transfers(Map.of(), Map.of(), 0, 0);

    public @Nullable TextureData texture(Target target) {
        return stored.getOrDefault(target, loaded.get(target));
    }
}
