/** Readers of OBJ, STL and PLY. Not public API. */
@NullMarked
package dev.lanelight.internal.meshfile;

import org.jspecify.annotations.NullMarked;
