package dev.lanelight;

import org.joml.Vector3dc;

/**
 * How a surface looks. {@code MaterialBuilder} makes one, and {@link ObjectInfo#materials} gives those of a loaded scene.
 * Materials are immutable and can be shared between scenes. Applications must not implement this interface.
 */
public interface Material {
    /**
     * Returns the name that reports and messages use.
     *
     * @return the name
     */
    String name();

    /**
     * Returns the base colour, which multiplies the base colour texture if there is one.
     *
     * @return linear red, green and blue
     */
    default Vector3dc baseColorFactor() {
        throw foreign();
    }

    /**
     * Returns a copy with another base colour. It keeps its textures, which the colour multiplies.
     *
     * @param red the linear red
     * @param green the linear green
     * @param blue the linear blue
     * @return the copy
     * @throws LanelightException if a value is outside 0 to 1
     */
    default Material withBaseColor(double red, double green, double blue) {
        throw foreign();
    }

    /**
     * Returns a copy whose base colour is multiplied by a tint.
     *
     * @param red the linear red
     * @param green the linear green
     * @param blue the linear blue
     * @return the copy
     * @throws LanelightException if a value is outside 0 to 1
     */
    default Material tinted(double red, double green, double blue) {
        throw foreign();
    }

    /**
     * Returns a copy with another metalness, which multiplies its texture if it has one.
     *
     * @param metallic the value, from 0 to 1
     * @return the copy
     * @throws LanelightException if the value is out of range
     */
    default Material withMetallic(double metallic) {
        throw foreign();
    }

    /**
     * Returns a copy with another roughness, which multiplies its texture if it has one.
     *
     * @param roughness the value, from 0 to 1
     * @return the copy
     * @throws LanelightException if the value is out of range
     */
    default Material withRoughness(double roughness) {
        throw foreign();
    }

    /**
     * Returns a copy that emits other light, in cd/m², which multiplies its texture if it has one.
     *
     * @param red the linear red
     * @param green the linear green
     * @param blue the linear blue
     * @return the copy
     * @throws LanelightException if a value is negative or not finite
     */
    default Material withEmissive(double red, double green, double blue) {
        throw foreign();
    }

    private UnsupportedOperationException foreign() {
        return new UnsupportedOperationException(getClass().getName() + " is not a material that Lanelight made");
    }
}
