/** Lanelight's own scene format, and the choice of reader for a file. Not public API. */
@NullMarked
package dev.lanelight.internal.scenefile;

import org.jspecify.annotations.NullMarked;
