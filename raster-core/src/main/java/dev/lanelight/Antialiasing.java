package dev.lanelight;

/** How the colour's edges are smoothed. The other buffers never are. */
public enum Antialiasing {
    NONE,
    /** Blurs along the edges that it finds in the finished picture. */
    FXAA,
    /** Four samples of coverage for each of shading, with alpha to coverage. It needs a forward path. */
    MSAA4,
    /** Eight jittered steps from the last frame's pose to this one's, joined by their velocities. No history is kept between frames. */
    TAA,
    /** The mean of sixteen jittered pictures. */
    SSAA,
    /**
     * Tests coverage at sixteen points in every pixel, but shades those points only where the pixel's centre cannot stand
     * for them: at edges, thin geometry, highlights and fine texture. The 8-bit pixels are the mean of the samples after
     * the tone curve, so edges against bright light stay smooth. The linear values are the mean before it.
     */
    ADAPTIVE
}
