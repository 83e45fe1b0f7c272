package dev.lanelight;

/** How the edges in the colour buffer are smoothed. The other buffers are never antialiased. */
public enum Antialiasing {
    /** One sample at the centre of each pixel. */
    NONE,
    /** Fast approximate antialiasing, which blurs along the edges that it finds in the finished image. */
    FXAA,
    /** Multisampling: four coverage samples for each shaded sample, with alpha to coverage. It needs a forward path. */
    MSAA4,
    /**
     * Temporal antialiasing. It renders eight jittered subframes between the previous frame's pose and this one's, and
     * joins them by reprojection. No history is kept between frames, so each frame can be rendered alone.
     */
    TAA,
    /** Supersampling: the mean of sixteen jittered images. */
    SSAA,
    /**
     * Tests coverage at sixteen points in every pixel, and shades each surface there once, or a few times where the contrast
     * is high. The 8-bit pixels are the mean of the samples after the tone curve, so edges against bright light stay smooth.
     * The linear values are the mean before it.
     */
    ADAPTIVE
}
