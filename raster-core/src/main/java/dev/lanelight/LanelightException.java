package dev.lanelight;

/** Bad input. The message names the file, the place and the cause, and is fit to show to a user. */
public class LanelightException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** The message is fit to show to a user. */
    public LanelightException(String message) {
        super(message);
    }

    /** The same, with the failure behind it. */
    public LanelightException(String message, Throwable cause) {
        super(message, cause);
    }
}
