/** The frame graph, which cuts a picture's passes into plans, and the bindings that all passes share. */
@NullMarked
package dev.lanelight.internal.pipeline.graph;

import org.jspecify.annotations.NullMarked;
