package dev.lanelight;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Renders scenes. A renderer keeps threads, compiled shaders and filtered environments, so reuse it for many frames.
 *
 * <p>Any thread may call a renderer, and the renders take turns in their order of arrival. Separate renderers run at the
 * same time, and can share scenes.
 */
public final class Renderer implements AutoCloseable {
    private static final long NO_FORECAST = -1;

    private final Engine.Description description;
    private final RenderQueue queue = new RenderQueue();

    /** The count that {@link #expectFrames} was last given, until the next render passes it on. */
    private final AtomicLong expectedFrames = new AtomicLong(NO_FORECAST);

    /** Null once the renderer is closed. Only the thread whose turn it is in the queue touches it. */
    private volatile Engine.@Nullable Session session;

    private volatile Optional<String> advice;
    private volatile DoubleConsumer progress = _ -> {};

    private Renderer(Engine.Session session) {
        this.session = session;
        description = session.description();
        advice = session.advice();
    }

    /**
     * Creates a renderer on the fastest CPU backend that is installed, with a thread for each core. If that is slower
     * than it could be, the reason is logged once to the {@link System.Logger} named {@code dev.lanelight}, and {@link
     * #advice} returns it.
     *
     * @return the renderer, which must be closed
     */
    public static Renderer create() {
        return new Renderer(Engines.ENGINE.openFastest(Runtime.getRuntime().availableProcessors()));
    }

    /**
     * Creates a renderer with a thread for each core.
     *
     * @param backend the backend to render on
     * @return the renderer, which must be closed
     * @throws BackendUnavailableException if the backend is not installed or cannot run on this machine
     */
    public static Renderer create(Backend backend) {
        return create(backend, Runtime.getRuntime().availableProcessors());
    }

    /**
     * Creates a renderer with a given number of threads.
     *
     * @param backend the backend to render on
     * @param threads the number of rendering threads, from 1 to 1,024, including the one that calls {@code render}
     * @return the renderer, which must be closed
     * @throws BackendUnavailableException if the backend is not installed or cannot run on this machine
     * @throws LanelightException if the number of threads is out of range
     */
    public static Renderer create(Backend backend, int threads) {
        return new Renderer(Engines.ENGINE.open(requireNonNull(backend, "backend"), threads));
    }

    /**
     * Renders a new frame of colour, with the defaults of {@link RenderSettings#of}.
     *
     * @param scene the scene
     * @param camera the point of view
     * @param width the width in pixels
     * @param height the height in pixels
     * @return the frame
     * @throws LanelightException if a shader fails, the settings do not go together, or the frame does not fit in the heap
     * @throws CancellationException if the render is cancelled or the thread is interrupted; the renderer stays usable
     * @throws IllegalStateException if the renderer is closed
     */
    public Frame render(Scene scene, Camera camera, int width, int height) {
        return render(scene, camera, RenderSettings.of(width, height));
    }

    /**
     * Renders a new frame.
     *
     * @param scene the scene
     * @param camera the point of view
     * @param settings the size, the buffers and the techniques
     * @return the frame
     * @throws LanelightException if a shader fails, the settings do not go together, or the frame does not fit in the heap
     * @throws CancellationException if the render is cancelled or the thread is interrupted; the renderer stays usable
     * @throws IllegalStateException if the renderer is closed
     */
    public Frame render(Scene scene, Camera camera, RenderSettings settings) {
        Frame frame = new Frame(requireNonNull(settings, "settings"));
        renderInto(frame, scene, camera);
        return frame;
    }

    /**
     * Renders over an earlier frame, with that frame's settings, and so allocates no new buffers.
     *
     * @param frame the frame to overwrite
     * @param scene the scene
     * @param camera the point of view
     * @throws LanelightException if a shader fails, the settings do not go together, or the frame does not fit in the heap
     * @throws CancellationException if the render is cancelled or the thread is interrupted; the renderer stays usable
     * @throws IllegalStateException if the renderer is closed
     */
    public void renderInto(Frame frame, Scene scene, Camera camera) {
        queue.render(task(frame, scene, camera));
    }

    /**
     * Renders a new frame, unless that takes too long. The time spent waiting for other threads' renders counts.
     *
     * @param scene the scene
     * @param camera the point of view
     * @param settings the size, the buffers and the techniques
     * @param deadline the time at which the render is stopped, as by {@link #cancel(Thread)}
     * @return the frame
     * @throws LanelightException if a shader fails, the settings do not go together, or the frame does not fit in the
     *     heap
     * @throws DeadlineExceededException if the deadline passes
     */
    public Frame render(Scene scene, Camera camera, RenderSettings settings, Instant deadline) {
        Frame frame = new Frame(requireNonNull(settings, "settings"));
        queue.render(task(frame, scene, camera), requireNonNull(deadline, "deadline"));
        return frame;
    }

    private Runnable task(Frame frame, Scene scene, Camera camera) {
        requireNonNull(frame, "frame");
        requireNonNull(scene, "scene");
        requireNonNull(camera, "camera");
        return () -> {
            Engine.Session open = session;
            if (open == null) {
                throw new IllegalStateException("the renderer is closed");
            }
            long expected = expectedFrames.getAndSet(NO_FORECAST);
            if (expected != NO_FORECAST) {
                open.expectFrames(expected);
            }
            open.render(scene, camera, frame.buffers, progress);
        };
    }

    /**
     * Says how many frames this renderer is about to render. Generating code for a shader takes seconds, so the SIMD
     * backend then does that only where these frames will repay it. Without this call it assumes that a scene which is
     * rendered three times in a row will be rendered for ever. The pictures are the same either way.
     *
     * @param count the number of frames still to come
     * @throws LanelightException if the count is negative
     */
    public void expectFrames(long count) {
        if (count < 0) {
            throw new LanelightException("the number of frames to expect cannot be " + count);
        }
        expectedFrames.set(count);
    }

    /**
     * Stops the render that is running now, whichever thread started it. Where several threads share the renderer, use
     * {@link #cancel(Thread)}, which cannot stop someone else's render. A render stops within a tile on {@link
     * Backend#SIMD}, and after a pass on {@link Backend#GL}.
     */
    public void cancel() {
        queue.cancelRunning();
    }

    /**
     * Stops one thread's render, whether it is running or still waiting for its turn, and leaves all others alone. That
     * render throws a {@link CancellationException}. Interrupting the thread does the same, but leaves it interrupted.
     *
     * @param caller the thread that called {@code render} or {@code renderInto}
     * @return true if that thread was rendering or waiting to
     */
    public boolean cancel(Thread caller) {
        return queue.cancel(requireNonNull(caller, "caller"));
    }

    /**
     * Returns the backend that this renderer runs on.
     *
     * @return the backend that was asked for, or the one that {@link #create()} chose
     */
    public Backend backend() {
        return description.backend();
    }

    /**
     * Describes what does the rendering, for logs and reports.
     *
     * @return text such as the name of the OpenGL driver; its form may change
     */
    public String device() {
        return description.device();
    }

    /**
     * Returns the width of the vectors that shaders run on.
     *
     * @return 128, 256 or 512 bits, or 0 if the Vector API is not in use
     */
    public int vectorBits() {
        return description.vectorBits();
    }

    /**
     * Returns how many threads render.
     *
     * @return the number of rendering threads, including the caller's
     */
    public int threads() {
        return description.threads();
    }

    /**
     * Explains why this renderer is slower than it could be. Most reasons are known at once, but a Java that never
     * compiles the kernels may be noticed only after half a minute of rendering.
     *
     * @return a sentence that is fit to show to a user, or nothing if the renderer runs at full speed
     */
    public Optional<String> advice() {
        Engine.Session open = session;
        if (open != null) {
            advice = open.advice();
        }
        return advice;
    }

    /**
     * Waits for the renders that were already called, and then ends the threads. Java can unload the generated classes
     * once the last renderer is closed. Closing twice does nothing.
     */
    @Override
    public void close() {
        queue.afterRenders(() -> {
            Engine.Session closing = session;
            session = null;
            if (closing != null) {
                closing.close();
            }
        });
    }

    /**
     * Sets a listener for the progress of each later render, which is useful with {@linkplain Scene#withSamples many samples}.
     *
     * @param listener gets the finished fraction of the image, up to 1, on the thread that renders it
     */
    public void onProgress(DoubleConsumer listener) {
        progress = requireNonNull(listener, "listener");
    }
}
