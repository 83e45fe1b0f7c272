/** Measures a model and lists what it holds, without rendering it. */
@NullMarked
package dev.lanelight.internal.info;

import org.jspecify.annotations.NullMarked;
