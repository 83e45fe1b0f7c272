package dev.lanelight.internal.backend;

import dev.lanelight.Backend;
import dev.lanelight.BackendUnavailableException;
import dev.lanelight.LanelightException;
import dev.lanelight.internal.device.Device;
import dev.lanelight.internal.reference.ReferenceDevice;
import dev.lanelight.internal.support.FallbackLog;
import dev.lanelight.internal.support.SharedProcess;
import java.util.Locale;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** Finds the backends that are installed, and opens devices on them. */
public final class Devices {
    public static final String SIMD_MISSING =
            "the simd backend is not installed, so the reference backend renders, which is about 25 times slower: depend on dev.lanelight:lanelight";

    private static final int MAX_THREADS = 1024;

    private Devices() {}

    /** Returns the SIMD backend if it is installed. Otherwise it logs that, and returns the reference backend. */
    public static Backend fastestCpu() {
        if (provider(Backend.SIMD) != null) {
            return Backend.SIMD;
        }
        FallbackLog.report(SIMD_MISSING);
        return Backend.REFERENCE;
    }

    /** Starts a backend's warm-up in the background, so that it overlaps with whatever precedes the first frame. */
    public static void warmUp(Backend backend) {
        BackendProvider provider = provider(backend);
        if (provider != null) {
            provider.warmUp();
        }
    }

    public static Device open(Backend backend, int threads) {
        if (threads < 1 || threads > MAX_THREADS) {
            throw new LanelightException(
                    "the number of threads must be between 1 and " + MAX_THREADS + ", not " + threads);
        }
        if (backend == Backend.REFERENCE) {
            return new ReferenceDevice(threads);
        }
        if (backend == Backend.GL) {
            SharedProcess.host().needsOwnProcess();
            SharedProcess.host().checkWanted();
        }
        BackendProvider provider = provider(backend);
        if (provider == null) {
            throw notInstalled(backend);
        }
        Device device = provider.open(threads);
        device.advice().ifPresent(FallbackLog::report);
        return device;
    }

    /** Returns the provider of the OpenGL backend, which can list the devices without opening one. */
    public static BackendProvider.Gl glProvider() {
        if (provider(Backend.GL) instanceof BackendProvider.Gl provider) {
            return provider;
        }
        throw notInstalled(Backend.GL);
    }

    private static BackendUnavailableException notInstalled(Backend backend) {
        return new BackendUnavailableException("the " + backend.name().toLowerCase(Locale.ROOT)
                + " backend is not on the class path: add dev.lanelight:lanelight-"
                + (backend == Backend.GL ? "backend-gl" : "raster-simd"));
    }

    private static @Nullable BackendProvider provider(Backend backend) {
        ClassLoader loader = Devices.class.getClassLoader();
        return switch (backend) {
            case SIMD ->
                ServiceLoader.load(BackendProvider.Simd.class, loader)
                        .findFirst()
                        .orElse(null);
            case GL ->
                ServiceLoader.load(BackendProvider.Gl.class, loader).findFirst().orElse(null);
            case REFERENCE -> null;
        };
    }
}
