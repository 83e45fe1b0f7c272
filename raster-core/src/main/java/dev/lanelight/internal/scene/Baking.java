package dev.lanelight.internal.scene;

import org.jspecify.annotations.Nullable;

/**
 * How an object takes part in baked lighting.
 *
 * @param density multiplies its texels along a metre
 * @param image a lightmap that was made elsewhere
 * @param place where a bake's lightmap holds it, once one is attached
 */
public record Baking(boolean movable, double density, Sky.@Nullable Panorama image, Bake.@Nullable Place place) {
    public static final Baking USUAL = new Baking(false, 1, null, null);
    public static final Baking MOVABLE = new Baking(true, 1, null, null);

    public Baking at(Bake.Place other) {
        return new Baking(movable, density, image, other);
    }
}
