/** The pixel debugger and the search for NaN, on the reference backend. */
@NullMarked
package dev.lanelight.internal.debug;

import org.jspecify.annotations.NullMarked;
