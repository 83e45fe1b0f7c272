package dev.lanelight.internal.pipeline.request;

import dev.lanelight.Antialiasing;
import dev.lanelight.LanelightException;
import dev.lanelight.Quality;
import dev.lanelight.ShadingPath;
import java.io.Serializable;

/** The choices of how a picture is rendered, which do not depend on what it shows. */
public record Technique(Quality quality, ShadingPath path, Antialiasing antialiasing, int samples)
        implements Serializable {
    public static final Technique PLAIN = new Technique(Quality.STANDARD, ShadingPath.DEFERRED, Antialiasing.NONE);

    private static final int SMOOTH_SAMPLES = 6;

    public Technique {
        if (antialiasing == Antialiasing.MSAA4 && path == ShadingPath.DEFERRED) {
            throw new LanelightException("msaa4 needs a forward path: the G-buffer holds one surface for each pixel");
        }
    }

    public Technique(Quality quality, ShadingPath path, Antialiasing antialiasing) {
        this(quality, path, antialiasing, 1);
    }

    /**
     * Returns this technique with a number of accumulated samples. They replace its antialiasing mode, except that FXAA
     * is kept if there are only a few.
     */
    public Technique withSamples(int count) {
        boolean smooths = antialiasing == Antialiasing.FXAA || antialiasing == Antialiasing.ADAPTIVE;
        return count == 1
                ? this
                : new Technique(
                        quality,
                        path,
                        smooths && count < SMOOTH_SAMPLES ? Antialiasing.FXAA : Antialiasing.NONE,
                        count);
    }

    public boolean isForward() {
        return path != ShadingPath.DEFERRED;
    }

    /** Returns whether lights cast shadows that are not baked. */
    public boolean hasDynamicShadows() {
        return path != ShadingPath.SIMPLE_FORWARD;
    }

    public boolean isMobile() {
        return path == ShadingPath.MOBILE;
    }

    public boolean isAdaptive() {
        return antialiasing == Antialiasing.ADAPTIVE;
    }

    /** Returns whether a pixel is the mean of several points that are shaded separately. */
    public boolean supersamples() {
        return subframes() > 1 || isAdaptive();
    }

    /** Returns the number of subframes, that is, how many times the scene is drawn for one picture. */
    public int subframes() {
        return switch (antialiasing) {
            case NONE, FXAA, MSAA4, ADAPTIVE -> samples;
            case TAA -> 8;
            case SSAA -> 16;
        };
    }
}
