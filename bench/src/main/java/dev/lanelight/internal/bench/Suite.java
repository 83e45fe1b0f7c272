package dev.lanelight.internal.bench;

/** The groups of benchmarks. */
public enum Suite {
    FRAMES,
    STAGES,
    SHADING,
    MODELS,
    MATERIALS,
    SCALING,
    MEMORY,
    JOBS
}
