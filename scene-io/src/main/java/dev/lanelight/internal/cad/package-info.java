/** Reads STEP and IGES files through Open CASCADE, where that is installed. */
@NullMarked
package dev.lanelight.internal.cad;

import org.jspecify.annotations.NullMarked;
