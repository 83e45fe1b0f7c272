package dev.lanelight.internal.job;

import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Work that runs on its own thread. Whoever joins it gets its result or its exception, as if they had done the work
 * themselves.
 */
public final class BackgroundTask<T> {
    private final Thread thread;
    private Optional<T> result = Optional.empty();
    private @Nullable Throwable failure;

    public BackgroundTask(String name, Supplier<T> work) {
        thread = Thread.ofPlatform().daemon().name(name).unstarted(() -> {
            try {
                result = Optional.of(work.get());
            } catch (RuntimeException | Error e) {
                failure = e;
            }
        });
        thread.start();
    }

    /**
     * Waits for the work to end, and returns its result. An interrupt is passed on to the work, so that a cancelled job
     * writes no further file.
     */
    public T join() {
        awaitEnd();
        if (failure instanceof Error error) {
            throw error;
        }
        if (failure instanceof RuntimeException exception) {
            throw exception;
        }
        return result.orElseThrow();
    }

    /** Waits for the work to end as {@link #join} does, and returns its result, or nothing if it failed. */
    public Optional<T> awaitEnd() {
        boolean interrupted = false;
        while (thread.isAlive()) {
            try {
                thread.join();
            } catch (InterruptedException e) {
                interrupted = true;
                thread.interrupt();
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        return result;
    }
}
