package dev.lanelight.internal.load;

import static java.util.Objects.requireNonNull;

import dev.lanelight.DeadlineExceededException;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Limits the time that loading may take. */
public final class Deadlines {
    private Deadlines() {}

    /**
     * Loads something, or gives up at a deadline if there is one. The loading then runs on a thread of its own, because a stream or a native
     * decoder may not answer an interrupt. That thread is interrupted, and ends at the reader's next check.
     */
    public static <T> T load(Object name, @Nullable Instant deadline, Supplier<T> loading) {
        if (deadline == null) {
            return loading.get();
        }
        FutureTask<T> task = new FutureTask<>(loading::get);
        try {
            long left = TimeUnit.NANOSECONDS.convert(Duration.between(Instant.now(), deadline));
            if (left > 0) {
                Thread.ofPlatform().daemon().name("lanelight-loader").start(task);
            }
            return task.get(left, TimeUnit.NANOSECONDS);
        } catch (TimeoutException e) {
            throw new DeadlineExceededException(name + ": it did not load before its deadline");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException(name + ": loading it was cancelled");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw (RuntimeException) requireNonNull(e.getCause());
        } finally {
            task.cancel(true);
        }
    }
}
