/** Image files. Not public API. */
@NullMarked
package dev.lanelight.internal.image;

import org.jspecify.annotations.NullMarked;
