/** Measures and reports differences between pictures. Not public API. */
@NullMarked
package dev.lanelight.internal.compare;

import org.jspecify.annotations.NullMarked;
