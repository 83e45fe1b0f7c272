package dev.lanelight.internal.worker;

import dev.lanelight.Backend;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.process.ChildJava;
import dev.lanelight.internal.process.ImportLimits;
import dev.lanelight.internal.support.SystemFault;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The parent's handle on one worker process, which it starts again after a crash. One thread at a time may run a job on it. */
public final class Worker implements AutoCloseable {
    /** How a worker's process is started. */
    public record Setup(
            List<String> javaOptions,
            String classPath,
            Backend backend,
            int threads,
            int megabytes,
            int warmUpSeconds) {
        /** Returns this process's own Java options, such as its caches, without its logs and agents, which could not run twice. */
        public static List<String> ownJavaOptions() {
            return ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                    .filter(
                            option -> !option.matches(
                                    "-(agent|javaagent|Xrunjdwp|Dcom\\.sun\\.management|Xms|XX:StartFlight|Xlog|verbose|XX:\\+Print).*"))
                    .toList();
        }
    }

    /** The parent's side of a job. Its methods are called on the thread that runs the job. */
    public interface Host {
        /** Returns a file that the job asks for, or null if there is none. */
        byte @Nullable [] file(String path) throws IOException;

        void output(String path, byte[] bytes) throws IOException;

        /** Returns whether the result is no longer wanted. It is asked many times a second. */
        boolean hasGivenUp();
    }

    private static final long POLL_MILLIS = 25;

    /** Loading cannot be interrupted. Waiting this long for a cancelled job is cheaper than warming up another process. */
    private static final Duration GRACE = Duration.ofSeconds(3);

    private final Setup setup;
    private volatile Child child;
    private volatile boolean lastStartFailed;
    private final AtomicLong restarts = new AtomicLong();

    /** One run of the process. A thread reads its messages, so that a job can wait for them with a time limit. */
    private static final class Child {
        final Process process;
        final DataOutputStream pipe;
        final BlockingQueue<Message> messages = new ArrayBlockingQueue<>(2);
        final Thread reader;
        volatile boolean started;
        volatile boolean warm;

        Child(Setup setup) {
            List<String> options = new ArrayList<>(setup.javaOptions());
            options.addAll(List.of("-Xmx" + setup.megabytes() + "m", "-XX:+SuppressFatalErrorMessage"));
            try {
                process = ChildJava.command(
                                options,
                                setup.classPath(),
                                WorkerMain.class,
                                List.of(
                                        setup.backend().name(),
                                        Integer.toString(setup.threads()),
                                        Integer.toString(setup.warmUpSeconds())))
                        .redirectError(ProcessBuilder.Redirect.INHERIT)
                        .start();
            } catch (IOException e) {
                throw new SystemFault("cannot start a worker: " + InputFiles.reason(e), e);
            }
            pipe = new DataOutputStream(process.getOutputStream());
            reader =
                    Thread.ofPlatform().daemon().name("lanelight-worker-reader").unstarted(this::read);
        }

        private void read() {
            try (DataInputStream in = new DataInputStream(process.getInputStream())) {
                while (true) {
                    Message message = Message.read(in);
                    if (message.kind() == Message.Kind.STARTED) {
                        started = true;
                    } else if (message.kind() == Message.Kind.WARM) {
                        warm = true;
                    } else {
                        messages.put(message);
                    }
                }
            } catch (IOException | InterruptedException ended) {
                // The job that is waiting sees that this thread has ended, and reports it.
            }
        }

        void send(Message message) {
            try {
                message.write(pipe);
            } catch (IOException _) {
                // The worker process has gone. The thread that reads its messages reports that.
            }
        }

        /** Ends the process, and returns its exit code. */
        int kill() {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            reader.interrupt();
            return process.destroyForcibly().onExit().join().exitValue();
        }
    }

    public Worker(Setup setup) {
        this.setup = setup;
        child = start(setup);
    }

    private static Child start(Setup setup) {
        Child started = new Child(setup);
        started.reader.start();
        return started;
    }

    public boolean isWarm() {
        return child.warm && child.process.isAlive();
    }

    /** Returns whether the last process ended before it took any job, and the present one has not yet done better. */
    public boolean cannotStart() {
        return lastStartFailed && !child.started;
    }

    public long restarts() {
        return restarts.get();
    }

    /** Starts the process again if it has ended by itself. */
    public void revive() {
        if (!child.process.isAlive()) {
            restart();
        }
    }

    private int restart() {
        int exit = child.kill();
        lastStartFailed = !child.started;
        child = start(setup);
        restarts.incrementAndGet();
        return exit;
    }

    /** Runs a job. A failure of the job is returned as its outcome, and only a failure of the host is thrown. */
    public Outcome run(WorkerJob job, Host host, Duration limit) throws IOException, InterruptedException {
        revive();
        try {
            Outcome outcome = converse(job, host, limit);
            return outcome.status() == Outcome.Status.OUT_OF_MEMORY ? outOfMemory(job) : outcome;
        } catch (IOException | InterruptedException | RuntimeException | Error e) {
            restart();
            throw e;
        }
    }

    private Outcome converse(WorkerJob job, Host host, Duration limit) throws IOException, InterruptedException {
        Child running = child;
        running.send(job.toMessage());
        long start = System.nanoTime();
        Duration deadline = limit;
        Outcome stopped = null;
        while (true) {
            boolean alive = running.reader.isAlive();
            Message message = running.messages.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
            Duration spent = Duration.ofNanos(System.nanoTime() - start);
            if (message != null && message.kind() == Message.Kind.DONE) {
                return stopped != null ? stopped : Outcome.of(message);
            } else if (message != null && message.kind() == Message.Kind.NEEDS) {
                byte[] file = stopped == null ? host.file(message.text()) : null;
                running.send(
                        file == null
                                ? new Message(Message.Kind.NO_FILE, "")
                                : new Message(Message.Kind.FILE, "", file));
            } else if (message != null && stopped == null) {
                host.output(message.text(), message.bytes());
            } else if (message == null && !alive) {
                Outcome crash = crashed(job, restart());
                return stopped != null ? stopped : crash;
            }
            boolean late = spent.compareTo(deadline) > 0;
            if (stopped != null && late) {
                restart();
                return stopped;
            }
            if (stopped == null && (late || host.hasGivenUp())) {
                stopped = late
                        ? Outcome.failure(
                                Outcome.Status.TIMEOUT,
                                job.input() + ": it took more than " + limit.toMillis() / 1000.0 + " s")
                        : Outcome.failure(Outcome.Status.CANCELLED, job.input() + ": it was cancelled");
                deadline = spent.plus(GRACE);
                running.send(new Message(Message.Kind.CANCEL, ""));
            }
        }
    }

    /** A file can make a native decoder crash, but it cannot keep a worker from starting, or have it sent a signal. */
    private Outcome crashed(WorkerJob job, int exit) {
        if (exit == WorkerMain.OUT_OF_MEMORY) {
            return outOfMemory(job);
        }
        if (lastStartFailed || ImportLimits.wasStoppedFromOutside(exit)) {
            return Outcome.failure(
                    Outcome.Status.SYSTEM_FAULT,
                    (lastStartFailed ? "a worker could not start" : "a worker was stopped from outside")
                            + ", with exit code " + exit);
        }
        return exit == WorkerMain.BUG
                ? Outcome.failure(
                        Outcome.Status.BUG, job.input() + ": a bug in Lanelight ended the process that rendered it")
                : Outcome.failure(
                        Outcome.Status.CRASHED,
                        job.input() + ": the process that rendered it ended with exit code " + exit
                                + ", so the file may be damaged");
    }

    private Outcome outOfMemory(WorkerJob job) {
        return Outcome.failure(
                Outcome.Status.OUT_OF_MEMORY,
                job.input() + ": it needs more memory than the limit of " + setup.megabytes() + " MB");
    }

    @Override
    public void close() {
        child.kill();
    }
}
