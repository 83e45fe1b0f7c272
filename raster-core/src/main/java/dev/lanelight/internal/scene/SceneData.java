package dev.lanelight.internal.scene;

import dev.lanelight.Background;
import dev.lanelight.Camera;
import dev.lanelight.Environment;
import dev.lanelight.Scene;
import dev.lanelight.ToneMap;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** The one implementation of {@link Scene}. */
public record SceneData(
        List<SceneObject> objects,
        Bounds bounds,
        List<Light> lights,
        Map<String, Camera> cameras,
        Look look,
        List<String> warnings)
        implements Scene {
    public static final int MAX_OBJECTS = 1 << 20;

    public static SceneData of(
            List<SceneObject> objects,
            List<Light> lights,
            Map<String, Camera> cameras,
            Look look,
            Collection<String> warnings) {
        Bounds bounds = Bounds.EMPTY;
        for (SceneObject object : objects) {
            bounds = bounds.union(object.bounds());
        }
        return new SceneData(
                List.copyOf(objects),
                bounds,
                List.copyOf(lights),
                Collections.unmodifiableMap(cameras),
                look,
                List.copyOf(warnings));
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
        return new SceneData(objects, bounds, lights, cameras, changed, warnings);
    }
}
