package dev.lanelight.internal.scene;

import dev.lanelight.Camera;
import dev.lanelight.LanelightException;
import dev.lanelight.internal.scene.light.LightData;
import dev.lanelight.internal.scene.light.Mobility;
import dev.lanelight.internal.scene.mesh.Bounds;
import dev.lanelight.internal.scene.settings.SceneSettings;
import dev.lanelight.internal.scene.settings.Setting;
import dev.lanelight.internal.scene.settings.Settings;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The immutable contents of a scene at one time. It is the only implementation of the public {@code Scene}. */
public record SceneData(
        List<SceneObject> objects,
        Bounds bounds,
        List<LightData> lights,
        Map<String, Camera> cameras,
        SceneSettings settings,
        List<String> warnings,
        List<RigInstance> rigs,
        StaticElements staticElements,
        Clock clock)
        implements SceneFacade {
    public static final long MAX_TRIANGLES = 200_000_000;
    public static final int MAX_OBJECTS = 1 << 20;
    public static final int MAX_LIGHTS = 1 << 16;
    private static final int MAX_DECALS = 4096;
    private static final int MAX_CAPTURES = 256;

    /** Throws if a scene would have too many of anything. */
    public static void checkCounts(int objects, int lights, int decals, int captures) {
        checkCount(objects, MAX_OBJECTS, "objects");
        checkCount(lights, MAX_LIGHTS, "lights");
        checkCount(decals, MAX_DECALS, "decals");
        checkCount(captures, MAX_CAPTURES, "captures");
    }

    private static void checkCount(int count, int limit, String things) {
        if (count > limit) {
            throw new LanelightException("the scene has more than " + limit + " " + things);
        }
    }

    public static SceneData of(
            List<SceneObject> objects,
            List<LightData> lights,
            Map<String, Camera> cameras,
            SceneSettings settings,
            Collection<String> warnings) {
        return of(objects, lights, cameras, settings, warnings, List.of(), StaticElements.NONE);
    }

    public static SceneData of(
            List<SceneObject> objects,
            List<LightData> lights,
            Map<String, Camera> cameras,
            SceneSettings settings,
            Collection<String> warnings,
            List<RigInstance> rigs,
            StaticElements staticElements) {
        checkCounts(
                objects.size(),
                lights.size(),
                staticElements.decals().size(),
                staticElements.captures().size());
        Bounds bounds = Bounds.EMPTY;
        long size = 0;
        for (SceneObject object : objects) {
            bounds = bounds.union(object.bounds());
            size += (long) Math.max(object.mesh().triangleCount(), object.mesh().vertexCount() / 3)
                    * object.instanceCount()
                    * object.material().tessellation
                    * object.material().tessellation;
        }
        if (size > MAX_TRIANGLES) {
            throw new LanelightException("the scene has " + size + " triangles, over the limit of " + MAX_TRIANGLES);
        }
        return new SceneData(
                List.copyOf(objects),
                bounds,
                List.copyOf(lights),
                Collections.unmodifiableMap(new LinkedHashMap<>(cameras)),
                settings,
                List.copyOf(warnings),
                List.copyOf(rigs),
                staticElements,
                Clock.STOPPED);
    }

    @Override
    public SceneData data() {
        return this;
    }

    SceneData at(Clock time) {
        return new SceneData(objects, bounds, lights, cameras, settings, warnings, rigs, staticElements, time);
    }

    /** Returns whether any object or time-dependent material differs from the previous frame. */
    public boolean moves() {
        return objects.stream().anyMatch(SceneObject::moves) || (clock.now() != clock.before() && readsTime());
    }

    /** Returns the sun, which is the first directional light. */
    public Optional<LightData> sun() {
        return lights.stream().filter(light -> !light.isLocal()).findFirst();
    }

    SceneData withRigs(List<RigInstance> others) {
        return new SceneData(
                objects, bounds, lights, cameras, settings, warnings, List.copyOf(others), staticElements, clock);
    }

    public SceneData withLights(List<LightData> others) {
        return new SceneData(objects, bounds, others, cameras, settings, warnings, rigs, staticElements, clock);
    }

    /** Returns whether any material or vertex factory, or the clouds, change with time. */
    public boolean readsTime() {
        return (settings.get(Settings.CLOUDS)
                        && settings.get(Settings.CLOUD_WIND).lengthSquared() > 0)
                || objects.stream().anyMatch(SceneObject::readsTime)
                || Stream.concat(
                                staticElements.decals().stream().map(Decal::material),
                                lights.stream()
                                        .map(light -> light.options().function)
                                        .filter(Objects::nonNull))
                        .anyMatch(material -> material.traits().readsTime());
    }

    public SceneData with(StaticElements others) {
        return new SceneData(objects, bounds, lights, cameras, settings, warnings, rigs, others, clock);
    }

    /** Returns whether a light casts shadows, taking the scene-wide override into account. */
    public boolean castsShadows(LightData light) {
        return settings.find(Settings.SHADOWS).orElse(light.options().shadows);
    }

    public <T> SceneData with(Setting<T> setting, T value) {
        return with(settings.with(setting, value));
    }

    public SceneData with(UnaryOperator<SceneSettings> change) {
        return with(change.apply(settings));
    }

    /**
     * Returns this scene with other settings. A bake contains the environment's light, so changing the environment
     * drops the bake with a warning.
     */
    public SceneData with(SceneSettings other) {
        if (other.get(Settings.ATMOSPHERE) && !settings.get(Settings.ATMOSPHERE) && sun().isEmpty()) {
            throw new LanelightException("the atmosphere needs a directional light for its sun");
        }
        SceneData changed =
                new SceneData(objects, bounds, lights, cameras, other, warnings, rigs, staticElements, clock);
        return other.hasSameSkyLight(settings) ? changed : changed.withoutBake("it was made under another environment");
    }

    /** Returns this scene with other objects in the same roles, such as the same ones in other poses. */
    public SceneData withObjects(List<SceneObject> others) {
        return of(others, lights, cameras, settings, warnings, rigs, staticElements)
                .at(clock);
    }

    /** Returns this scene without its bake, if it has one, and then with a warning that gives the reason. */
    public SceneData withoutBake(String reason) {
        if (staticElements.bake() == null) {
            return this;
        }
        List<SceneObject> unplaced = objects.stream()
                .map(object -> object.with(
                        object.role().with(object.role().bakeOptions().at(null))))
                .toList();
        return withObjects(unplaced).with(staticElements.with(null)).withWarning("the bake is not used: " + reason);
    }

    public SceneData withWarning(String warning) {
        return new SceneData(
                objects,
                bounds,
                lights,
                cameras,
                settings,
                Stream.concat(warnings.stream(), Stream.of(warning)).toList(),
                rigs,
                staticElements,
                clock);
    }

    /** Returns the lights that are computed in each frame, which is all but the static lights of an attached bake. */
    public List<LightData> dynamicLights() {
        return staticElements.bake() == null
                ? lights
                : lights.stream()
                        .filter(light -> light.options().mobility != Mobility.STATIC)
                        .toList();
    }

    /** Returns the channel that holds a light's baked shadow, or -1 if it has none. */
    public int staticChannel(LightData light) {
        return staticElements.bake() != null && castsShadows(light) ? light.options().staticChannel : -1;
    }
}
