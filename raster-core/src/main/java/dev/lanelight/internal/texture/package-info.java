/** Textures, their formats and their mip levels. Not public API. */
@NullMarked
package dev.lanelight.internal.texture;

import org.jspecify.annotations.NullMarked;
