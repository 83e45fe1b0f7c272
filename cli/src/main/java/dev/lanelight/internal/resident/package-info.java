/** The resident process, which stays warm and runs commands for short-lived clients, and those clients. */
@NullMarked
package dev.lanelight.internal.resident;

import org.jspecify.annotations.NullMarked;
