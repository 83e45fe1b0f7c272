/** Compiles users' compute shaders, binds their resources and runs them, for the command, Java and Python alike. */
@NullMarked
package dev.lanelight.internal.compute;

import org.jspecify.annotations.NullMarked;
