package dev.lanelight.internal.ir;

import org.jspecify.annotations.Nullable;

/** Something that the host binds by name. Only buffers have fields in their layout. */
public record Resource(String name, Shape shape, Layout layout) {
    /** The kinds of resource, with the coordinates that address a texture and those that filtering spans. */
    public enum Shape {
        CONSTANT_BUFFER(0, 0),
        STRUCTURED_BUFFER(0, 0),
        SAMPLER(0, 0),
        TEXTURE_2D(2, 2),
        TEXTURE_2D_ARRAY(3, 2),
        TEXTURE_3D(3, 3),
        TEXTURE_CUBE(3, 3);

        public final int coordinates;
        public final int gradients;

        Shape(int coordinates, int gradients) {
            this.coordinates = coordinates;
            this.gradients = gradients;
        }

        public boolean isTexture() {
            return coordinates > 0;
        }
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Resource that
                && name.equals(that.name)
                && shape == that.shape
                && layout.equals(that.layout);
    }
}
