package dev.lanelight.internal.support;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A record of the jobs that one thread gave to its {@link Workers}, with the time that each took and what it depended on. A benchmark
 * replays it on more cores than the machine has. While a thread records, it runs all its jobs itself, so that they do not disturb each other.
 */
public final class JobLog implements AutoCloseable {
    /** A piece of work that is done by the first job that needs it, this many nanoseconds after that job's start. */
    public record Demand(long afterNanos, Object work, long nanos) {}

    /** One job. Its time leaves out that of its demands. */
    public record Job(long nanos, List<Demand> demands) {}

    /** A parallel loop, and the numbers of the stages of its graph that must finish before it starts. */
    public record Stage(List<Integer> prerequisites, List<Job> jobs) {}

    /** A {@link JobGraph}, and the time that the thread worked alone before it. */
    public record Graph(long serialNanos, List<Stage> stages) {}

    private static final ThreadLocal<@Nullable JobLog> CURRENT = new ThreadLocal<>();

    private final List<Graph> graphs = new ArrayList<>();
    private final List<Demand> demands = new ArrayList<>();
    private final List<Runnable> afterJob = new ArrayList<>();
    private final LongSupplier clock;
    private final boolean findsAllDemands;
    private long since;

    private JobLog(LongSupplier clock, boolean findsAllDemands) {
        this.findsAllDemands = findsAllDemands;
        this.clock = clock;
        since = clock.getAsLong();
    }

    /** Starts recording this thread's jobs, until the log is closed. The clock gives nanoseconds.
     *
     * @param findsAllDemands whether shared work is undone after each job, so that every job that needs it records a demand. That slows the jobs
     */
    public static JobLog start(LongSupplier clock, boolean findsAllDemands) {
        JobLog log = new JobLog(clock, findsAllDemands);
        CURRENT.set(log);
        return log;
    }

    /** Returns the log that this thread records into, or null if it does not record. */
    public static @Nullable JobLog current() {
        return CURRENT.get();
    }

    /** Returns the graphs in the order in which they ran. The last has no stages, and holds the time until the log was closed. */
    public List<Graph> graphs() {
        return graphs;
    }

    /**
     * Runs and records work that the current job needs and that other jobs may share. Equal values of {@code name} stand for the same work.
     */
    public void demand(Object name, Runnable work, Runnable undo) {
        long start = clock.getAsLong();
        work.run();
        long nanos = clock.getAsLong() - start;
        demands.add(new Demand(start - since, name, nanos));
        since += nanos;
        if (findsAllDemands) {
            afterJob.add(undo);
        }
    }

    void startGraph(JobGraph graph) {
        long serial = clock.getAsLong() - since;
        graphs.add(new Graph(
                serial,
                graph.prerequisites().stream()
                        .map(numbers -> new Stage(numbers, new ArrayList<>()))
                        .toList()));
        since = clock.getAsLong();
    }

    /** Records the time since the previous job as one job of a stage. */
    void finishJob(JobGraph.Stage stage) {
        graphs.getLast()
                .stages()
                .get(stage.number())
                .jobs()
                .add(new Job(clock.getAsLong() - since, List.copyOf(demands)));
        demands.clear();
        afterJob.forEach(Runnable::run);
        afterJob.clear();
        since = clock.getAsLong();
    }

    @Override
    public void close() {
        graphs.add(new Graph(clock.getAsLong() - since, List.of()));
        CURRENT.remove();
    }
}
