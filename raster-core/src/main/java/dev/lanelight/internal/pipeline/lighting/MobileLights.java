package dev.lanelight.internal.pipeline.lighting;

import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.light.LightData;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Chooses the few lights that the mobile path draws. The choice does not depend on the camera, so no light pops as it moves. */
public final class MobileLights {
    public static final int LOCAL_LIGHTS = 4;

    private MobileLights() {}

    /** Returns the first directional light and the most intense local ones, of those that are not baked, in the scene's order. */
    public static List<LightData> of(SceneData scene) {
        List<LightData> lights = scene.dynamicLights();
        IntStream sun = IntStream.range(0, lights.size())
                .filter(i -> !lights.get(i).isLocal())
                .limit(1);
        IntStream local = IntStream.range(0, lights.size())
                .filter(i -> lights.get(i).isLocal())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -lights.get(i).color().lengthSquared()))
                .limit(LOCAL_LIGHTS)
                .mapToInt(i -> i);
        return IntStream.concat(sun, local).sorted().mapToObj(lights::get).toList();
    }
}
