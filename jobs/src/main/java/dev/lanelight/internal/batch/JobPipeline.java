package dev.lanelight.internal.batch;

import dev.lanelight.internal.options.BackendOptions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/**
 * Runs the jobs of a batch so that they overlap: while one renders, the one before it is written and the next ones are
 * loaded. Each job has a thread of its own. They take turns on the warm renderers of a {@link RendererPool}, and their results come in order.
 */
public final class JobPipeline implements AutoCloseable {
    /** The number of jobs that overlap for each renderer: one is being written, one rendered and one loaded. */
    private static final int JOBS_IN_FLIGHT = 3;

    private final List<BatchPlan.Task> tasks;
    private final Journal journal;
    private final Duration limit;
    private final RendererPool renderers;
    private final List<JobAttempt> inFlight = new ArrayList<>();
    private int maxInFlight;

    /**
     * Opens the renderers. Each job may take up to {@code limit}, counted from when all the jobs before it have ended.
     */
    public JobPipeline(List<BatchPlan.Task> tasks, BackendOptions device, Journal journal, Duration limit) {
        this.tasks = tasks;
        this.journal = journal;
        this.limit = limit;
        renderers = new RendererPool(device.backend, device.threads.count, tasks);
        maxInFlight = JOBS_IN_FLIGHT * renderers.size();
    }

    /** Returns how many pictures are rendered at once. */
    public int width() {
        return renderers.size();
    }

    /**
     * Runs the tasks, and hands each result to {@code report}.
     *
     * @param prepare makes an attempt at the task that has this position in the list
     */
    public void run(BiFunction<Integer, JobTurn, JobAttempt> prepare, Consumer<Map<String, Object>> report)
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
                renderers.shrinkToOne();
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
            int before = inFlight.size() - renderers.size();
            JobTurn previous = before < 0 ? null : inFlight.get(before).turn;
            JobAttempt attempt = prepare.apply(next, new JobTurn(next, previous, renderers));
            if (inFlight.isEmpty()) {
                attempt.turn.becomeOldest();
            }
            attempt.start();
            inFlight.addLast(attempt);
        }
    }

    /** Stops a job. One that does not stop may be stuck in the renderer, so the following jobs get a new renderer. */
    private void stop(JobAttempt attempt) throws InterruptedException {
        if (!attempt.stop() && attempt.turn.holdsRenderer()) {
            renderers.abandon(attempt.turn.position);
        }
        attempt.releaseRenderer();
    }

    private void stopAll() throws InterruptedException {
        while (!inFlight.isEmpty()) {
            stop(inFlight.removeLast());
        }
    }

    @Override
    public void close() {
        try {
            stopAll();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        renderers.close();
    }
}
