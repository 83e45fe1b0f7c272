package dev.lanelight.internal.options;

import picocli.CommandLine.Option;

/** The option that sets the number of threads. */
public final class ThreadOption {
    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "The number of threads to use. Default: one for each core.")
    public int count = Runtime.getRuntime().availableProcessors();
}
