package dev.lanelight.internal.load;

import dev.lanelight.Camera;
import dev.lanelight.LanelightException;
import dev.lanelight.internal.scene.Light;
import dev.lanelight.internal.scene.Puppet;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.SceneObject;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.joml.Matrix4dc;

/** The objects, lights and cameras of a file or a group, in its own space. */
public final class Content {
    public static final int MAX_LIGHTS = 1 << 16;

    public final List<SceneObject> objects = new ArrayList<>();
    public final List<Light> lights = new ArrayList<>();
    public final List<Puppet> puppets = new ArrayList<>();
    public final Map<String, Camera> cameras = new LinkedHashMap<>();

    /** Places another's objects and lights. */
    public void add(Content other, Matrix4dc transform) {
        if (objects.size() + other.objects.size() > SceneData.MAX_OBJECTS
                || lights.size() + other.lights.size() > MAX_LIGHTS) {
            throw new LanelightException(
                    "the scene has more than " + SceneData.MAX_OBJECTS + " objects or " + MAX_LIGHTS + " lights");
        }
        for (Puppet puppet : other.puppets) {
            puppets.add(puppet.under(transform, objects.size(), lights.size()));
        }
        for (SceneObject object : other.objects) {
            objects.add(object.under(transform));
        }
        for (Light light : other.lights) {
            lights.add(light.under(transform));
        }
    }

    /** Cameras that share a name get their position in the list after it. */
    public void addCamera(String name, Camera camera) {
        String unique = name;
        while (cameras.putIfAbsent(unique, camera) != null) {
            unique += "#" + cameras.size();
        }
    }
}
