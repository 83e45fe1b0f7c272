/** Prepares JPEG files for the JDK's decoder. Sections and figures are cited from the standard, ITU-T T.81. */
@NullMarked
package dev.lanelight.internal.image.jpeg;

import org.jspecify.annotations.NullMarked;
