package dev.lanelight.internal.simd;

import dev.lanelight.internal.kernel.Warmer;

/**
 * Estimates how much work a device has ahead of it, from the frames so far and from what its caller has announced, and
 * so decides which preparations will pay: compiling kernels, and bundling textures.
 */
final class Forecast {
    /**
     * Up to this many pixels, triangles and rows, the span interpreter finishes before the shared kernels could be
     * compiled. Without the launcher's options for the JIT, compiling them takes about three seconds.
     */
    private static final long LANES_WORTH_VECTORS = Boolean.getBoolean("lanelight.tunedJit") ? 100_000 : 10_000_000;

    /**
     * The size of a job, as the sum of its pixels, triangles and rows, from which compiling the further shared kernels
     * saves time.
     */
    private static final long LANES_WORTH_FURTHER_SHAPES = 40_000_000;

    /** Bundling a material's textures takes about as long as it saves in this many frames. */
    private static final int FRAMES_WORTH_BUNDLING = 32;

    /** With no announcement, a scene that is drawn this often in a row is taken to be drawn for ever. */
    private static final int REPEATS_TAKEN_AS_ENDLESS = 3;

    /**
     * A worker thread may rest only once a scene has been drawn this often in a row. Until then it is not known that
     * more frames will follow.
     */
    private static final int REPEATS_BEFORE_RESTING = 5;

    /**
     * Different scenes share only some code, and the first few say little about which. So the work so far is assumed to
     * span this many more scenes.
     */
    private static final int UNRELATED_FRAMES_ASSUMED = 3;

    private static final long UNKNOWN = -1;

    private final Warmer warmer;
    private long frames;

    /** The number of frames in a row, before this one, that showed one scene. */
    private long streak;

    private boolean repeats;

    /** The number of announced frames after this one. */
    private long framesLeft = UNKNOWN;

    private long lanesSoFar;

    Forecast(Warmer warmer) {
        this.warmer = warmer;
    }

    void announce(long framesToCome) {
        framesLeft = framesToCome;
    }

    /** Returns the number of the current frame, from 1. */
    long frame() {
        return frames;
    }

    void startFrame() {
        streak = repeats ? streak + 1 : 1;
        repeats = false;
        frames++;
        framesLeft = Math.max(framesLeft - 1, UNKNOWN);
        if (framesLeft != UNKNOWN) {
            warmer.expectWork((framesLeft + 1.0) / (streak > 1 ? streak : frames + UNRELATED_FRAMES_ASSUMED));
        } else if (streak + 1 >= REPEATS_TAKEN_AS_ENDLESS) {
            warmer.expectEndlessFrames();
        } else {
            warmer.expectWork(1);
        }
    }

    /** Notes that the current frame draws something that an earlier frame drew. */
    void noteRepeat() {
        repeats = true;
    }

    /**
     * Records that work on this many lanes is about to start, and waits for the shared kernels if the total so far is
     * enough to need them.
     */
    void prepareFor(long lanes) {
        lanesSoFar += lanes;
        if (lanesSoFar > LANES_WORTH_VECTORS) {
            warmer.awaitSharedKernels();
        }
        if (lanesSoFar * (1 + (double) Math.max(framesLeft, 0) / Math.max(frames, 1)) > LANES_WORTH_FURTHER_SHAPES) {
            warmer.extendSharedKernels();
        }
    }

    boolean repaysBundling() {
        return repeats && (framesLeft == UNKNOWN || streak + 1 + framesLeft >= FRAMES_WORTH_BUNDLING);
    }

    /**
     * Returns whether one worker should leave its core to the JIT, because later frames will gain more from earlier
     * kernels than this frame loses.
     */
    boolean repaysResting() {
        return framesLeft > 0 || streak + 1 >= REPEATS_BEFORE_RESTING;
    }
}
