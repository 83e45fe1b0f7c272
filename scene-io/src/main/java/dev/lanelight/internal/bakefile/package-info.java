/** The file that holds a bake, and what it must fit. */
@NullMarked
package dev.lanelight.internal.bakefile;

import org.jspecify.annotations.NullMarked;
