package dev.lanelight.internal.scene;

import dev.lanelight.Camera;
import dev.lanelight.internal.scene.light.LightData;
import java.util.List;
import java.util.Map;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;

/**
 * An animated model that is placed in a scene. It records where the model's objects and lights start in the scene's lists,
 * and the names of its cameras.
 *
 * @param repainted whether the model's materials were replaced, so that their animations no longer apply
 */
public record RigInstance(
        Rig rig, Matrix4dc transform, int firstObject, int firstLight, List<String> cameras, boolean repainted) {
    /**
     * Returns this instance placed inside a group, after the group's other objects and lights. A nested model's cameras are
     * not kept.
     */
    public RigInstance under(Matrix4dc parent, int objectsBefore, int lightsBefore) {
        return new RigInstance(
                rig,
                new Matrix4d(parent).mul(transform),
                objectsBefore + firstObject,
                lightsBefore + firstLight,
                List.of(),
                repainted);
    }

    /** Returns this instance, with its cameras, turned by a rotation. */
    public RigInstance turned(Matrix4dc rotation) {
        return new RigInstance(rig, new Matrix4d(rotation).mul(transform), firstObject, firstLight, cameras, repainted);
    }

    /** Returns this instance after its objects and lights have moved along the scene's lists. */
    RigInstance shifted(int objects, int lights) {
        return new RigInstance(rig, transform, firstObject + objects, firstLight + lights, cameras, repainted);
    }

    public RigInstance withoutMaterials() {
        return new RigInstance(rig, transform, firstObject, firstLight, cameras, true);
    }

    void move(
            String animation,
            double seconds,
            double earlier,
            List<SceneObject> objects,
            List<LightData> lights,
            Map<String, Camera> sceneCameras) {
        Rig.Snapshot now = rig.at(animation, seconds);
        Rig.Snapshot before = rig.at(animation, earlier);
        for (int i = 0; i < now.objects().size(); i++) {
            SceneObject posed = objects.get(firstObject + i)
                    .posed(
                            now.objects().get(i).under(transform),
                            before.objects().get(i).under(transform));
            objects.set(
                    firstObject + i,
                    repainted || now.materials().isEmpty()
                            ? posed
                            : posed.with(now.materials().get(i)));
        }
        for (int i = 0; i < now.lights().size(); i++) {
            lights.set(firstLight + i, now.lights().get(i).under(transform));
        }
        for (int i = 0; i < cameras.size(); i++) {
            sceneCameras.put(
                    cameras.get(i),
                    now.cameras().get(i).after(before.cameras().get(i)).under(transform));
        }
    }
}
