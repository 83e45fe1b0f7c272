package dev.lanelight.internal.shading;

import dev.lanelight.internal.device.ShadingRate;
import dev.lanelight.internal.scene.Bake;
import dev.lanelight.internal.scene.mesh.DistanceField;

/**
 * The numbers on which Java and the built-in shaders must agree. A shader gets them as macros that start with {@code HOST_}, by
 * including {@link #PATH}. That file is generated here, and the prefix keeps its macros apart from users' own.
 */
public final class HostConstants {
    static final String PATH = "Generated/HostConstants.hlsl";

    /** The baker's code for a ray that hits nothing. */
    public static final int RAY_SKY = -1;

    /** The baker's code for a ray that hits a back face which can only be seen from inside a solid. It is left out of averages. */
    public static final int RAY_INSIDE = -3;

    /** The side of the ground's occlusion texture. */
    public static final int GROUND_TEXELS = 384;

    /** The most times that a picture is halved for a blur. */
    public static final int PYRAMID_MAX_LEVEL = 7;

    /** The number of depth slices in the volumetric fog's grid. They are summed in two passes of eight. */
    public static final int FOG_SLICES = 64;

    /** The number of cells along each side of the translucency lighting volume. */
    public static final int VOLUME_SIDE = 32;

    /** The number of bricks of light probes in one column of their texture. */
    public static final int BRICKS_DOWN = 256;

    /** The side to which the image of a rect light is resampled. */
    public static final int SOURCE_TEXTURE_SIDE = 256;

    /** The width of an IES profile's table. Its texels are 0.25 degrees apart, and nearly all files' own angles fall on them. */
    public static final int IES_WIDTH = 721;

    /** The height of an IES profile's table, whose rows are 2.5 degrees apart. */
    public static final int IES_HEIGHT = 145;

    private HostConstants() {}

    static String asHlsl() {
        return "#pragma once\n" + define("RAY_SKY", RAY_SKY) + define("RAY_INSIDE", RAY_INSIDE)
                + define("GROUND_TEXELS", GROUND_TEXELS) + define("PYRAMID_MAX_LEVEL", PYRAMID_MAX_LEVEL)
                + define("FOG_SLICES", FOG_SLICES) + define("RATE_ONE", ShadingRate.ONE.ordinal())
                + define("RATE_THREE", ShadingRate.THREE.ordinal()) + define("RATE_FIVE", ShadingRate.FIVE.ordinal())
                + define("RATE_NINE", ShadingRate.NINE.ordinal()) + define("VOLUME_SIDE", VOLUME_SIDE)
                + define("BRICKS_DOWN", BRICKS_DOWN) + define("SOURCE_TEXTURE_SIDE", SOURCE_TEXTURE_SIDE)
                + define("IES_WIDTH", IES_WIDTH) + define("IES_HEIGHT", IES_HEIGHT)
                + define("FIELD_MARGIN", DistanceField.MARGIN) + define("PAGE_CONTENT", Bake.PAGE_CONTENT)
                + define("BRICK_SIDE", Bake.Probes.SIDE);
    }

    private static String define(String name, int value) {
        return "#define HOST_" + name + " " + value + "\n";
    }
}
