package dev.lanelight.internal.bench;

/** The benchmark suites that {@code bench --suite} can run. */
public enum Suite {
    FRAMES,
    STAGES,
    SHADING,
    MODELS,
    MATERIALS,
    SYSTEMS,
    COMPUTE,
    SCALING,
    CORES,
    MEMORY,
    EDITS,
    JOBS,
    SERVE
}
