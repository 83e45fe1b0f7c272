package dev.lanelight.internal.batch;

import dev.lanelight.Backend;
import dev.lanelight.Renderer;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * The renderers of a batch, among which its threads are divided. A small picture has too few tiles and too much serial work to keep many
 * cores busy, so several such pictures are rendered at once.
 */
final class RendererPool implements AutoCloseable {
    /** A renderer gets at least this many threads. With fewer, more scenes would be in memory at once for no gain. */
    private static final int LEAST_THREADS = 4;

    /** A picture keeps one more thread busy for each this many of its pixels, which is sixteen tiles. */
    private static final long PIXELS_PER_THREAD = 1 << 16;

    /** Each renderer should have this many jobs, or those that finish first leave their cores idle for long. */
    private static final int LEAST_JOBS = 2;

    private final Backend backend;
    private final int threads;
    private final List<Renderer> renderers = new CopyOnWriteArrayList<>();

    RendererPool(Backend backend, int threads, List<BatchPlan.Task> tasks) {
        this.backend = backend;
        this.threads = threads;
        long pixels = tasks.stream().mapToLong(BatchPlan.Task::pixels).max().orElse(0);
        open(backend == Backend.GL ? 1 : sizeFor(threads, tasks.size(), pixels));
    }

    /** Returns how many renderers suit some jobs whose largest picture has this many pixels. */
    static int sizeFor(int threads, int jobs, long pixels) {
        return Math.max(1, (int)
                Math.min(threads / Math.max(LEAST_THREADS, pixels / PIXELS_PER_THREAD), jobs / LEAST_JOBS));
    }

    private void open(int count) {
        for (int i = 0; i < count; i++) {
            renderers.add(create(i, count));
        }
    }

    private Renderer create(int slot, int count) {
        return Renderer.create(backend, threads / count + (slot < threads % count ? 1 : 0));
    }

    int size() {
        return renderers.size();
    }

    /** Returns the renderer for the job at this position in the batch. The jobs take the renderers in rotation. */
    Renderer of(int position) {
        return renderers.get(position % size());
    }

    /** Replaces the renderer in which the job at this position is stuck. */
    void abandon(int position) {
        int slot = position % size();
        Thread.ofPlatform().daemon().start(renderers.set(slot, create(slot, size()))::close);
    }

    /** Replaces all renderers, and the scenes that they still hold, by one new one. No job may be running. */
    void shrinkToOne() {
        List<Renderer> old = List.copyOf(renderers);
        renderers.clear();
        open(1);
        old.forEach(Renderer::close);
    }

    @Override
    public void close() {
        renderers.forEach(Renderer::close);
    }
}
