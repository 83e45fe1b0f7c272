/** What a scene is made of. Not public API. */
@NullMarked
package dev.lanelight.internal.scene;

import org.jspecify.annotations.NullMarked;
