/** Tools that the build runs to put the command together. */
@NullMarked
package dev.lanelight.internal.build;

import org.jspecify.annotations.NullMarked;
