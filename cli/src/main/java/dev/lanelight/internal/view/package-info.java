/** The window of the view command. */
@NullMarked
package dev.lanelight.internal.view;

import org.jspecify.annotations.NullMarked;
