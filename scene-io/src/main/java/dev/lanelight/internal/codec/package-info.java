/** The call into a native decoder, which the image readers and the glTF reader share. */
@NullMarked
package dev.lanelight.internal.codec;

import org.jspecify.annotations.NullMarked;
