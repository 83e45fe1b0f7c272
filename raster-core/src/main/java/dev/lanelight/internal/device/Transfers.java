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
 * @param skipped decides which pixels the plan leaves out, or is null if it computes them all. A plan that skips pixels
 *     either draws or loads its depth, and reads nothing back
 */
public record Transfers(
        Map<Target, TextureData> loaded,
        Map<Target, TextureData> stored,
        int x,
        int y,
        @Nullable SkippedDepths skipped) {
    public static final Transfers NONE = new Transfers(Map.of(), Map.of(), 0, 0);

    /** Makes the transfers of a plan that computes all its pixels. */
    public Transfers(Map<Target, TextureData> loaded, Map<Target, TextureData> stored, int x, int y) {
        this(loaded, stored, x, y, null);
    }

    public @Nullable TextureData texture(Target target) {
        return stored.getOrDefault(target, loaded.get(target));
    }
}
