package dev.lanelight.internal.spark;

import dev.lanelight.Backend;
import dev.lanelight.internal.process.ChildJava;
import dev.lanelight.internal.worker.Outcome;
import dev.lanelight.internal.worker.Worker;
import dev.lanelight.internal.worker.WorkerJob;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.lang.module.ModuleFinder;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.stream.Stream;
import org.apache.spark.TaskContext;

/**
 * Runs jobs in the worker processes of an executor, which has one for each task that runs at the same time. They last as
 * long as the executor, so every task after the first finds a warm renderer.
 *
 * @param threads the threads of each worker, or 0 for the cores of a task
 * @param seconds the time limit of a job
 */
public record WarmWorkers(Backend backend, int threads, int megabytes, double seconds) implements Serializable {
    public static final int USUAL_MEGABYTES = 2048;

    private static final Map<WarmWorkers, Deque<Worker>> IDLE = new ConcurrentHashMap<>();

    /** A host that gives up when Spark kills its task. */
    public interface TaskHost extends Worker.Host {
        @Override
        default boolean hasGivenUp() {
            return TaskContext.get() != null && TaskContext.get().isInterrupted();
        }
    }

    public Outcome run(WorkerJob job, TaskHost host) throws IOException, InterruptedException {
        Deque<Worker> idle = IDLE.computeIfAbsent(this, _ -> new ConcurrentLinkedDeque<>());
        Worker worker = Objects.requireNonNullElseGet(idle.poll(), this::start);
        try {
            Duration limit = Duration.ofMillis((long) Math.ceil(seconds * 1000));
            Outcome first = worker.run(job, host, limit);
            Outcome outcome = first.status() == Outcome.Status.SYSTEM_FAULT ? worker.run(job, host, limit) : first;
            if (outcome.status() == Outcome.Status.CANCELLED) {
                throw new InterruptedException("Spark killed the task");
            }
            return outcome;
        } finally {
            idle.push(worker);
        }
    }

    private Worker start() {
        int cores = TaskContext.get() == null ? 1 : Math.max(TaskContext.get().cpus(), 1);
        return new Worker(
                new Worker.Setup(javaOptions(), classPath(), backend, threads > 0 ? threads : cores, megabytes, 0));
    }

    /** Returns the options that the launcher would give this Java. */
    private static List<String> javaOptions() {
        if (wordsOf("tested-java-versions")
                .contains(Integer.toString(Runtime.version().feature()))) {
            return Stream.concat(Stream.of("-XX:+UseG1GC"), wordsOf("java-options").stream())
                    .toList();
        }
        return Stream.concat(
                        ModuleFinder.ofSystem()
                                .find("jdk.incubator.vector")
                                .map(_ -> "--add-modules=jdk.incubator.vector")
                                .stream(),
                        wordsOf("plain-java-options").stream())
                .toList();
    }

    /** Returns the words of a file from {@code scripts/}, without its comments and quotes. */
    private static List<String> wordsOf(String file) {
        try (InputStream in = Objects.requireNonNull(WarmWorkers.class.getResourceAsStream(file))) {
            return List.of(new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .replaceAll("(?m)^#.*|\"", "")
                    .strip()
                    .split("\\s+", -1));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A worker gets only our own jar if that holds everything, so that none of Spark's libraries can replace ours. */
    private static String classPath() {
        try {
            Path own = locationOf(WarmWorkers.class);
            return Files.isRegularFile(own) && own.equals(locationOf(Backend.class))
                    ? own.toString()
                    : ChildJava.classPath();
        } catch (URISyntaxException e) {
            return ChildJava.classPath();
        }
    }

    private static Path locationOf(Class<?> type) throws URISyntaxException {
        return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    }
}
