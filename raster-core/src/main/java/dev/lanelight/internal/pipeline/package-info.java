/** Turns a scene into a frame plan: it picks shaders and fills their buffers. Not public API. */
@NullMarked
package dev.lanelight.internal.pipeline;

import org.jspecify.annotations.NullMarked;
