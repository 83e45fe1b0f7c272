/** The SIMD backend: a frame in tiles, shaded on spans of lanes. Not public API. */
@NullMarked
package dev.lanelight.internal.simd;

import org.jspecify.annotations.NullMarked;
