/** The optimiser: a program as a graph of pure values, and a schedule that runs it on lanes. Not public API. */
@NullMarked
package dev.lanelight.internal.graph;

import org.jspecify.annotations.NullMarked;
