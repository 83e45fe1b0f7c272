package dev.lanelight.internal.worker;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.lanelight.Backend;
import dev.lanelight.Renderer;
import dev.lanelight.internal.job.Failures;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import org.jspecify.annotations.Nullable;

/**
 * The entry point of a worker process, whose arguments are the backend, the threads and the seconds of warm-up. The main
 * thread reads the parent's messages, and a second thread runs one job at a time. The process ends when its input does.
 */
public final class WorkerMain {
    static final int BUG = 1;
    static final int OUT_OF_MEMORY = 3;

    /**
     * A worker expects this many times as many jobs as it has already run, which decides whether kernels are worth
     * fusing.
     */
    private static final int WORK_AHEAD = 8;

    private final DataOutputStream parent =
            new DataOutputStream(new BufferedOutputStream(new FileOutputStream(FileDescriptor.out)));
    private final BlockingQueue<Message> jobs = new LinkedBlockingQueue<>();
    private final BlockingQueue<Message> files = new LinkedBlockingQueue<>();
    private final Renderer renderer;
    private final Thread jobThread;

    private WorkerMain(Renderer renderer, Duration warmUp) {
        this.renderer = renderer;
        jobThread = Thread.ofPlatform()
                .name("lanelight-job")
                .uncaughtExceptionHandler((_, failure) -> halt(failure))
                .unstarted(() -> work(warmUp));
    }

    public static void main(String[] arguments) {
        System.setProperty("java.awt.headless", "true");
        System.setOut(System.err);
        Thread main = Thread.currentThread();
        // Terminals and service managers signal every process of a group. This hook lets the parent finish its jobs
        // first.
        Runtime.getRuntime().addShutdownHook(new Thread(() -> Uninterruptibles.joinUninterruptibly(main)));
        try {
            Renderer renderer = Renderer.create(Backend.valueOf(arguments[0]), Integer.parseInt(arguments[1]));
            new WorkerMain(renderer, Duration.ofSeconds(Long.parseLong(arguments[2]))).listen();
        } catch (IOException parentHasGone) {
            Runtime.getRuntime().halt(0);
        } catch (RuntimeException | Error e) {
            halt(e);
        }
    }

    private static void halt(Throwable failure) {
        if (!(failure instanceof OutOfMemoryError || failure instanceof UncheckedIOException)) {
            System.err.println(
                    "lanelight: a worker stopped: " + Failures.describe(failure).orElseGet(failure::toString));
        }
        Runtime.getRuntime().halt(failure instanceof OutOfMemoryError ? OUT_OF_MEMORY : BUG);
    }

    private void listen() throws IOException {
        DataInputStream in = new DataInputStream(System.in);
        send(new Message(Message.Kind.STARTED, ""));
        jobThread.start();
        while (true) {
            Message message = Message.read(in);
            switch (message.kind()) {
                case JOB -> jobs.add(message);
                case CANCEL -> cancel();
                default -> files.add(message);
            }
        }
    }

    /**
     * Cancels the current job. One that has not started is dropped, and a running one is interrupted. An interrupt that
     * comes too late is cleared before the next job.
     */
    private void cancel() {
        if (jobs.poll() != null) {
            send(Outcome.failure(Outcome.Status.CANCELLED, "").toMessage());
        } else {
            jobThread.interrupt();
        }
    }

    private void work(Duration warmUpLength) {
        WarmUp warmUp = new WarmUp(renderer, warmUpLength);
        long served = 0;
        while (true) {
            try {
                while (warmUp != null && jobs.isEmpty()) {
                    if (warmUp.isOver()) {
                        // Letting go of the warm-up frees its images.
                        warmUp = null;
                        send(new Message(Message.Kind.WARM, ""));
                    } else {
                        warmUp.advance();
                    }
                }
                WorkerJob job = WorkerJob.of(jobs.take());
                Outcome outcome = new WorkerRun(job, renderer, WORK_AHEAD * ++served, this::fetch, this::send).run();
                Thread.interrupted();
                send(outcome.toMessage());
            } catch (InterruptedException | CancellationException cancelCameTooLate) {
                Thread.interrupted();
            }
        }
    }

    /** The parent answers every request, even of a job that it has cancelled, so this need not be interruptible. */
    private @Nullable InputStream fetch(String path) {
        send(new Message(Message.Kind.NEEDS, path));
        Message answer = Uninterruptibles.takeUninterruptibly(files);
        return answer.kind() == Message.Kind.FILE ? new ByteArrayInputStream(answer.bytes()) : null;
    }

    private synchronized void send(Message message) {
        try {
            message.write(parent);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
