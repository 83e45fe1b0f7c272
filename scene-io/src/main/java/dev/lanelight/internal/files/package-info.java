/** Reading and writing files safely, and JSON that knows where it came from. Not public API. */
@NullMarked
package dev.lanelight.internal.files;

import org.jspecify.annotations.NullMarked;
