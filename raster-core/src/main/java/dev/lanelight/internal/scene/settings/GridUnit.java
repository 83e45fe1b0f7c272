package dev.lanelight.internal.scene.settings;

/** The units in which a grid's spacing is round. */
public enum GridUnit {
    METRIC,
    INCHES,
    /** The scene's numbers have no known unit. */
    NONE
}
