package dev.lanelight.internal.job;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.ir.ShaderException;
import dev.lanelight.internal.support.Heap;
import java.nio.file.InvalidPathException;
import java.util.Optional;

/** Tells failures that the user can mend from bugs in Lanelight. */
public final class Failures {
    private Failures() {}

    /** Returns the message to show for a failure, or nothing if the failure is a bug. */
    public static Optional<String> describe(Throwable failure) {
        return switch (failure) {
            case LanelightException _, ShaderException _, Job.NanFound _, InvalidPathException _ ->
                Optional.of(String.valueOf(failure.getMessage()));
            case OutOfMemoryError _ ->
                Optional.of("out of memory in " + Heap.describe()
                        + "; raise it with LANELIGHT_JAVA_OPTS=-Xmx8g, or render a smaller --region");
            default -> Optional.empty();
        };
    }
}
