package dev.lanelight.internal.worker;

import dev.lanelight.Renderer;
import dev.lanelight.internal.cache.DiskCache;
import java.io.ByteArrayInputStream;
import java.time.Duration;
import java.util.Map;

/**
 * Keeps a new worker busy with whole jobs while it is idle, so that the JIT has compiled the readers, the shader
 * compiler, the usual kernels and the writers before requests need them.
 */
public final class WarmUp {
    /**
     * The number of pictures that the warm-up announces, which is enough to have the hot kernels fused. A much larger
     * number would queue so many cold kernels that the JIT would still be busy when the first requests come.
     */
    private static final int PICTURES_AHEAD = 1000;

    private final Renderer renderer;
    private final WarmUpModels models = new WarmUpModels();
    private Duration left;
    private int jobsDone;

    public WarmUp(Renderer renderer, Duration length) {
        this.renderer = renderer;
        left = length;
    }

    public boolean isOver() {
        return !left.isPositive();
    }

    /**
     * Renders one picture. A failure is returned and not thrown, because a worker with too little memory for this
     * picture may still render others.
     */
    public Outcome advance() {
        long start = System.nanoTime();
        int number = jobsDone++;
        WorkerJob job = new PictureQuery("size=512x512&format=" + (number % 3 == 2 ? "jpg" : "png"))
                .job("model.glb", Map.of(), false, Integer.MAX_VALUE);
        WorkerRun run = new WorkerRun(
                job, renderer, PICTURES_AHEAD, _ -> new ByteArrayInputStream(models.get(number)), _ -> {});
        Outcome outcome = DiskCache.withPreparedOnly(run::run);
        left = left.minusNanos(System.nanoTime() - start);
        return outcome;
    }
}
