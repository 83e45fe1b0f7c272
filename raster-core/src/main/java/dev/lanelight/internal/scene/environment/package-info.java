/** The environment that surrounds a scene and lights it. */
@NullMarked
package dev.lanelight.internal.scene.environment;

import org.jspecify.annotations.NullMarked;
