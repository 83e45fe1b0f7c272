package dev.lanelight;

/** What runs the pipeline. */
public enum Backend {
    /** Spans of pixels on vector lanes: the fast one. Needs {@code lanelight-raster-simd}. */
    SIMD,
    /** One pixel at a time: slow, plain, and bit-identical to {@link #SIMD}. */
    REFERENCE,
    /** OpenGL, which agrees within a tolerance. Needs {@code lanelight-backend-gl} and a driver. */
    GL
}
