/** Reads users' HLSL files, with their includes and macros. */
@NullMarked
package dev.lanelight.internal.usershader;

import org.jspecify.annotations.NullMarked;
