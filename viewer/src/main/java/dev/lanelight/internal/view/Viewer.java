package dev.lanelight.internal.view;

import dev.lanelight.Antialiasing;
import dev.lanelight.Aov;
import dev.lanelight.Backend;
import dev.lanelight.Frame;
import dev.lanelight.LanelightException;
import dev.lanelight.RenderSettings;
import dev.lanelight.Renderer;
import dev.lanelight.Scene;
import dev.lanelight.internal.debug.PixelReport;
import dev.lanelight.internal.debug.ReportText;
import dev.lanelight.internal.device.Region;
import dev.lanelight.internal.ir.ShaderException;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.camera.PlaceableCamera;
import dev.lanelight.internal.scene.camera.Viewpoint;
import dev.lanelight.internal.spec.RenderSpec;
import dev.lanelight.internal.support.Heap;
import dev.lanelight.io.Images;
import java.awt.image.BufferedImage;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Renders the pictures that the window asks for, on its own thread. If several requests arrive during a render, only
 * the newest is served.
 */
final class Viewer implements AutoCloseable {
    private static final long POLL_MILLIS = 200;
    private static final double DRAFT_MILLIS = 50;

    /**
     * The picture that the window asks for. {@code orbit} is null for the file's own camera. A draft is rendered at a
     * reduced size, so that it appears at once.
     */
    record ViewRequest(@Nullable Orbit orbit, Aov aov, Backend backend, int width, int height, boolean draft) {}

    /** Receives the viewer's results. Its methods are called on the viewer's thread. */
    interface Display {
        void picture(BufferedImage image, Orbit camera, String timings);

        /** Shows the current errors and warnings. The text is empty once there are none. */
        void problems(String text);

        void report(String text);
    }

    private final RenderSpec renderSpec;
    private final int threads;
    private final Display display;
    private final WatchedScene watched;
    private final Map<Backend, Renderer> renderers = new EnumMap<>(Backend.class);
    private final Thread thread;
    private String loadProblems = "";
    private double millisPerPixel;

    private ViewRequest request;
    private @Nullable Region clicked;
    private boolean closed;
    private @Nullable Renderer refining;

    Viewer(RenderSpec renderSpec, int threads, ViewRequest first, Display display) {
        this.renderSpec = renderSpec;
        this.threads = threads;
        this.display = display;
        request = first;
        watched = new WatchedScene(renderSpec);
        thread = Thread.ofPlatform().daemon().name("lanelight-viewer").unstarted(this::serve);
    }

    void start() {
        thread.start();
    }

    /**
     * Asks for a picture, and cancels any full-size render that it makes obsolete. A draft always finishes, or a long
     * drag would show nothing.
     */
    synchronized void want(ViewRequest next) {
        if (refining != null && !next.equals(request)) {
            refining.cancel();
        }
        request = next;
        notifyAll();
    }

    synchronized void inspect(int x, int y) {
        clicked = new Region(x, y, 1, 1);
        notifyAll();
    }

    private void serve() {
        ViewRequest shown = null;
        try {
            while (true) {
                ViewRequest now;
                Region pixel;
                synchronized (this) {
                    while (!closed && request.equals(shown) && clicked == null && !watched.isStale()) {
                        wait(POLL_MILLIS);
                    }
                    if (closed) {
                        return;
                    }
                    now = request;
                    pixel = clicked;
                    clicked = null;
                }
                boolean stale = watched.isStale();
                if (stale) {
                    loadProblems = attempt(() -> String.join("\n", watched.reload()));
                }
                Scene scene = watched.scene().orElse(null);
                try {
                    if (stale || !now.equals(shown)) {
                        String fault = scene == null ? "" : attempt(() -> render(scene, now));
                        display.problems((fault + "\n" + loadProblems).strip());
                    }
                    shown = now;
                } catch (CancellationException overtaken) {
                    shown = null;
                }
                if (scene != null && pixel != null) {
                    display.report(attempt(() -> explain(scene, now, pixel)));
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            renderers.values().forEach(Renderer::close);
        }
    }

    /** Runs some work, and returns its text, or the message to show if it failed. */
    private static String attempt(Supplier<String> work) {
        try {
            return work.get();
        } catch (CancellationException e) {
            throw e;
        } catch (LanelightException | ShaderException e) {
            return String.valueOf(e.getMessage());
        } catch (OutOfMemoryError e) {
            return "out of memory in " + Heap.describe();
        } catch (RuntimeException e) {
            return "this is a bug in Lanelight, not in your input: " + e;
        }
    }

    private Viewpoint camera(Scene scene, ViewRequest now) {
        return now.orbit() != null
                ? now.orbit().camera()
                : ((PlaceableCamera)
                                renderSpec.resized(now.width(), now.height()).camera(scene))
                        .place(now.width(), now.height());
    }

    private String render(Scene scene, ViewRequest now) {
        Renderer renderer = renderers.computeIfAbsent(now.backend(), backend -> Renderer.create(backend, threads));
        double scale = now.draft()
                ? Math.clamp(Math.ceil(Math.sqrt(millisPerPixel * now.width() * now.height() / DRAFT_MILLIS)), 1, 8)
                : 1;
        RenderSettings settings = RenderSettings.of(
                        (int) Math.ceil(now.width() / scale), (int) Math.ceil(now.height() / scale))
                .withAovs(List.of(now.aov()))
                .withLinear(false)
                .withQuality(renderSpec.technique().quality())
                .withPath(renderSpec.technique().path())
                .withAntialiasing(
                        now.draft() ? Antialiasing.NONE : renderSpec.technique().antialiasing());
        Viewpoint camera = camera(scene, now);
        long start = System.nanoTime();
        Frame frame;
        setRefining(now.draft() ? null : renderer);
        try {
            frame = renderer.render(scene, camera, settings);
        } finally {
            setRefining(null);
        }
        double millis = (System.nanoTime() - start) / 1e6;
        millisPerPixel = millis / frame.width() / frame.height();
        StringBuilder timings = new StringBuilder(
                String.format(Locale.ROOT, "%dx%d in %.0f ms", frame.width(), frame.height(), millis));
        frame.passMillis()
                .forEach((pass, time) -> timings.append(String.format(Locale.ROOT, "%n  %-22s%7.1f", pass, time)));
        display.picture(
                Images.toBufferedImage(frame, now.aov()),
                Orbit.from(camera, ((SceneData) scene).bounds()),
                timings.toString());
        return "";
    }

    private synchronized void setRefining(@Nullable Renderer renderer) {
        refining = renderer;
    }

    private String explain(Scene scene, ViewRequest now, Region pixel) {
        return ReportText.of(
                PixelReport.of(renderSpec.resized(now.width(), now.height()).request(scene, camera(scene, now), pixel))
                        .describe());
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (refining != null) {
            refining.cancel();
        }
        notifyAll();
    }
}
