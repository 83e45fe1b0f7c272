/** The standard streams, and the progress line on standard error. */
@NullMarked
package dev.lanelight.internal.console;

import org.jspecify.annotations.NullMarked;
