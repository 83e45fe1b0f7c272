package dev.lanelight.internal.scene;

import dev.lanelight.internal.scene.camera.Viewpoint;
import dev.lanelight.internal.scene.light.LightData;
import dev.lanelight.internal.scene.material.MaterialData;
import java.util.List;

/** The animated parts of a model, which can be posed at any time of any of its animations. */
public interface Rig {
    /** The model's objects, lights and cameras at one time, in the model's own space and in its own order. The list of the objects' materials is empty if no animation changes them. */
    record Snapshot(
            List<SceneObject.Pose> objects,
            List<LightData> lights,
            List<Viewpoint> cameras,
            List<MaterialData> materials) {}

    List<String> animations();

    /** Returns the time of an animation's last key, or 0 if the model has no animation of that name. */
    double seconds(String animation);

    /**
     * Returns the model's pose at a time in an animation. It returns the rest pose if the model has no animation of
     * that name.
     */
    Snapshot at(String animation, double seconds);
}
