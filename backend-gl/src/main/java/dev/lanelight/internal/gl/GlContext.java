package dev.lanelight.internal.gl;

import static org.lwjgl.opengl.GL41C.GL_NO_ERROR;
import static org.lwjgl.opengl.GL41C.GL_OUT_OF_MEMORY;
import static org.lwjgl.opengl.GL41C.glGetError;

import dev.lanelight.BackendUnavailableException;
import dev.lanelight.internal.backend.BackendProvider;
import dev.lanelight.internal.support.NativeLibraries;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import org.lwjgl.Version;
import org.lwjgl.opengl.GL;
import org.lwjgl.system.Configuration;

/** An OpenGL 4.1 core context on a thread of its own, so that any thread can use the renderer. */
public final class GlContext implements AutoCloseable {
    private static final String ADVICE =
            "On Debian or Ubuntu, 'apt install libegl1 libegl-mesa0 libgl1-mesa-dri' installs a driver that needs no GPU; or use the simd backend.";

    private final ExecutorService thread = Executors.newSingleThreadExecutor(
            Thread.ofPlatform().daemon().name("lanelight-gl").factory());
    private final Runnable destroy;

    /**
     * Opens a context. {@link GlDevice} configures llvmpipe first; a context that is opened before that gets the
     * driver's defaults.
     */
    public GlContext() {
        try {
            destroy = call(GlContext::open);
        } catch (RuntimeException e) {
            thread.shutdown();
            throw e;
        }
    }

    static synchronized void configureLwjgl() {
        NativeLibraries.prepareLwjgl(
                Version.VERSION_MAJOR + "." + Version.VERSION_MINOR + "." + Version.VERSION_REVISION);
        Configuration.OPENGL_EXPLICIT_INIT.set(true);
        if (!Configuration.DEBUG.get(false) && Configuration.DEBUG_STREAM.get() == null) {
            // LWJGL's debug output is silenced, because it prints advice for each library that it misses even when the
            // next one works.
            Configuration.DEBUG_STREAM.set(
                    new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8));
        }
    }

    private static synchronized Runnable open() {
        configureLwjgl();
        List<String> failures = new ArrayList<>();
        // Only EGL can choose a device.
        for (String system :
                System.getProperty(BackendProvider.Gl.DEVICE_PROPERTY, "").isEmpty()
                        ? List.of("EGL", "GLFW")
                        : List.of("EGL")) {
            try {
                Runnable destroy = system.equals("EGL") ? EglContexts.open() : GlfwContexts.open();
                GL.createCapabilities();
                return destroy;
            } catch (BackendUnavailableException e) {
                throw e;
            } catch (RuntimeException | LinkageError e) {
                failures.add(system + ": " + (e.getMessage() != null ? e.getMessage() : String.valueOf(e.getCause())));
            }
        }
        throw new BackendUnavailableException(
                "there is no usable OpenGL 4.1 driver (" + String.join("; ", failures) + "). " + ADVICE);
    }

    public <T> T call(Supplier<T> work) {
        try {
            return CompletableFuture.supplyAsync(work, thread).join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    public void run(Runnable work) {
        call(() -> {
            work.run();
            return this;
        });
    }

    static void checkErrors(String doing) {
        int error = glGetError();
        if (error != GL_NO_ERROR) {
            throw new BackendUnavailableException("OpenGL "
                    + (error == GL_OUT_OF_MEMORY
                            ? "ran out of memory"
                            : "reported error 0x" + Integer.toHexString(error))
                    + " while " + doing);
        }
    }

    @Override
    public void close() {
        run(destroy);
        thread.shutdown();
    }
}
