package dev.lanelight.internal.serve;

import dev.lanelight.internal.process.ImportLimits;
import dev.lanelight.internal.worker.Outcome;
import dev.lanelight.internal.worker.Worker;
import dev.lanelight.internal.worker.WorkerJob;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.jetty.http.HttpStatus;

/** Lends the workers to requests in their order of arrival, and keeps the queue within its limit. */
final class WorkerPool implements AutoCloseable {
    private static final long POLL_MILLIS = 50;

    private final ServeOptions options;
    private final List<Worker> workers;

    /** This object's monitor guards both queues. The worker that was used last goes first, because it is the warmest. */
    private final Deque<Worker> idle;

    private final Deque<Thread> waiting = new ArrayDeque<>();

    WorkerPool(ServeOptions options) {
        this.options = options;
        // A limit that the user has set comes later among the options, and so wins.
        String importLimit = "-D" + ImportLimits.MEGABYTES + "="
                + MemoryBudget.ofThisProcess().megabytesOfImporter(options.workerCount());
        Worker.Setup setup = new Worker.Setup(
                Stream.concat(Stream.of(importLimit), Worker.Setup.ownJavaOptions().stream())
                        .toList(),
                System.getProperty("java.class.path"),
                options.device.backend,
                Math.ceilDiv(options.device.threads.count, options.workerCount()),
                options.workerMegabytes(),
                options.warmUp);
        workers = Stream.generate(() -> new Worker(setup))
                .limit(options.workerCount())
                .toList();
        idle = new ArrayDeque<>(workers);
    }

    Outcome run(WorkerJob job, Worker.Host host) throws IOException, InterruptedException {
        Worker worker = borrow(host);
        try {
            return worker.run(job, host, options.timeLimit());
        } finally {
            giveBack(worker);
        }
    }

    /** Throws if a request could not join the queue now. */
    synchronized void checkRoom() {
        if (waiting.size() >= options.maxQueue + idle.size()) {
            throw new Refusal(
                    HttpStatus.TOO_MANY_REQUESTS_429, "the queue is at its limit of " + options.maxQueue + " requests");
        }
    }

    private synchronized Worker borrow(Worker.Host host) throws InterruptedException {
        checkRoom();
        Thread caller = Thread.currentThread();
        long deadline = System.nanoTime() + options.timeLimit().toNanos();
        waiting.add(caller);
        try {
            while (idle.isEmpty() || !caller.equals(waiting.peek())) {
                if (host.hasGivenUp()) {
                    throw new Refusal(Refusal.CLIENT_HUNG_UP, "the client hung up");
                }
                if (System.nanoTime() - deadline > 0) {
                    throw new Refusal(
                            HttpStatus.SERVICE_UNAVAILABLE_503, "no worker was free within " + options.timeout + " s");
                }
                wait(POLL_MILLIS);
            }
            return idle.pop();
        } finally {
            waiting.remove(caller);
            notifyAll();
        }
    }

    private synchronized void giveBack(Worker worker) {
        idle.push(worker);
        notifyAll();
    }

    synchronized int queued() {
        return waiting.size();
    }

    synchronized int busy() {
        return workers.size() - idle.size();
    }

    /** Returns how many workers have warmed up. Any idle one that has died is started again. */
    synchronized long warm() {
        idle.forEach(Worker::revive);
        return workers.stream().filter(Worker::isWarm).count();
    }

    boolean cannotStart() {
        return workers.stream().allMatch(Worker::cannotStart);
    }

    long restarts() {
        return workers.stream().mapToLong(Worker::restarts).sum();
    }

    @Override
    public void close() {
        workers.forEach(Worker::close);
    }
}
