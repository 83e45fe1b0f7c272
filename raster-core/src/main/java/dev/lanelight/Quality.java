package dev.lanelight;

/** How lights with a size are integrated. */
public enum Quality {
    /** In closed form. */
    STANDARD,
    /** By sampling, with the same samples in every run. It is hundreds of times slower for those lights. */
    REFERENCE
}
