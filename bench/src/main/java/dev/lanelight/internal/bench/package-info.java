/** Benchmarks. Not public API. */
@NullMarked
package dev.lanelight.internal.bench;

import org.jspecify.annotations.NullMarked;
