package dev.lanelight;

/** A backend cannot run on this machine. The message says what is missing. */
public final class BackendUnavailableException extends LanelightException {
    private static final long serialVersionUID = 1;

    /** The message says what is missing. */
    public BackendUnavailableException(String message) {
        super(message);
    }
}
