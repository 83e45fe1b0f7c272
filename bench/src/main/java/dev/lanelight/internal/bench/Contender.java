package dev.lanelight.internal.bench;

import dev.lanelight.Backend;
import dev.lanelight.LanelightException;
import dev.lanelight.internal.backend.Devices;
import dev.lanelight.internal.device.Device;
import dev.lanelight.internal.simd.SimdProvider;
import dev.lanelight.internal.support.Names;
import java.util.List;

/** A backend to measure. {@code bits} is the vector width of {@code simd}, or 0 for the widest. */
record Contender(Backend backend, int bits) {
    static final List<String> NAMES = List.of("simd", "simd-512", "simd-256", "simd-128", "gl", "reference");

    static Contender parse(String name) {
        if (!NAMES.contains(name)) {
            throw new LanelightException("unknown backend '" + name + "'" + Names.suggestion(name, NAMES));
        }
        return name.startsWith("simd-")
                ? new Contender(Backend.SIMD, Integer.parseInt(name.substring(5)))
                : new Contender(Names.parse(Backend.class, name), 0);
    }

    Device open(int threads) {
        return backend == Backend.SIMD && bits > 0 ? SimdProvider.open(threads, bits) : Devices.open(backend, threads);
    }

    @Override
    public String toString() {
        return Names.of(backend) + (bits > 0 ? "-" + bits : "");
    }
}
