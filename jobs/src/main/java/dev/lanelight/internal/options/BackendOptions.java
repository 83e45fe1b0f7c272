package dev.lanelight.internal.options;

import dev.lanelight.Backend;
import dev.lanelight.internal.backend.BackendProvider;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that choose the backend and its number of threads. */
public final class BackendOptions {
    @Option(
            names = "--backend",
            paramLabel = "NAME",
            description = "The backend that renders: simd (default), reference or gl.")
    public Backend backend = Backend.SIMD;

    @Option(
            names = "--gl-device",
            paramLabel = "N|NAME",
            description =
                    "The device for the gl backend, by its number in `lanelight devices` or a part of its name. Default: a GPU, if there is one.")
    void chooseGlDevice(String device) {
        System.setProperty(BackendProvider.Gl.DEVICE_PROPERTY, device);
    }

    @Mixin
    public ThreadOption threads = new ThreadOption();
}
