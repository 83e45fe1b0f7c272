package dev.lanelight.internal.scene;

import dev.lanelight.Camera;
import dev.lanelight.LanelightException;
import dev.lanelight.internal.scene.light.LightData;
import dev.lanelight.internal.scene.mesh.Bounds;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Poses a scene at a time in one of its animations, or between two frames. */
public final class SceneAnimator {
    private SceneAnimator() {}

    static List<String> animations(SceneData scene) {
        return scene.rigs().stream()
                .flatMap(instance -> instance.rig().animations().stream())
                .distinct()
                .toList();
    }

    /** Returns the scene with every animated model posed at a time, and one frame earlier for its velocity. */
    static SceneData pose(SceneData scene, String animation, double seconds, double secondsPerFrame) {
        List<String> names = animations(scene);
        if (!names.contains(animation)) {
            throw new LanelightException("there is no animation '" + animation + "'; the scene has "
                    + (names.isEmpty() ? "none" : "'" + String.join("', '", names) + "'"));
        }
        Clock time = clock(seconds, secondsPerFrame);
        List<SceneObject> objects = new ArrayList<>(scene.objects());
        List<LightData> lights = new ArrayList<>(scene.lights());
        Map<String, Camera> cameras = new LinkedHashMap<>(scene.cameras());
        for (RigInstance instance : scene.rigs()) {
            instance.move(animation, time.now(), time.before(), objects, lights, cameras);
        }
        return SceneData.of(
                        objects,
                        lights,
                        cameras,
                        scene.settings(),
                        scene.warnings(),
                        scene.rigs(),
                        scene.staticElements())
                .at(time);
    }

    static Clock clock(double seconds, double secondsPerFrame) {
        if (!Double.isFinite(seconds - secondsPerFrame)) {
            throw new LanelightException("the time must be a finite number of seconds");
        }
        return new Clock(seconds, seconds - secondsPerFrame);
    }

    /**
     * Returns the scene's motion over a part of the interval between frames, where 0 is the previous frame and 1 is this one.
     * The lights stay where they are in this frame.
     */
    public static SceneData during(SceneData scene, double start, double end) {
        List<SceneObject> posed = scene.objects().stream().noneMatch(SceneObject::moves)
                ? scene.objects()
                : scene.objects().stream()
                        .map(object -> during(object, start, end))
                        .toList();
        Clock clock = scene.clock();
        double interval = clock.now() - clock.before();
        return new SceneData(
                posed,
                posed.stream().map(SceneObject::bounds).reduce(scene.bounds(), Bounds::union),
                scene.lights(),
                scene.cameras(),
                scene.settings(),
                scene.warnings(),
                scene.rigs(),
                scene.staticElements(),
                new Clock(clock.now() - (1 - end) * interval, clock.now() - (1 - start) * interval));
    }

    private static SceneObject during(SceneObject object, double start, double end) {
        return object.moves()
                ? object.posed(
                        object.before().towards(object.now(), end),
                        object.before().towards(object.now(), start))
                : object;
    }
}
