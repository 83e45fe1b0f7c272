/** Cuts meshes into trees of small clusters, and decides from a cluster's bounds whether it can show in a rectangle of pixels. */
@NullMarked
package dev.lanelight.internal.clusters;

import org.jspecify.annotations.NullMarked;
