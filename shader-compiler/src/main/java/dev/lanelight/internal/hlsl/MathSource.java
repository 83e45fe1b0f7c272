package dev.lanelight.internal.hlsl;

/** Who computes {@code exp2}, {@code log2}, {@code sin} and {@code cos}. */
public enum MathSource {
    /** Our polynomials: the same bits everywhere. */
    PORTABLE,
    /** A graphics driver's own instructions. */
    DRIVER
}
