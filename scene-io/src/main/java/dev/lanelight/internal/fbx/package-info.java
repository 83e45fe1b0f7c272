/** Reads FBX files of version 7, in their binary and their text form. */
@NullMarked
package dev.lanelight.internal.fbx;

import org.jspecify.annotations.NullMarked;
