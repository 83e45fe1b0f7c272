/**
 * Recognises the scene that a bake of version 1 was made from. Such a bake holds only digests of the scene as its release read it,
 * and lightmap coordinates in that release's order of triangles. So this package keeps the old ways of reading, faults
 * included, and nothing in it may be corrected.
 *
 * <p>Release 0.1.0's readers are here. Release 0.2.0's are still today's. Before a correction changes what one of those returns, move
 * the old reader here and add it to {@code Version1Bakes}; {@code StoredBakesTest} fails until that is done.
 */
@NullMarked
package dev.lanelight.internal.bakefile.version1;

import org.jspecify.annotations.NullMarked;
