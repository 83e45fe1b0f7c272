package dev.lanelight.internal.threemf;

import dev.lanelight.internal.texture.Sampler;
import java.util.List;

/** What a 3MF file says about the surface at a corner of a triangle. */
sealed interface Property {
    /** A base material, or a mixture of several. */
    record Base(String name, int argb, int finishGroup, int index) implements Property {}

    /** A colour, which is interpolated across a triangle. */
    record Color(int argb, int finishGroup, int index) implements Property {}

    /** A place in an image. */
    record Texel(Image image, float u, float v) implements Property {}

    /** Several properties, with the lowest first. {@code multiplies} says for each layer whether it multiplies what is below it, and does not cover it. */
    record Layers(List<Property> layers, List<Boolean> multiplies) implements Property {}

    /** An image of the package. With {@code endsAtBorder}, it is meant to be clear outside its own square. */
    record Image(String path, Sampler sampler, boolean endsAtBorder) {}
}
