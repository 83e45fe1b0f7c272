/** Gives the values that a user names to the uniforms, buffers, textures and samplers of a lone shader. */
@NullMarked
package dev.lanelight.internal.binding;

import org.jspecify.annotations.NullMarked;
