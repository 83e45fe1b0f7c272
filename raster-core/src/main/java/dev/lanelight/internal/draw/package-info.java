/** Draws meshes with a user's own vertex and pixel shader, by Direct3D's rules. A backend runs the two shaders, and this package all the fixed stages. */
@NullMarked
package dev.lanelight.internal.draw;

import org.jspecify.annotations.NullMarked;
