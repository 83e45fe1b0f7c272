/** The renderer's public API. Units are glTF's: metres, Y up, right-handed, candela and lux. */
@NullMarked
package dev.lanelight;

import org.jspecify.annotations.NullMarked;
