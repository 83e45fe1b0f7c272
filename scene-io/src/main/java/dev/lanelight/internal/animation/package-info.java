/** Writes GIF, WebP and MP4 animations, one frame at a time. */
@NullMarked
package dev.lanelight.internal.animation;

import org.jspecify.annotations.NullMarked;
