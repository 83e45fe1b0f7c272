package dev.lanelight.internal.resident;

import dev.lanelight.Backend;
import dev.lanelight.Renderer;
import dev.lanelight.internal.job.RendererSource;

/** The renderer that the resident process lends to each command that uses the default backend and threads. */
final class WarmRenderer implements RendererSource {
    /** The process expects this many times as many pictures as it has drawn, which decides whether kernels are worth fusing. */
    private static final int WORK_AHEAD = 8;

    /** An open renderer also keeps the compiled kernels alive for the commands that open their own. */
    private Renderer renderer = Renderer.create(Backend.SIMD);

    private long pictures;

    Renderer renderer() {
        return renderer;
    }

    @Override
    public Renderer open(Backend backend, int threads) {
        return backend == renderer.backend() && threads == renderer.threads()
                ? renderer
                : Renderer.create(backend, threads);
    }

    @Override
    public void release(Renderer used) {
        if (used.equals(renderer)) {
            renderer.onProgress(_ -> {});
        } else {
            used.close();
        }
    }

    @Override
    public long framesAhead(int frames) {
        return frames > 1 ? frames : WORK_AHEAD * ++pictures;
    }

    /** Replaces the renderer, to free the last scene, or because a cancelled frame has left its caches half made. */
    void renew() {
        Renderer old = renderer;
        renderer = Renderer.create(Backend.SIMD);
        old.close();
    }
}
