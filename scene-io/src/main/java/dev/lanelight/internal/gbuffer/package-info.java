/** Reads and writes the folders that hold a G-buffer, its view and its lights. */
@NullMarked
package dev.lanelight.internal.gbuffer;

import org.jspecify.annotations.NullMarked;
