/** What the readers of scene formats share. Not public API. */
@NullMarked
package dev.lanelight.internal.load;

import org.jspecify.annotations.NullMarked;
