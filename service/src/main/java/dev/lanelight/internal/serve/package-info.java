/** The HTTP service of {@code lanelight serve}. Only this package loads Jetty. */
@NullMarked
package dev.lanelight.internal.serve;

import org.jspecify.annotations.NullMarked;
