package dev.lanelight.internal.rendering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lanelight.Antialiasing;
import dev.lanelight.Aov;
import dev.lanelight.Backend;
import dev.lanelight.RenderSettings;
import dev.lanelight.Scene;
import dev.lanelight.ShadingPath;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.StaticElements;
import dev.lanelight.internal.scene.settings.Settings;
import dev.lanelight.internal.testing.Samples;
import dev.lanelight.internal.testing.Stage;
import dev.lanelight.internal.testing.Tier;
import dev.lanelight.io.Comparison;
import dev.lanelight.io.Scenes;
import dev.lanelight.io.Tolerance;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Checks the forward paths against the deferred one, from which they differ only in occlusion and by the rounding of the G-buffer. */
class ForwardPathTest extends OnEveryBackend {
    static List<String> opaqueScenes() {
        return Tier.sample(List.of("materials.json", "lights.json", "shading-models.json"), 3);
    }

    @ParameterizedTest
    @MethodSource("opaqueScenes")
    void anOpaqueSceneLooksTheSame(String name) {
        Scene scene = ((SceneData) Scenes.load(Samples.SCENES.resolve(name)))
                .with(Settings.SCREEN_REFLECTIONS, false)
                .with(Settings.AMBIENT_OCCLUSION, false)
                .with(Settings.SUBSURFACE_BLUR, false)
                .with(StaticElements.NONE);
        RenderSettings settings = RenderSettings.of(96, 54);
        Comparison.of(stage.render(scene, settings), stage.render(scene, settings.withPath(ShadingPath.FORWARD)))
                .assertWithin(Tolerance.parse("psnr=45"));
    }

    /** All the lights fall in one cell of the light grid. */
    @Test
    void noLightIsDropped() {
        Scene scene = stage.scene(
                Stage.DARK + Stage.FROM_ABOVE
                        + "'objects': [{'shape': 'plane', 'material': {'baseColor': 1, 'specular': 0}}, {'repeat': {'count': 300}, 'lights': [{'position': [0, 1, 0], 'range': 30}]}]");
        assertThat(Stage.red(stage.render(scene, Stage.settings(3).withPath(ShadingPath.FORWARD)), Aov.COLOR, 1, 1))
                .isCloseTo(300 / Math.PI, withinPercentage(0.05));
    }

    @ParameterizedTest
    @CsvSource({"fov, 60, NONE", "height, 6, NONE", "fov, 60, MSAA4"})
    @Tag(Tier.FULL)
    void cullingKeepsWhatReachesAPixel(String lens, int size, Antialiasing antialiasing) {
        Scene scene = stage.scene(
                Stage.DARK + "'cameras': [{'eye': [0, 2, 6], '" + lens + "': " + size
                        + "}], 'objects': [{'shape': 'plane', 'size': 12}, {'shape': 'sphere', 'radius': 1, 'material': {'blend': 'translucent', 'opacity': 0.5}},"
                        + "{'repeat': {'count': 40, 'rotation': [0, 137, 0], 'scale': 1.04}, 'lights': [{'position': [1.1, 0.3, 0], 'range': 0.9, 'intensity': 0.2}]}]");
        RenderSettings settings =
                RenderSettings.of(200, 100).withPath(ShadingPath.FORWARD).withAntialiasing(antialiasing);
        Comparison.of(
                        new Stage(stage.folder(), Backend.REFERENCE).render(scene, settings),
                        stage.render(scene, settings))
                .assertWithin(backend == Backend.GL ? Tolerance.parse("psnr=50") : Tolerance.EXACT);
    }

    @Test
    void theSimplePathIsLambertUnderOneSun() {
        Scene scene = stage.scene(
                Stage.DARK + Stage.FROM_ABOVE
                        + "'objects': [{'shape': 'plane', 'material': {'baseColor': 0.5, 'roughness': 0.1}}], 'lights': [{'position': [0, 1, 0]}, {'type': 'directional'}, {'type': 'directional'}]");
        assertThat(Stage.red(
                        stage.render(scene, Stage.settings(3).withPath(ShadingPath.SIMPLE_FORWARD)), Aov.COLOR, 1, 1))
                .isCloseTo((0.5 + 0.45 * 0.04) / Math.PI, within(1e-6));
    }
}
