/** The request for one picture, and the features and effects that follow from it. */
@NullMarked
package dev.lanelight.internal.pipeline.request;

import org.jspecify.annotations.NullMarked;
