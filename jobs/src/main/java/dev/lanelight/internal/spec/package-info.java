/** What a command line asks for: an input file, a camera and the settings that override the file's own. */
@NullMarked
package dev.lanelight.internal.spec;

import org.jspecify.annotations.NullMarked;
