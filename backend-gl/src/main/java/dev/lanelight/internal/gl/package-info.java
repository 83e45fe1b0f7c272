/** The OpenGL backend. Not public API. */
@NullMarked
package dev.lanelight.internal.gl;

import org.jspecify.annotations.NullMarked;
