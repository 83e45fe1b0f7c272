/** Takes what the light loop reads out of a frame, and runs that loop on such data, wherever it came from. */
@NullMarked
package dev.lanelight.internal.relight;

import org.jspecify.annotations.NullMarked;
