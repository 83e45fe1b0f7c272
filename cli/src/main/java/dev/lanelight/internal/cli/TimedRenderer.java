package dev.lanelight.internal.cli;

import dev.lanelight.Renderer;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;

/** Lends a warm renderer to one job after another, each for a limited time. */
final class TimedRenderer implements AutoCloseable {
    /** Reading a file and a pass of an OpenGL driver cannot be interrupted, so they get this long and are then left behind. */
    private static final Duration GRACE = Duration.ofSeconds(2);

    private final BackendOptions device;
    private Renderer renderer;

    TimedRenderer(BackendOptions device, Console console) {
        this.device = device;
        renderer = Renderer.create(device.backend, device.threads.count);
        renderer.advice().ifPresent(console::warn);
    }

    /** Says how many frames the jobs that are left will render. */
    void expectFrames(long count) {
        renderer.expectFrames(count);
    }

    void run(Duration limit, Consumer<Renderer> job) throws ExecutionException, TimeoutException, InterruptedException {
        Renderer lent = renderer;
        FutureTask<Boolean> task = new FutureTask<>(() -> job.accept(lent), true);
        Thread thread = Thread.ofPlatform().daemon().name("lanelight-job").start(task);
        try {
            task.get(limit.toMillis(), TimeUnit.MILLISECONDS);
        } finally {
            if (task.cancel(true) && !thread.join(GRACE)) {
                Thread.ofPlatform().daemon().start(lent::close);
                renderer = Renderer.create(device.backend, device.threads.count);
            }
        }
    }

    @Override
    public void close() {
        renderer.close();
    }
}
