package dev.lanelight.internal.batch;

import dev.lanelight.Renderer;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;

/** One job's place in a {@link JobPipeline}: what it may do before the jobs ahead of it are done, and what it waits for. */
public final class JobTurn {
    /** A job that loads ahead of its turn waits whenever more than this share of the heap is in use. */
    private static final double HEAP_SHARE_FOR_LOADING_AHEAD = 0.4;

    /** The position of the job in its batch. */
    final int position;

    private final RendererPool renderers;

    /** A latch that opens once all earlier jobs have ended. */
    private final CountDownLatch oldest = new CountDownLatch(1);

    private final CountDownLatch released = new CountDownLatch(1);
    private final @Nullable CountDownLatch releasedByPrevious;
    private volatile boolean borrowed;
    private long waitedNanos;
    private long lastWaitEnd = System.nanoTime();

    /** Makes the turn that follows {@code previous} on one renderer. That is null if no job that is still running uses the renderer. */
    JobTurn(int position, @Nullable JobTurn previous, RendererPool renderers) {
        this.position = position;
        this.renderers = renderers;
        releasedByPrevious = previous == null ? null : previous.released;
    }

    void becomeOldest() {
        oldest.countDown();
    }

    /** Waits until all earlier jobs have ended, and returns the nanoseconds that this adds to {@link #waitedNanos}. */
    long awaitEarlierJobs() {
        return await(oldest);
    }

    /**
     * Waits for all earlier jobs if the heap is too full to load further ahead, and returns the nanoseconds that this
     * adds to {@link #waitedNanos}.
     */
    long awaitMemory() {
        Runtime runtime = Runtime.getRuntime();
        return runtime.totalMemory() - runtime.freeMemory() > HEAP_SHARE_FOR_LOADING_AHEAD * runtime.maxMemory()
                ? awaitEarlierJobs()
                : 0;
    }

    Renderer awaitRenderer() {
        if (releasedByPrevious != null) {
            await(releasedByPrevious);
        }
        borrowed = true;
        return renderers.of(position);
    }

    /** Lets the next job render. */
    void releaseRenderer() {
        released.countDown();
    }

    boolean holdsRenderer() {
        return borrowed && released.getCount() > 0;
    }

    /** Returns how long any thread of the job has been waiting for other jobs. */
    synchronized long waitedNanos() {
        return waitedNanos;
    }

    private long await(CountDownLatch latch) {
        long start = System.nanoTime();
        try {
            latch.await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the job was given up");
        }
        return countWaitSince(start);
    }

    /**
     * Adds a wait to the total, and returns the nanoseconds added. Several loader threads may wait at once, and that
     * time counts only once.
     */
    private synchronized long countWaitSince(long start) {
        long end = System.nanoTime();
        long added = Math.min(end - start, end - lastWaitEnd);
        lastWaitEnd = end;
        waitedNanos += added;
        return added;
    }
}
