package dev.lanelight.internal.backend;

import dev.lanelight.internal.device.Device;
import java.util.List;

/**
 * Opens a backend that lives in another jar. Each backend has a service type of its own, and so a file of its own under
 * {@code META-INF/services}. That keeps both available in a fat jar whose builder does not merge such files.
 */
public interface BackendProvider {
    /** The service type of the Vector API backend. */
    interface Simd extends BackendProvider {}

    /** The service type of the OpenGL backend. */
    interface Gl extends BackendProvider {
        /** The system property that holds the number of a device, or a part of its name. */
        String DEVICE_PROPERTY = "lanelight.gl.device";

        /** Returns the names of the EGL devices in the order of their numbers. The list is empty where there is no EGL. */
        List<String> deviceNames();

        /** Returns the number of the device, among those named, that is used unless the user chooses one. */
        int defaultDevice(List<String> names);
    }

    Device open(int threads);

    /** Starts whatever a first large frame would have to wait for. It may be called long before {@link #open}. */
    default void warmUp() {}
}
