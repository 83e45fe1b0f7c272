/** The process that renders for the Python package in {@code python/}. */
@NullMarked
package dev.lanelight.internal.python;

import org.jspecify.annotations.NullMarked;
