package dev.lanelight.internal.simd;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;

/** Hands out the batches of a dispatch in order, and lets the taker of one wait until all earlier ones have finished. */
final class BatchOrder {
    private static final int SPINS_BEFORE_SLEEPING = 5000;

    private final AtomicLong next = new AtomicLong();
    /** For each taker, a number that is at most that of the batch which it is running. */
    private final AtomicLongArray running;

    BatchOrder(int takers) {
        running = new AtomicLongArray(takers);
        IntStream.range(0, takers).forEach(this::leave);
    }

    /** Says that a taker has finished its batch, and returns its next one. */
    long take(int taker) {
        running.set(taker, next.get());
        long batch = next.getAndIncrement();
        running.set(taker, batch);
        return batch;
    }

    void leave(int taker) {
        running.set(taker, Long.MAX_VALUE);
    }

    void awaitEarlier(int taker) {
        for (int other = 0; other < running.length(); other++) {
            for (int spins = 0; other != taker && running.get(other) <= running.get(taker); spins++) {
                if (spins < SPINS_BEFORE_SLEEPING) {
                    Thread.onSpinWait();
                } else {
                    LockSupport.parkNanos(1);
                }
            }
        }
    }
}
