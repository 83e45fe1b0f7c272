package dev.lanelight.internal.scene;

import dev.lanelight.internal.scene.environment.Sky;
import org.jspecify.annotations.Nullable;

/**
 * How one object takes part in baked lighting.
 *
 * @param density the factor on the object's number of lightmap texels per metre
 * @param image a lightmap that another tool made, or null
 * @param place the object's rectangle in the attached bake's lightmap, or null if it has none
 */
public record ObjectBakeOptions(
        boolean movable, double density, Sky.@Nullable Panorama image, Bake.@Nullable Place place) {
    public static final ObjectBakeOptions USUAL = new ObjectBakeOptions(false, 1, null, null);
    public static final ObjectBakeOptions MOVABLE = new ObjectBakeOptions(true, 1, null, null);

    public ObjectBakeOptions asMovable() {
        return new ObjectBakeOptions(true, density, image, null);
    }

    public ObjectBakeOptions at(Bake.@Nullable Place other) {
        return new ObjectBakeOptions(movable, density, image, other);
    }
}
