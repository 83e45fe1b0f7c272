package dev.lanelight.internal.console;

import java.io.InputStream;
import java.io.PrintWriter;

/**
 * The standard streams of a command. Results go to {@code out}, and progress, warnings and errors go to {@code err}.
 */
public record Console(InputStream in, PrintWriter out, PrintWriter err) {
    public void error(String message) {
        err.println("lanelight: " + printable(message));
    }

    public void warn(String message) {
        err.println("lanelight: warning: " + printable(message));
    }

    /**
     * Replaces the control characters in a message. Messages quote users' files, and those must not be able to send
     * commands to the terminal.
     */
    public static String printable(String message) {
        return message.replaceAll("[\\p{Cc}&&[^\n\t]]", "?");
    }
}
