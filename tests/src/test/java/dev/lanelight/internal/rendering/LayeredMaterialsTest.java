package dev.lanelight.internal.rendering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lanelight.Aov;
import dev.lanelight.Frame;
import dev.lanelight.ShadingPath;
import dev.lanelight.internal.testing.Stage;
import dev.lanelight.internal.testing.Tier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks shading model 12 against DefaultLit, closed forms and the white furnace. */
class LayeredMaterialsTest extends OnEveryBackend {
    private static final String SLAB = "'shadingModel': 'layered', ";
    private static final String LIGHTS =
            "'lights': [{'position': [1, 2, 0], 'sourceRadius': 0.2}, {'type': 'rect', 'position': [-1, 2, 1]}, {'type': 'directional', 'direction': [1, -1, 1]}], ";

    private Frame ball(String settings, String material, ShadingPath path) {
        return stage.render(
                stage.scene(settings + Stage.FROM_ABOVE + "'objects': [{'shape': 'sphere', 'radius': 1, 'material': {"
                        + material + "}}]"),
                Stage.settings(21).withPath(path));
    }

    private float[] lit(String material) {
        return ball(LIGHTS, material, ShadingPath.DEFERRED).linear(Aov.COLOR);
    }

    /** Slabs skip the G-buffer on every path, so the forward path is the one without rounding to compare with. */
    @ParameterizedTest
    @CsvSource({"classic, DEFERRED", "classic, FORWARD", "physical, DEFERRED"})
    void oneSlabEqualsDefaultLit(String shading, ShadingPath path) {
        String settings = LIGHTS + "'shading': '" + shading + "', ";
        String material = "'baseColor': [0.8, 0.4, 0.1], 'metallic': 0.3, 'roughness': 0.35";
        assertThat(ball(settings, SLAB + material, path).linear(Aov.COLOR))
                .containsExactly(ball(settings, material, ShadingPath.FORWARD).linear(Aov.COLOR), within(2e-5f));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'opacity': 0, 'roughness': 0.1, 'over': {'baseColor': 1, 'roughness': 0.8}",
                "'opacity': 0.4, 'baseColor': 1, 'f0': 0.3, 'coverage': 0.6, 'over': {'baseColor': 1, 'metallic': 1, 'roughness': 1}",
                "'opacity': 0, 'specular': 0.1, 'f90': 1, 'roughness': 0.2, 'over': {'baseColor': 1, 'coverage': 0.5, 'over': {'baseColor': 1, 'metallic': 1}}"
            })
    @Tag(Tier.FULL)
    void aStackThatAbsorbsNothingVanishesInTheFurnace(String stack) {
        float[] pixels = ball(stage.furnace() + "'shading': 'physical', ", SLAB + stack, ShadingPath.DEFERRED)
                .linear(Aov.COLOR);
        assertThat(IntStream.range(0, pixels.length).mapToObj(i -> pixels[i]))
                .allSatisfy(value -> assertThat(value).isCloseTo(1, within(0.01f)));
    }

    /** Blending the two roughnesses would give one lobe of middling width instead. */
    @Test
    void partlyCoveringSlabsKeepTheirOwnLobes() {
        float[] sharp = lit(SLAB + "'metallic': 1, 'roughness': 0.15");
        float[] blurred = lit(SLAB + "'metallic': 1, 'roughness': 0.7");
        float[] both = lit(
                SLAB + "'metallic': 1, 'roughness': 0.15, 'coverage': 0.25, 'over': {'metallic': 1, 'roughness': 0.7}");
        for (int i = 0; i < both.length; i++) {
            assertThat(both[i]).isCloseTo(0.25f * sharp[i] + 0.75f * blurred[i], within(1e-4f * (1 + both[i])));
        }
    }

    @Test
    void aClearSlabTintsWhatLiesUnderIt() {
        Frame frame = ball(
                Stage.DARK + "'lights': [{'type': 'directional'}], ",
                SLAB + "'f0': 0, 'opacity': 0, 'transmittance': 0.5, 'over': {'baseColor': 0.6, 'specular': 0}",
                ShadingPath.DEFERRED);
        assertThat(Stage.red(frame, Aov.COLOR, 10, 10)).isCloseTo(0.3 / Math.PI, withinPercentage(0.1));
    }

    /** A mirror in the furnace shows Schlick's curve from F0 to F90. */
    @Test
    void f90IsTheReflectanceAtGrazingAngles() {
        String slab = SLAB + "'baseColor': 0, 'roughness': 0, 'f0': 0.5, 'f90': 0.1";
        double weight = Math.pow(1 - Math.sqrt(1 - Math.pow(Stage.across(20, 21), 2)), 5);
        assertThat(Stage.red(ball(stage.furnace(), slab, ShadingPath.DEFERRED), Aov.COLOR, 20, 10))
                .isCloseTo(0.5 - 0.4 * weight, within(0.005));
    }
}
