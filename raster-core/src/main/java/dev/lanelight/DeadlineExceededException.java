package dev.lanelight;

import java.util.concurrent.CancellationException;

/** Thrown when a render or the loading of a scene is stopped because its deadline has passed. The renderer stays usable. */
public final class DeadlineExceededException extends CancellationException {
    private static final long serialVersionUID = 1;

    DeadlineExceededException() {
        super("the render did not finish before its deadline");
    }

    /**
     * Makes an exception about other work than a render.
     *
     * @param message what did not finish
     */
    public DeadlineExceededException(String message) {
        super(message);
    }
}
