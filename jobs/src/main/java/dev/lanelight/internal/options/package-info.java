/** The groups of command-line options that several commands share, and the converters of their values. */
@NullMarked
package dev.lanelight.internal.options;

import org.jspecify.annotations.NullMarked;
