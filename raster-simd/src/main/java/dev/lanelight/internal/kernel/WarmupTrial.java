package dev.lanelight.internal.kernel;

import java.util.function.IntConsumer;

/**
 * One attempt to have the JIT compile the vector form of some code. The vector form is adopted once it allocates
 * nothing and keeps up with the plain one.
 */
final class WarmupTrial<T> {

    /** The number of calls on zero lanes in one round. The JIT counts calls, and empty ones are nearly free. */
    private static final int EMPTY_CALLS = 3000;

    /** One call in this many does real work, because there is no telling when the JIT is collecting its profile. */
    private static final int SAMPLE_EVERY = 500;
    /**
     * The code is exercised in one round of this many. The other rounds only check whether it has been compiled,
     * because interpreted calls are not free.
     */
    private static final int EXERCISE_EVERY = 8;

    private static final int MAX_ROUNDS = 1500;
    private static final int RACES = 20;

    /**
     * The race is meant to find vector code that the CPU has no instructions for, which is several times slower. A closer result says
     * more about the made-up data and the other threads than about the code, and must not decide how fast the process runs.
     */
    private static final double TOLERATED_LOSS = 1.5;

    final TieredCode<T> code;
    private final IntConsumer vector;
    private final int sample;
    private int rounds;

    WarmupTrial(TieredCode<T> code) {
        this.code = code;
        sample = code.sampleLanes();
        vector = code.exercise(code.vector());
    }

    /** Runs one round of the trial, and returns whether the trial is over. */
    boolean advance() {
        if (code.settled) {
            return true;
        }
        // The first run on a full span can still deoptimise the code, so a short run is checked again after it.
        boolean compiled = allocatesNothing(sample) && allocatesNothing(Span.LANES) && allocatesNothing(sample);
        for (int i = 0; i < EMPTY_CALLS && !compiled && rounds % EXERCISE_EVERY == 0; i++) {
            vector.accept(i % SAMPLE_EVERY == 0 ? sample : 0);
        }
        if (compiled && (!code.mustRace() || keepsUp())) {
            code.adopt();
        }

        code.settled = compiled || ++rounds > MAX_ROUNDS;

        return code.settled;
    }

    private boolean allocatesNothing(int size) {
        return Allocations.areNone(vector, size);
    }

    private boolean keepsUp() {
        return bestTime(vector) <= TOLERATED_LOSS * bestTime(code.exercise(code.plain()));
    }

    private static long bestTime(IntConsumer exercise) {
        long best = Long.MAX_VALUE;
        for (int i = 0; i < RACES; i++) {
            long start = System.nanoTime();
            exercise.accept(Span.LANES);
            best = Math.min(best, System.nanoTime() - start);
        }
        return best;
    }
}
