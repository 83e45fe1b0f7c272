/** The glTF 2.0 reader. Not public API. */
@NullMarked
package dev.lanelight.internal.gltf;

import org.jspecify.annotations.NullMarked;
