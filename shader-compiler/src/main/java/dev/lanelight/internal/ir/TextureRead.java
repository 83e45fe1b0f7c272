package dev.lanelight.internal.ir;

import org.jspecify.annotations.Nullable;

/** One way of reading a texture. The sampler is null for the methods that do not filter. */
public record TextureRead(
        Method method, Resource texture, @Nullable Resource sampler) {
    /** Each method's operands; {@code n} is the number of coordinates that filtering spans. */
    public enum Method {
        /** Coordinates, n x-derivatives, n y-derivatives, bias. The derivatives are those of the coordinates. */
        SAMPLE,
        /** As {@link #SAMPLE}, with any derivatives. */
        SAMPLE_GRAD,
        /** Coordinates, level. */
        SAMPLE_LEVEL,
        /** Coordinates, 0. Gives the red of the four texels that filtering would read, anticlockwise from the bottom left. */
        GATHER,
        /** Coordinates, then x and y offsets in texels, which are constant floats. Otherwise as {@link #GATHER}. */
        GATHER_OFFSET,
        /** Integer coordinates, level. */
        LOAD,
        /** Level. Gives width, height, depth or layers, and the number of levels. */
        SIZE
    }

    public Kind resultKind() {
        return method == Method.SIZE ? Kind.INT : Kind.FLOAT;
    }
}
