package dev.lanelight.internal.cli;

import dev.lanelight.Backend;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Which backend runs, and on how many threads. */
final class BackendOptions {
    @Option(names = "--backend", paramLabel = "NAME", description = "simd (default), reference or gl.")
    Backend backend = Backend.SIMD;

    @Mixin
    ThreadOption threads = new ThreadOption();
}
