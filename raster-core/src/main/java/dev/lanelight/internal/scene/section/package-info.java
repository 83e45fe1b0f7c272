/** Cuts a scene with a plane, and caps the cut. */
@NullMarked
package dev.lanelight.internal.scene.section;

import org.jspecify.annotations.NullMarked;
