/** The results that a renderer keeps from one frame to the next, such as filtered environments and shadow maps. */
@NullMarked
package dev.lanelight.internal.pipeline.cache;

import org.jspecify.annotations.NullMarked;
