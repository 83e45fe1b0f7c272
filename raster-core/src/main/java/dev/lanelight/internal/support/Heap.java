package dev.lanelight.internal.support;

import dev.lanelight.LanelightException;
import java.util.function.Supplier;

/** Explains running out of Java's heap, in words that say what to do about it. */
public final class Heap {
    private Heap() {}

    /** Names the heap in a message that says that it is too small. A shared process has less than a command's own would, so it hands the command back. */
    public static String describe() {
        SharedProcess.host().needsOwnProcess();
        return "Java's heap of " + (Runtime.getRuntime().maxMemory() >> 20) + " MB";
    }

    /**
     * Runs some work, and turns an {@link OutOfMemoryError} into the API's exception.
     *
     * @param subject what needs the memory, such as "the frame"
     * @param remedy what a user can do besides raising the heap, such as "render a smaller region"
     */
    public static <T> T orExplain(String subject, String remedy, Supplier<T> work) {
        try {
            return work.get();
        } catch (OutOfMemoryError e) {
            throw exhausted(subject, remedy, e);
        }
    }

    public static LanelightException exhausted(String subject, String remedy, OutOfMemoryError cause) {
        return new LanelightException(
                subject + " does not fit in " + describe() + "; raise that with -Xmx, or " + remedy, cause);
    }
}
