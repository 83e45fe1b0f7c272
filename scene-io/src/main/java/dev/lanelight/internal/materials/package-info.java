/** Reads materials: the standard keys, users' HLSL, and graphs. */
@NullMarked
package dev.lanelight.internal.materials;

import org.jspecify.annotations.NullMarked;
