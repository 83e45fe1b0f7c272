package dev.lanelight.internal.support;

/**
 * Lets a process that runs commands for other processes watch the few places at which that makes a difference. In any other process,
 * these calls do nothing.
 */
public final class SharedProcess {
    /** The process's side of the command that is running. */
    public interface Host {
        /** Says that the command needs something that only its caller's own process has: its heap, its streams or its graphics driver. */
        default void needsOwnProcess() {}

        /** Throws a {@link java.util.concurrent.CancellationException} if the caller has gone, so that no file appears after that. */
        default void checkWanted() {}
    }

    public static final Host NONE = new Host() {};

    private static volatile Host host = NONE;

    private SharedProcess() {}

    public static Host host() {
        return host;
    }

    public static void setHost(Host current) {
        host = current;
    }
}
