package dev.lanelight.internal.support;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** Reports each reason for running slower than is possible, once in the life of the process. */
public final class FallbackLog {
    private static final Set<String> REPORTED = ConcurrentHashMap.newKeySet();

    /** The logger is looked up only when there is something to say, since that is slow. */
    private static volatile Consumer<String> sink =
            reason -> System.getLogger("dev.lanelight").log(System.Logger.Level.WARNING, reason);

    private FallbackLog() {}

    public static void report(String reason) {
        if (REPORTED.add(reason)) {
            sink.accept(reason);
        }
    }

    /** Sends later reports, even of reasons that were given before, somewhere other than the platform's logger. The command line prints them as warnings. */
    public static void redirect(Consumer<String> destination) {
        sink = destination;
        REPORTED.clear();
    }
}
