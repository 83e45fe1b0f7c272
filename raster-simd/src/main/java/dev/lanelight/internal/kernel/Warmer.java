package dev.lanelight.internal.kernel;

import dev.lanelight.internal.device.FrameCost;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Decides in which tier one device's code runs. On a thread of its own it has the JIT compile the fused kernels of hot
 * code, hottest first. Other code runs in the {@link SharedKernels}, or in the span interpreter until those are ready.
 */
public final class Warmer implements AutoCloseable {
    /**
     * The number of lanes on which fusing an operation saves as much time as compiling it takes. Without a forecast,
     * code that has run on this many lanes is expected to run on as many again.
     */
    private static final long LANES_WORTH_COMPILING = 80_000_000;
    /**
     * The number of lanes after which code is fused when frames repeat without end. The threshold is low because fusing
     * then pays off for all but the most rarely run code.
     */
    private static final long LANES_WHEN_REPEATING = 20_000;
    /**
     * The number of kernels that are warmed at the same time, which is enough to keep the JIT's queue from running dry.
     */
    private static final int IN_FLIGHT = 4;

    private static final long POLL_NANOS = 10_000_000;
    /**
     * The JIT counts as stalled if it delivers no kernel for this long, which is far longer than one takes to compile.
     */
    private static final long STALL_NANOS = 1_000_000_000;

    private final Set<TieredCode<?>> waiting = ConcurrentHashMap.newKeySet();
    private final Set<TieredCode<?>> seen = ConcurrentHashMap.newKeySet();
    private final SharedKernels shared;
    private final boolean possible;
    private final boolean enabled;
    private volatile boolean forced;
    private volatile boolean sharedOnly;
    private volatile long threshold = LANES_WORTH_COMPILING;
    private volatile long lastAdoption = System.nanoTime() - STALL_NANOS;
    private volatile boolean closed;
    private @Nullable Thread thread;

    /**
     * Makes a warmer for vectors of this many bits, where 0 means that there are none. If they are not
     * {@code worthwhile}, vector code runs only when it is forced.
     */
    public Warmer(int bits, boolean worthwhile) {
        shared = SharedKernels.of(bits);
        this.possible = bits > 0;
        this.enabled = possible && worthwhile;
    }

    /** Returns advice for the user if the JIT has turned out not to compile kernels. */
    public Optional<String> advice() {
        return enabled ? shared.advice() : Optional.empty();
    }

    public boolean usesVectors() {
        return enabled || forced || sharedOnly;
    }

    boolean isEnabled() {
        return enabled && !sharedOnly;
    }

    /** Returns how many shared kernels can run the code that has no fused kernel. With none, the span interpreter does. */
    public int usableSharedKernels() {
        return sharedOnly ? KernelShape.ALL.size() : enabled ? shared.compiledCount() : 0;
    }

    /** Starts compiling the additional shared kernels in the background, if the Vector API is usable. */
    public void extendSharedKernels() {
        if (isEnabled() && !forced) {
            shared.extend();
        }
    }

    /** Uses the shared kernels from now on, warm or not, and no fused ones. */
    public void forceSharedKernels() {
        sharedOnly = possible;
    }

    /** Waits until the basic shared kernels are compiled, if the Vector API is usable. */
    public void awaitSharedKernels() {
        if (isEnabled() && !forced && shared.compiledCount() == 0) {
            FrameCost.compiling(() -> {
                shared.await();
                return shared;
            });
        }
    }

    public boolean isForced() {
        return forced;
    }

    /** Uses the fused Vector API forms from now on, whether or not the JIT has compiled them. */
    public void force() {
        forced = possible;
    }

    /** Tells the warmer that frames will not stop, so it compiles all kernels except the least used. */
    public void expectEndlessFrames() {
        threshold = LANES_WHEN_REPEATING;
    }

    /**
     * Forecasts the work to come as a multiple of the work so far. From now on, code is compiled if that much work
     * would repay the compile time.
     */
    public void expectWork(double timesAsMuch) {
        threshold = (long) Math.max(LANES_WORTH_COMPILING / timesAsMuch, LANES_WHEN_REPEATING);
    }

    /** Returns whether even rarely run code is compiled, so that it has to be counted exactly. */
    public boolean wantsAllButTheColdest() {
        return threshold == LANES_WHEN_REPEATING;
    }

    void consider(TieredCode<?> code) {
        if (code.work >= threshold && isEnabled() && !seen.contains(code) && seen.add(code)) {
            synchronized (this) {
                waiting.add(code);
                if (thread == null) {
                    lastAdoption = System.nanoTime();
                    thread = Thread.ofPlatform()
                            .daemon()
                            .name("lanelight-warmer")
                            .start(this::run);
                }
            }
        }
    }

    /** Waits until every trial that has been queued is over. */
    public void finish() {
        while (isBusy()) {
            LockSupport.parkNanos(POLL_NANOS);
        }
    }

    /** Returns whether code is waiting for the JIT, and the JIT has delivered some recently. */
    public boolean isAdvancing() {
        return isBusy() && System.nanoTime() - lastAdoption < STALL_NANOS;
    }

    private synchronized boolean isBusy() {
        return thread != null;
    }

    private void run() {
        List<WarmupTrial<?>> trials = new ArrayList<>();
        try {
            while (!stopIf(trials.isEmpty())) {
                while (trials.size() < IN_FLIGHT && !waiting.isEmpty()) {
                    TieredCode<?> code = hottest();
                    if (code.work >= threshold) {
                        trials.add(new WarmupTrial<>(code));
                    } else {
                        // Less work is expected than when this code was queued, so compiling it would no longer pay.
                        seen.remove(code);
                    }
                }
                trials.removeIf(this::advance);
                LockSupport.parkNanos(POLL_NANOS);
            }
        } catch (RuntimeException | Error e) {
            close();
            stopIf(true);
            throw e;
        }
    }

    private synchronized boolean stopIf(boolean idle) {
        boolean stop = closed || (idle && waiting.isEmpty());
        thread = stop ? null : thread;
        return stop;
    }

    private boolean advance(WarmupTrial<?> trial) {
        boolean done = trial.advance();
        if (done) {
            seen.remove(trial.code);
            lastAdoption = trial.code.isAdopted() ? System.nanoTime() : lastAdoption;
        }
        return done;
    }

    private TieredCode<?> hottest() {
        TieredCode<?> hottest = waiting.iterator().next();
        for (TieredCode<?> code : waiting) {
            hottest = code.work * code.cost() > hottest.work * hottest.cost() ? code : hottest;
        }
        waiting.remove(hottest);
        return hottest;
    }

    @Override
    public void close() {
        closed = true;
    }
}
