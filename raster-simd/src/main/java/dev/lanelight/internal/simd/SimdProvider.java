package dev.lanelight.internal.simd;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.backend.BackendProvider;
import dev.lanelight.internal.device.Device;
import dev.lanelight.internal.kernel.SharedKernels;
import dev.lanelight.internal.kernel.VectorUnit;
import java.util.List;
import java.util.Optional;

/** Opens the SIMD backend as the {@code lanelight.vectorBits}, {@code lanelight.kernels} and {@code lanelight.streaming} properties ask. */
public final class SimdProvider implements BackendProvider.Simd {
    public static final String BITS = "lanelight.vectorBits";
    public static final String KERNELS = "lanelight.kernels";
    public static final String STREAMING = "lanelight.streaming";

    @Override
    public Device open(int threads) {
        return open(threads, bits());
    }

    @Override
    public void warmUp() {
        if (kernels().equals("auto")) {
            VectorUnit unit = VectorUnit.detect(bits());
            if (unit.obstacle().isEmpty()) {
                SharedKernels.of(unit.bits()).startWarming();
            }
        }
    }

    /** Opens a device for vectors of this many bits. With 0 bits it uses the widest that the CPU has. */
    public static Device open(int threads, int bits) {
        String kernels = kernels();
        boolean streams = choice(STREAMING, "auto", "on").equals("on");
        SimdDevice device = new SimdDevice(
                threads, kernels.equals("off") ? new VectorUnit(0, Optional.empty()) : VectorUnit.detect(bits));
        if (kernels.equals("on")) {
            device.preferGeneratedCode();
        }
        if (kernels.equals("shared")) {
            device.useSharedKernels();
        }
        if (streams) {
            device.streamAlways();
        }
        return device;
    }

    private static int bits() {
        return Integer.parseInt(choice(BITS, "0", "128", "256", "512"));
    }

    private static String kernels() {
        return choice(KERNELS, "auto", "on", "off", "shared");
    }

    private static String choice(String property, String... choices) {
        String value = System.getProperty(property, choices[0]);
        if (!List.of(choices).contains(value)) {
            throw new LanelightException(
                    property + " must be one of " + String.join(", ", choices) + ", not '" + value + "'");
        }
        return value;
    }
}
