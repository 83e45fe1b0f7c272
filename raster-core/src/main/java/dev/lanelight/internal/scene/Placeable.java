package dev.lanelight.internal.scene;

import dev.lanelight.Camera;

/** A camera whose place may depend on the shape of the picture. */
public interface Placeable extends Camera {
    Viewpoint place(double aspect);
}
