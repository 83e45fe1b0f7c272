package dev.lanelight.internal.job;

import dev.lanelight.Backend;
import dev.lanelight.Renderer;

/** Where a command gets its renderer. A process that runs many commands lends them all one, which keeps what it has compiled and filtered. */
public interface RendererSource {
    /** A source that opens a renderer for each command. */
    RendererSource FRESH = new RendererSource() {};

    default Renderer open(Backend backend, int threads) {
        return Renderer.create(backend, threads);
    }

    default void release(Renderer renderer) {
        renderer.close();
    }

    /** Returns how many frames the renderer should expect, when a command is about to draw this many. */
    default long framesAhead(int frames) {
        return frames;
    }
}
