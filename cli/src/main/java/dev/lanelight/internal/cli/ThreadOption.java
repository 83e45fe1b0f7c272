package dev.lanelight.internal.cli;

import picocli.CommandLine.Option;

/** How many threads work. */
final class ThreadOption {
    @Option(names = "--threads", paramLabel = "N", description = "Default: all cores.")
    int count = Runtime.getRuntime().availableProcessors();
}
