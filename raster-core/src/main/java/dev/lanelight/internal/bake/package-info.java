/** The geometry of baking: charts, rays and probes. The light along the rays is worked out in HLSL. */
@NullMarked
package dev.lanelight.internal.bake;

import org.jspecify.annotations.NullMarked;
