package dev.lanelight.internal.simd;

import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.device.Clipper;
import dev.lanelight.internal.device.Draw;
import dev.lanelight.internal.device.Sample;

/**
 * The rectangle of pixels against which triangles are culled or set up, as the constant buffer that
 * {@code Triangles.hlsl} reads.
 */
final class CullWindow {
    static final int CLOCKWISE = 1;
    static final int COUNTER_CLOCKWISE = 2;

    private final int[] words = new int[6];
    final Bindings bindings = new Bindings().bind("__Window", words);

    void set(int left, int top, int width, int height, Sample sample) {
        words[0] = left * Clipper.SUBPIXELS + Clipper.SUBPIXELS / 2 + sample.x();
        words[1] = top * Clipper.SUBPIXELS + Clipper.SUBPIXELS / 2 + sample.y();
        words[2] = width - 1;
        words[3] = height - 1;
    }

    /**
     * Makes culling keep the triangles that come within this many subpixels of a pixel's centre, as multisampling
     * needs.
     */
    void widen(int reach) {
        words[5] = reach;
    }

    /** Returns the windings on the screen of the triangles that a draw shows. */
    static int windingsOf(Draw draw) {
        int front = draw.mirrored() ? CLOCKWISE : COUNTER_CLOCKWISE;
        return (draw.shows(true) ? front : 0) | (draw.shows(false) ? front ^ (CLOCKWISE | COUNTER_CLOCKWISE) : 0);
    }

    void keep(int windings) {
        words[4] = windings;
    }
}
