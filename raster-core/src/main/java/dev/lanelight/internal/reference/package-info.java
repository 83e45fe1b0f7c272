/** The reference backend: the specification of a frame's bits, written to be read. Not public API. */
@NullMarked
package dev.lanelight.internal.reference;

import org.jspecify.annotations.NullMarked;
