/** Starts other Java processes, for work whose crash must not end this one. */
@NullMarked
package dev.lanelight.internal.process;

import org.jspecify.annotations.NullMarked;
