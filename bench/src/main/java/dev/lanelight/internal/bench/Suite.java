package dev.lanelight.internal.bench;

/** The groups of benchmarks. */
public enum Suite {
    FRAMES,
    STAGES,
    SHADING,
    MATERIALS,
    SCALING,
    MEMORY
}
