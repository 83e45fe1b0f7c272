package dev.lanelight.internal.support;

import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A fixed pool of threads for parallel loops and {@linkplain JobGraph graphs} of them. The calling thread takes part as worker 0.
 *
 * <p>A worker that finds work wakes up to two sleeping ones if there is more, so many threads start in a few steps and a short loop wakes
 * few. The caller waits only for jobs that have started, and never for a thread to wake up.
 */
public final class Workers implements AutoCloseable {
    /** The body of a parallel loop, which gets the number of the worker and of the item. */
    @FunctionalInterface
    public interface Job {
        void run(int worker, int item);
    }

    /** One call of {@link #run}, in which only the workers below {@code active} take part. */
    private record Run(
            JobGraph graph,
            Thread caller,
            int active,
            @Nullable JobLog log,
            AtomicReference<@Nullable Throwable> failure) {}

    private final Thread[] threads;
    private final BooleanSupplier oneRests;

    /** Holds 1 for each worker that is asleep or about to be. Whoever resets it must unpark that worker. */
    private final AtomicIntegerArray asleep;

    private final AtomicInteger sleepers = new AtomicInteger();
    private volatile @Nullable Run current;
    private volatile boolean closed;

    public Workers(int count) {
        this(count, () -> false);
    }

    /**
     * Makes a pool whose last helper thread sits out every job that starts while {@code oneRests} is true, which frees
     * a core for the JIT.
     */
    public Workers(int count, BooleanSupplier oneRests) {
        this.oneRests = oneRests;
        asleep = new AtomicIntegerArray(count);
        threads = new Thread[count];
        for (int i = 1; i < count; i++) {
            int worker = i;
            threads[i] =
                    Thread.ofPlatform().daemon().name("lanelight-worker-" + i).unstarted(() -> help(worker));
        }
        for (int i = 1; i < count; i++) {
            threads[i].start();
        }
    }

    public int count() {
        return threads.length;
    }

    /** Runs a job on every item and waits. Each worker takes its items in ascending order. */
    public void forEach(int count, Job work) {
        JobGraph graph = new JobGraph();
        graph.add(count, work);
        run(graph);
    }

    /** Runs all jobs of a graph and waits. If one throws, those that have not started are skipped, and the exception is thrown here. */
    public void run(JobGraph graph) {
        JobLog log = JobLog.current();
        int active = log != null ? 1 : Math.max(count() - (oneRests.getAsBoolean() ? 1 : 0), 1);
        Run run = new Run(graph, Thread.currentThread(), active, log, new AtomicReference<>());
        if (log != null) {
            log.startGraph(graph);
        }
        graph.start();
        current = run;
        // An interrupted caller cannot sleep, and spins here until the running jobs have noticed that they are
        // cancelled.
        for (work(0, run); !graph.isFinished(); work(0, run)) {
            sleep(0);
        }
        current = null;
        Throwable thrown = run.failure().get();
        if (thrown instanceof Error error) {
            throw error;
        }
        if (thrown != null) {
            throw (RuntimeException) thrown;
        }
    }

    /**
     * Throws a {@link CancellationException} if the thread that started the job has been interrupted. A long item
     * should call this now and then.
     */
    public void stopIfCancelled() {
        Run run = current;
        if (run != null) {
            stopIfInterrupted(run.caller());
        }
    }

    public static void stopIfInterrupted(Thread thread) {
        if (thread.isInterrupted()) {
            throw new CancellationException("the render was cancelled");
        }
    }

    /** Waits for a thread that is about to end. */
    public static void await(Thread thread) {
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void help(int worker) {
        while (!closed) {
            helpOnce(worker);
            sleep(worker);
        }
    }

    /** This is a method of its own so that a sleeping helper holds no reference to the last jobs and their data. */
    private void helpOnce(int worker) {
        Run run = current;
        if (run != null && worker < run.active()) {
            work(worker, run);
            // The caller may have started another run since, from another thread.
            Run latest = current;
            if (latest != null && latest.graph().isFinished()) {
                wake(0, latest);
            }
        }
    }

    /** Runs jobs until none is ready. */
    private void work(int worker, Run run) {
        JobGraph graph = run.graph();
        for (JobGraph.Stage stage = graph.firstWithWork(); stage != null; stage = graph.firstWithWork()) {
            int item = stage.claim();
            if (item >= 0) {
                if (sleepers.get() > 0 && graph.firstWithWork() != null) {
                    wakeTwo(run);
                }
                runItem(worker, run, stage, item);
                graph.finishItem(stage);
            }
        }
    }

    private static void runItem(int worker, Run run, JobGraph.Stage stage, int item) {
        try {
            if (run.failure().get() == null) {
                stopIfInterrupted(run.caller());
                stage.run(worker, item);
            }
            if (run.log() != null) {
                run.log().finishJob(stage);
            }
        } catch (RuntimeException | Error e) {
            run.failure().compareAndSet(null, e);
        }
    }

    private void wakeTwo(Run run) {
        for (int worker = 0, woken = 0; worker < run.active() && woken < 2; worker++) {
            woken += wake(worker, run) ? 1 : 0;
        }
    }

    /** Wakes a worker, and returns whether it was asleep. */
    private boolean wake(int worker, Run run) {
        boolean wasAsleep = asleep.get(worker) == 1 && asleep.compareAndSet(worker, 1, 0);
        if (wasAsleep) {
            sleepers.decrementAndGet();
            LockSupport.unpark(worker == 0 ? run.caller() : threads[worker]);
        }
        return wasAsleep;
    }

    /** Sleeps until there may be something to do. A worker announces its sleep before it looks, so that no wake-up is lost. */
    private void sleep(int worker) {
        asleep.set(worker, 1);
        sleepers.incrementAndGet();
        if (!hasReasonToWake(worker)) {
            LockSupport.park(this);
        }
        if (asleep.compareAndSet(worker, 1, 0)) {
            sleepers.decrementAndGet();
        }
    }

    private boolean hasReasonToWake(int worker) {
        Run run = current;
        return closed
                || (run != null
                        && worker < run.active()
                        && (run.graph().firstWithWork() != null
                                || (worker == 0 && run.graph().isFinished())));
    }

    @Override
    public void close() {
        closed = true;
        for (int i = 1; i < threads.length; i++) {
            LockSupport.unpark(threads[i]);
        }
        for (int i = 1; i < threads.length; i++) {
            await(threads[i]);
        }
    }
}
