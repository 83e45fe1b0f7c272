/** The {@code lanelight} command. Not public API. */
@NullMarked
package dev.lanelight.internal.cli;

import org.jspecify.annotations.NullMarked;
