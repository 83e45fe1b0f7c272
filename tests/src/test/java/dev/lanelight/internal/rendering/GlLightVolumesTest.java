package dev.lanelight.internal.rendering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lanelight.Aov;
import dev.lanelight.Backend;
import dev.lanelight.Frame;
import dev.lanelight.RenderSettings;
import dev.lanelight.Scene;
import dev.lanelight.internal.testing.Stage;
import dev.lanelight.internal.testing.Tier;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks that drawing each light's volume gives the picture of the light grid. */
@Tag(Tier.FULL)
class GlLightVolumesTest {
    @ParameterizedTest
    @ValueSource(strings = {"'fov': 70", "'height': 5"})
    void volumesLoseNoLightEvenAroundTheCamera(String lens, @TempDir Path folder) {
        Stage stage = new Stage(folder, Backend.GL);
        Scene scene = stage.scene(
                "'cameras': [{'eye': [0.3, 1, 4], " + lens
                        + "}], 'lights': [{'type': 'directional'}, {'position': [0, 1, 4], 'range': 4, 'shadows': true}, {'type': 'spot', 'position': [0, 2, 6], 'target': [0, 0, 0], 'range': 40, 'outerAngle': 50}],"
                        + "'objects': [{'shape': 'plane', 'size': 30}, {'shape': 'sphere', 'material': {'shadingModel': 'subsurface-profile'}}, {'position': [0.8, 0.3, 0], 'repeat': {'count': 30, 'rotation': [0, 137, 0], 'scale': 1.05},"
                        + "'lights': [{'range': 0.6}, {'type': 'spot', 'range': 1.5, 'outerAngle': 25, 'direction': [1, -0.5, 0]}]}]");
        RenderSettings settings = RenderSettings.of(160, 90).withRegion(9, 5, 140, 80);
        Frame grid = stage.render(scene, settings);
        System.setProperty("lanelight.gl.lights", "volumes");
        try {
            // The lights are summed in another order, so the last bits differ, which also shows that volumes were
            // drawn.
            assertThat(stage.render(scene, settings).linear(Aov.COLOR))
                    .containsExactly(grid.linear(Aov.COLOR), within(1e-4f))
                    .isNotEqualTo(grid.linear(Aov.COLOR));
        } finally {
            System.clearProperty("lanelight.gl.lights");
        }
    }
}
