package dev.lanelight;

/** Bad input. The message names the file, the place and the cause, and is fit to show to a user. */
public class LanelightException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public LanelightException(String message) {
        super(message);
    }

    public LanelightException(String message, Throwable cause) {
        super(message, cause);
    }
}
