/** The window of the {@code view} command. */
@NullMarked
package dev.lanelight.internal.view;

import org.jspecify.annotations.NullMarked;
