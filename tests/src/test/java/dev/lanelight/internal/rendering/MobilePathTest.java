package dev.lanelight.internal.rendering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lanelight.Aov;
import dev.lanelight.Backend;
import dev.lanelight.Frame;
import dev.lanelight.RenderSettings;
import dev.lanelight.Scene;
import dev.lanelight.ShadingPath;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.settings.Settings;
import dev.lanelight.internal.testing.Stage;
import dev.lanelight.io.Comparison;
import dev.lanelight.io.Tolerance;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks the mobile path against closed forms and against the forward path. */
class MobilePathTest extends OnEveryBackend {
    private static final RenderSettings MOBILE = Stage.settings(33).withPath(ShadingPath.MOBILE);

    private static Scene rounded(Scene scene) {
        return ((SceneData) scene).with(Settings.HALF_ROUNDING, true);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.3, 0.8})
    void theHighlightsPeakIsThatOfGgxEvenInBinary16(double roughness) {
        Scene scene = stage.scene(Stage.DARK + Stage.FROM_ABOVE
                + "'objects': [{'shape': 'plane', 'material': {'baseColor': 1, 'metallic': 1, 'roughness': " + roughness
                + "}}], 'lights': [{'type': 'directional', 'intensity': 100000}]");
        double peak = 100_000 / (4 * Math.PI * Math.pow(roughness, 4));
        double wide = Stage.red(stage.render(scene, MOBILE), Aov.COLOR, 16, 16);
        double narrow = Stage.red(stage.render(rounded(scene), MOBILE), Aov.COLOR, 16, 16);
        assertThat(wide).isCloseTo(peak, withinPercentage(0.001));
        assertThat(narrow).isCloseTo(peak, withinPercentage(0.5)).isNotEqualTo(wide);
    }

    /** The published fit is 1 - 0.55 roughness for a white metal, at every angle. */
    @Test
    void theEnvironmentBrdfIsTheAnalyticFit() {
        Scene scene = stage.scene(
                stage.furnace() + Stage.FROM_ABOVE
                        + "'objects': [{'shape': 'sphere', 'radius': 1, 'material': {'baseColor': 1, 'metallic': 1, 'roughness': 0.6}}]");
        assertThat(Stage.red(stage.render(scene, MOBILE), Aov.COLOR, 25, 16)).isCloseTo(1 - 0.55 * 0.6, within(0.005));
    }

    @Test
    void onlyTheSunAndTheFourStrongestLocalLightsShine() {
        String lights = IntStream.of(1, 32, 2, 16, 8, 4)
                .mapToObj(candela -> "{'position': [0, 1, 0], 'range': 30, 'intensity': " + candela + "}")
                .collect(Collectors.joining(", "));
        Scene scene = stage.scene(Stage.DARK + Stage.FROM_ABOVE
                + "'objects': [{'shape': 'plane', 'material': {'baseColor': 1, 'specular': 0}}], 'lights': [{'type': 'directional', 'intensity': 64}, {'type': 'directional'}, "
                + lights + "]");
        assertThat(Stage.red(stage.render(scene, MOBILE), Aov.COLOR, 16, 16))
                .isCloseTo((64 + 32 + 16 + 8 + 4) / Math.PI, withinPercentage(0.05));
    }

    @Test
    void binary16LooksLikeTheForwardPathAndHasTheReferencesBits() {
        Scene scene = stage.scene(
                Stage.DARK + Stage.FROM_ABOVE
                        + "'objects': [{'shape': 'torus', 'radius': 0.7, 'material': {'roughness': 0.3}}], 'lights': [{'position': [1, 1, 0], 'intensity': 3}]");
        Frame frame = stage.render(rounded(scene), MOBILE);
        Comparison.of(stage.render(scene, MOBILE.withPath(ShadingPath.FORWARD)), frame)
                .assertWithin(Tolerance.parse("psnr=55"));
        Comparison.of(new Stage(stage.folder(), Backend.REFERENCE).render(rounded(scene), MOBILE), frame)
                .assertWithin(backend == Backend.GL ? Tolerance.parse("psnr=55") : Tolerance.EXACT);
    }
}
