package dev.lanelight.internal.support;

import java.util.ArrayList;
import java.util.List;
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
    private long since = System.nanoTime();

    private JobLog() {}

    /** Starts recording this thread's jobs, until the log is closed. */
    public static JobLog start() {
        JobLog log = new JobLog();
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
     * Runs and records work that the current job needs and that other jobs may share. {@code undo} runs after the job, so that every
     * other job that needs the work records a demand too. Equal values of {@code name} stand for the same work.
     */
    public void demand(Object name, Runnable work, Runnable undo) {
        long start = System.nanoTime();
        work.run();
        long nanos = System.nanoTime() - start;
        demands.add(new Demand(start - since, name, nanos));
        since += nanos;
        afterJob.add(undo);
    }

    void startGraph(JobGraph graph) {
        long serial = System.nanoTime() - since;
        graphs.add(new Graph(
                serial,
                graph.prerequisites().stream()
                        .map(numbers -> new Stage(numbers, new ArrayList<>()))
                        .toList()));
        since = System.nanoTime();
    }

    /** Records the time since the previous job as one job of a stage. */
    void finishJob(JobGraph.Stage stage) {
        graphs.getLast()
                .stages()
                .get(stage.number())
                .jobs()
                .add(new Job(System.nanoTime() - since, List.copyOf(demands)));
        demands.clear();
        afterJob.forEach(Runnable::run);
        afterJob.clear();
        since = System.nanoTime();
    }

    @Override
    public void close() {
        graphs.add(new Graph(System.nanoTime() - since, List.of()));
        CURRENT.remove();
    }
}
