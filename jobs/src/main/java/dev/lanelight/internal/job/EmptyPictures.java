package dev.lanelight.internal.job;

import dev.lanelight.Aov;
import dev.lanelight.Frame;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.scene.material.MaterialInput;
import dev.lanelight.internal.scene.material.ShadingModel;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Explains why a rendered picture shows nothing, so that a blank image never comes without a warning. */
public final class EmptyPictures {
    private EmptyPictures() {}

    public static Optional<String> explain(Frame frame, SceneData scene, Set<Aov> aovs) {
        if (scene.bounds().isEmpty()) {
            return Optional.of("there is nothing to draw");
        }
        if (!frame.hasSurfaces()) {
            return Optional.of(
                    "no surface is in the picture: the camera looks past the scene, or sees only the backs of one-sided triangles");
        }
        if (aovs.contains(Aov.DEPTH_MM)
                && IntStream.of(frame.argb(Aov.DEPTH_MM)).anyMatch(pixel -> pixel == 0xff000000)) {
            return Optional.of(
                    "depth-mm is 0 on the surfaces outside its range of 1 mm to 65.535 m; depth in an .exr file has no limit");
        }
        boolean glows = scene.objects().stream()
                .map(SceneObject::material)
                .anyMatch(material -> ShadingModel.UNLIT.isIn(material.traits().models())
                        || material.traits().sets(MaterialInput.EMISSIVE_COLOR)
                        || Arrays.stream(material.emissive()).sum() > 0);
        boolean dark = aovs.contains(Aov.COLOR)
                && !glows
                && scene.lights().isEmpty()
                && !scene.settings().sky().isLit();
        return dark ? Optional.of("every surface is black: there is no light and no environment") : Optional.empty();
    }
}
