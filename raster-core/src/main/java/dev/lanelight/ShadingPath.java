package dev.lanelight;

/** Where opaque surfaces are lit. Translucent ones are always lit as they are drawn. */
public enum ShadingPath {
    /** From the G-buffer. */
    DEFERRED,
    /** In the base pass, with the same functions. It has no screen-space reflections and no subsurface blur. */
    FORWARD,
    /** As {@link #FORWARD}, with only diffuse light from the environment and the first directional light. */
    SIMPLE_FORWARD
}
