/** One job: it loads an input, renders its frames and writes them. The render and batch commands both run jobs. */
@NullMarked
package dev.lanelight.internal.job;

import org.jspecify.annotations.NullMarked;
