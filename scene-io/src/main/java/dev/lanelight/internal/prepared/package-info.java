/** Renders the usual materials once when Lanelight is built, so that their shaders and the lighting tables ship ready-made. */
@NullMarked
package dev.lanelight.internal.prepared;

import org.jspecify.annotations.NullMarked;
