/** Reads 3MF files, with the extensions for materials, production and beam lattices, and with the colours of slicers' projects. */
@NullMarked
package dev.lanelight.internal.threemf;

import org.jspecify.annotations.NullMarked;
