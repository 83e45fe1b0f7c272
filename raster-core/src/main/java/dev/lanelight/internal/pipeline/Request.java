package dev.lanelight.internal.pipeline;

import dev.lanelight.Aov;
import dev.lanelight.internal.frame.Region;
import dev.lanelight.internal.frame.View;
import dev.lanelight.internal.scene.SceneData;
import java.util.Set;

/** A picture to make. {@code linear} says whether its floats are kept. */
public record Request(SceneData scene, View view, Region region, Set<Aov> aovs, boolean linear, Technique technique) {
    boolean isLit() {
        return wants(Aov.COLOR) || wants(Aov.SHADOW) || wants(Aov.LIGHT_COMPLEXITY);
    }

    boolean wants(Aov aov) {
        return aovs.contains(aov);
    }
}
