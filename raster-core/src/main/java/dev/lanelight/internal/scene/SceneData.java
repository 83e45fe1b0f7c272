package dev.lanelight.internal.scene;

import dev.lanelight.Background;
import dev.lanelight.Camera;
import dev.lanelight.Environment;
import dev.lanelight.LanelightException;
import dev.lanelight.Scene;
import dev.lanelight.ToneMap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The one implementation of {@link Scene}. */
public record SceneData(
        List<SceneObject> objects,
        Bounds bounds,
        List<Light> lights,
        Map<String, Camera> cameras,
        Look look,
        List<String> warnings,
        List<Puppet> puppets)
        implements Scene {
    public static final long MAX_TRIANGLES = 200_000_000;
    public static final int MAX_OBJECTS = 1 << 20;

    public static SceneData of(
            List<SceneObject> objects,
            List<Light> lights,
            Map<String, Camera> cameras,
            Look look,
            Collection<String> warnings) {
        return of(objects, lights, cameras, look, warnings, List.of());
    }

    public static SceneData of(
            List<SceneObject> objects,
            List<Light> lights,
            Map<String, Camera> cameras,
            Look look,
            Collection<String> warnings,
            List<Puppet> puppets) {
        Bounds bounds = Bounds.EMPTY;
        long size = 0;
        for (SceneObject object : objects) {
            bounds = bounds.union(object.bounds());
            size += (long) Math.max(object.mesh().triangleCount(), object.mesh().vertexCount() / 3)
                    * object.instanceCount();
        }
        if (size > MAX_TRIANGLES) {
            throw new LanelightException("the scene has " + size + " triangles, over the limit of " + MAX_TRIANGLES);
        }
        return new SceneData(
                List.copyOf(objects),
                bounds,
                List.copyOf(lights),
                Collections.unmodifiableMap(cameras),
                look,
                List.copyOf(warnings),
                List.copyOf(puppets));
    }

    @Override
    public List<String> animations() {
        return puppets.stream()
                .flatMap(puppet -> puppet.rig().animations().stream())
                .distinct()
                .toList();
    }

    @Override
    public Scene at(String animation, double seconds, double secondsPerFrame) {
        if (!animations().contains(animation)) {
            throw new LanelightException("there is no animation '" + animation + "'; the scene has "
                    + (animations().isEmpty() ? "none" : "'" + String.join("', '", animations()) + "'"));
        }
        if (!Double.isFinite(seconds - secondsPerFrame)) {
            throw new LanelightException("the time must be a finite number of seconds");
        }
        List<SceneObject> movedObjects = new ArrayList<>(objects);
        List<Light> movedLights = new ArrayList<>(lights);
        Map<String, Camera> movedCameras = new LinkedHashMap<>(cameras);
        for (Puppet puppet : puppets) {
            puppet.move(animation, seconds, seconds - secondsPerFrame, movedObjects, movedLights, movedCameras);
        }
        return of(movedObjects, movedLights, movedCameras, look, warnings, puppets);
    }

    @Override
    public Scene withEnvironment(Environment environment) {
        return with(new Look((Sky) environment, look.background(), look.exposure(), look.toneMap()));
    }

    @Override
    public Scene withBackground(Background background) {
        return with(new Look(look.sky(), background, look.exposure(), look.toneMap()));
    }

    @Override
    public Scene withExposure(double stops) {
        return with(new Look(look.sky(), look.background(), stops, look.toneMap()));
    }

    @Override
    public Scene withToneMap(ToneMap toneMap) {
        return with(new Look(look.sky(), look.background(), look.exposure(), toneMap));
    }

    private Scene with(Look changed) {
        return new SceneData(objects, bounds, lights, cameras, changed, warnings, puppets);
    }
}
