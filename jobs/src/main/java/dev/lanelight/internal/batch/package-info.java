/** Plans a batch of jobs, overlaps their loading with rendering, and records results so that a batch can resume. */
@NullMarked
package dev.lanelight.internal.batch;

import org.jspecify.annotations.NullMarked;
