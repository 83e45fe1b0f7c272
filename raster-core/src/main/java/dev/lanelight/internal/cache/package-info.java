/** Keeps compiled shaders and computed tables on disk, so that a new process need not make them again. */
@NullMarked
package dev.lanelight.internal.cache;

import org.jspecify.annotations.NullMarked;
