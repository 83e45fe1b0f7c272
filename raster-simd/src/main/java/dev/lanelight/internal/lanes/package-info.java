/** Compiles a schedule to steps on spans of lanes, and runs them. Not public API. */
@NullMarked
package dev.lanelight.internal.lanes;

import org.jspecify.annotations.NullMarked;
