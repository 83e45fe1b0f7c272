package dev.lanelight.internal.scene.light;

/** A light's mobility decides which of its effects are baked and which are computed in each frame. */
public enum Mobility {
    /** All of the light is baked, so it has no highlights and costs nothing per frame. */
    STATIC,
    /** The light's bounces and the shadows of static objects are baked. Its direct light is computed in each frame. */
    STATIONARY,
    MOVABLE
}
