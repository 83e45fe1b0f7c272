package dev.lanelight.internal.batch;

import static java.util.Objects.requireNonNull;

import dev.lanelight.Renderer;
import dev.lanelight.internal.options.BackendOptions;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/**
 * Runs the jobs of a batch so that they overlap: while one renders, the one before it is written and the next ones are
 * loaded. Each job has a thread of its own. They take turns on one warm renderer, and their results come in order.
 */
public final class JobPipeline implements AutoCloseable {
    /** The number of jobs that overlap: one is being written, one rendered and one loaded. */
    private static final int JOBS_IN_FLIGHT = 3;

    private final BackendOptions device;
    private final Journal journal;
    private final Duration limit;
    private final AtomicReference<Renderer> renderer;
    private final Deque<JobAttempt> inFlight = new ArrayDeque<>();
    private int maxInFlight = JOBS_IN_FLIGHT;

    /**
     * Opens the renderer. Each job may take up to {@code limit}, counted from when all the jobs before it have ended.
     */
    public JobPipeline(BackendOptions device, Journal journal, Duration limit) {
        this.device = device;
        this.journal = journal;
        this.limit = limit;
        renderer = new AtomicReference<>(open());
    }

    /** Returns the renderer that jobs should use now. */
    private Renderer renderer() {
        return requireNonNull(renderer.get());
    }

    /**
     * Runs the tasks, and hands each result to {@code report}.
     *
     * @param prepare makes an attempt at the task that has this position in the list
     */
    public void run(
            List<BatchPlan.Task> tasks,
            BiFunction<Integer, JobTurn, JobAttempt> prepare,
            Consumer<Map<String, Object>> report)
            throws InterruptedException {
        // A job that was running when the last run crashed now runs alone, so that another crash loses no other job.
        List<Boolean> suspect = tasks.stream()
                .map(task -> journal.wasCutShort(task.entry().id()))
                .toList();
        int retried = -1;
        for (int oldest = 0; oldest < tasks.size(); ) {
            startJobs(oldest, suspect, prepare);
            JobAttempt attempt = inFlight.removeFirst();
            Map<String, Object> result = attempt.await(limit);
            stop(attempt);
            if (attempt.ranOutOfMemory() && retried != oldest) {
                // A job that ran out of memory is tried again with the heap to itself. The renderer is replaced,
                // because it still holds the last scene.
                retried = oldest;
                maxInFlight = 1;
                stopAll();
                requireNonNull(renderer.getAndSet(open())).close();
            } else {
                report.accept(result);
                oldest++;
            }
        }
    }

    /** Starts the jobs after {@code oldest} until the pipeline is full. A suspect job never runs beside another. */
    private void startJobs(int oldest, List<Boolean> suspect, BiFunction<Integer, JobTurn, JobAttempt> prepare) {
        for (int next = oldest + inFlight.size(); next < suspect.size() && inFlight.size() < maxInFlight; next++) {
            if (next != oldest && (suspect.get(oldest) || suspect.get(next))) {
                return;
            }
            JobTurn previous = inFlight.isEmpty() ? null : inFlight.getLast().turn;
            JobAttempt attempt = prepare.apply(next, new JobTurn(previous, this::renderer));
            attempt.start();
            inFlight.addLast(attempt);
        }
    }

    /** Stops a job. One that does not stop may be stuck in the renderer, so the following jobs get a new renderer. */
    private void stop(JobAttempt attempt) throws InterruptedException {
        if (!attempt.stop() && attempt.turn.holdsRenderer()) {
            Thread.ofPlatform().daemon().start(requireNonNull(renderer.getAndSet(open()))::close);
        }
        attempt.releaseRenderer();
    }

    private void stopAll() throws InterruptedException {
        while (!inFlight.isEmpty()) {
            stop(inFlight.removeLast());
        }
    }

    private Renderer open() {
        return Renderer.create(device.backend, device.threads.count);
    }

    @Override
    public void close() {
        try {
            stopAll();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        renderer().close();
    }
}
