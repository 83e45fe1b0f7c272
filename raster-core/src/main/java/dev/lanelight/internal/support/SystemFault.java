package dev.lanelight.internal.support;

import dev.lanelight.LanelightException;
import java.util.Optional;

/** A failure that is the machine's or Lanelight's own, and no fault of the user's file. The same work may succeed when it is tried again. */
public final class SystemFault extends LanelightException {
    private static final long serialVersionUID = 1;

    public SystemFault(String message) {
        super(message);
    }

    public SystemFault(String message, Throwable cause) {
        super(message, cause);
    }

    /** Returns the system's fault that caused a failure, if one did. */
    public static Optional<SystemFault> behind(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof SystemFault fault) {
                return Optional.of(fault);
            }
        }
        return Optional.empty();
    }

    /** Keeps a caller that turns a bad file into a warning from doing so with a fault of the system, which would change the picture. */
    public static void rethrowIfCause(Throwable failure) {
        behind(failure).ifPresent(fault -> {
            throw fault;
        });
    }
}
