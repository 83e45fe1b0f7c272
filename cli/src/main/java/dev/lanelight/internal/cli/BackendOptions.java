package dev.lanelight.internal.cli;

import dev.lanelight.Backend;
import picocli.CommandLine.Option;

/** Which backend runs, and on how many threads. */
final class BackendOptions {
    @Option(names = "--backend", paramLabel = "NAME", description = "simd (default), reference or gl.")
    Backend backend = Backend.SIMD;

    @Option(names = "--threads", paramLabel = "N", description = "Default: all cores.")
    int threads = Runtime.getRuntime().availableProcessors();
}
