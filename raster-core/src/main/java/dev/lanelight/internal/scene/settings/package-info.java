/** The table of scene-wide settings, and their values in a scene. {@code Settings} is the table. */
@NullMarked
package dev.lanelight.internal.scene.settings;

import org.jspecify.annotations.NullMarked;
