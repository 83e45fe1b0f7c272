/** The typed scalar IR that every backend runs. Not public API. */
@NullMarked
package dev.lanelight.internal.ir;

import org.jspecify.annotations.NullMarked;
