/** Reading scenes and writing pictures. */
@NullMarked
package dev.lanelight.io;

import org.jspecify.annotations.NullMarked;
