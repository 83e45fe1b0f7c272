/** Straight runs of lane operations: interpreted at first, then generated as Vector API code. Not public API. */
@NullMarked
package dev.lanelight.internal.kernel;

import org.jspecify.annotations.NullMarked;
