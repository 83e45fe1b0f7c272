/** Renders jobs in a separate, warm Java process, for the server and for Spark. A native decoder that crashes, a load that
 * never ends or a model that exhausts the heap then costs only its own job. */
@NullMarked
package dev.lanelight.internal.worker;

import org.jspecify.annotations.NullMarked;
