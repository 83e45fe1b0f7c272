package dev.lanelight.internal.rendering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lanelight.Aov;
import dev.lanelight.Frame;
import dev.lanelight.Scene;
import dev.lanelight.internal.testing.Samples;
import dev.lanelight.internal.testing.Stage;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks occlusion, reflections, captures and the ground against geometry that has closed forms. */
class IndirectLightTest extends OnEveryBackend {
    private static final String MIRROR = "{'baseColor': 1, 'metallic': 1, 'roughness': 0}";

    /** Each side of a right-angled groove hides (1 - cos 90°)/2 of the other's sky. An open floor hides nothing. */
    @Test
    void occlusionInACorner() {
        String side = "{'shape': 'plane', 'size': 4, 'rotation': [0, 0, %s]}";
        Frame groove = stage.render(
                "'ambientOcclusion': true, " + Stage.FROM_ABOVE + "'objects': [" + side.formatted(45) + ", "
                        + side.formatted(-45) + "]",
                320,
                Aov.AMBIENT_OCCLUSION);
        assertThat(Stage.red(groove, Aov.AMBIENT_OCCLUSION, 60, 160)).isEqualTo(1);
        Frame crease = stage.render(
                stage.scene("'ambientOcclusion': true, " + Stage.FROM_ABOVE + "'objects': [" + side.formatted(45) + ", "
                        + side.formatted(-45) + "]"),
                Stage.settings(1280, Aov.AMBIENT_OCCLUSION).withRegion(644, 640, 1, 1));
        assertThat(Stage.red(crease, Aov.AMBIENT_OCCLUSION, 0, 0)).isCloseTo(0.5, within(0.15));
        Frame floor = stage.render(
                "'ambientOcclusion': true, 'cameras': [{'eye': [0, 1, 1]}], 'objects': [{'shape': 'plane', 'size': 9}]",
                64,
                Aov.AMBIENT_OCCLUSION);
        assertThat(Stage.mean(floor, Aov.AMBIENT_OCCLUSION, 0)).isEqualTo(1);
    }

    @Test
    void aWhiteFurnaceStaysWhiteWithEverythingOn() {
        Frame frame = stage.render(
                stage.furnace()
                        + "'ambientOcclusion': true, 'screenReflections': true, 'environmentRotation': 33, 'captures': [{'position': [0, 1, 0], 'radius': 3}],"
                        + Stage.FROM_ABOVE + "'objects': [{'shape': 'plane', 'size': 1, 'material': " + MIRROR
                        + "}, {'shape': 'plane', 'size': 1.5, 'position': [0, -0.001, 0], 'material': {'baseColor': 1, 'specular': 0}}]",
                32);
        for (int x = 0; x < 32; x++) {
            assertThat(Stage.red(frame, Aov.COLOR, x, 16)).isCloseTo(1, within(0.01));
        }
    }

    /**
     * A wall at z = -1 emits its own x and y as a colour, so a mirror floor shows which point each reflected ray meets.
     */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "'screenReflections': true",
                "'captures': [{'position': [0, 1, 0], 'size': [6, 4, 2], 'offset': [0.4, 0, 0.3]}]"
            })
    void aMirrorShowsTheWallWhereItIs(String keys) {
        stage.material("a.hlsl", "", "I.ShadingModel = SHADINGMODELID_UNLIT; I.EmissiveColor = P.WorldPosition + 3;");
        Frame frame = stage.render(
                Stage.DARK + keys + ", 'cameras': [{'eye': [0.5, 1, 1.5], 'target': [-0.2, 0, -0.6], 'fov': 50}],"
                        + "'objects': [{'shape': 'plane', 'size': 4, 'material': " + MIRROR
                        + "}, {'shape': 'plane', 'size': 6, 'rotation': [90, 0, 0], 'position': [0, 0, -1], 'material': {'hlsl': 'a.hlsl'}}]",
                161);
        Vector3d wanted =
                new Vector3d(-0.7, 1, -2.1).mul(0.4 / 2.1).add(-0.2, 0, -0.6).add(3, 3, 3);
        assertThat(Samples.pixel(frame, Aov.COLOR, 80, 80))
                .containsExactly(new float[] {(float) wanted.x, (float) wanted.y, (float) wanted.z, 1}, within(0.04f));
    }

    @Test
    void aSphereCaptureCorrectsForASphericalRoomAndFadesIntoTheSky() {
        stage.material("a.hlsl", "", "I.ShadingModel = SHADINGMODELID_UNLIT; I.EmissiveColor = P.WorldPosition + 9;");
        Frame frame = stage.render(
                stage.furnace()
                        + "'captures': [{'radius': 1.2, 'offset': [0, 0.1, 0]}], 'cameras': [{'eye': [0, 0.3, 0], 'height': 2}],"
                        + "'objects': [{'shape': 'plane', 'size': 2, 'material': " + MIRROR
                        + "}, {'shape': 'sphere', 'radius': 1.2, 'material': {'hlsl': 'a.hlsl', 'twoSided': true}}]",
                25);
        assertThat(Samples.pixel(frame, Aov.COLOR, 18, 12))
                .containsExactly(new float[] {9.48f, 9 + (float) Math.sqrt(1.44 - 0.48 * 0.48), 9, 1}, within(0.06f));
        assertThat(Stage.red(frame, Aov.COLOR, 24, 12)).isCloseTo(0.5 * 9.96 + 0.5, within(0.06));
    }

    /** A quarter turn anticlockwise takes what lay along +X to -Z. */
    @Test
    void theEnvironmentTurnsAndScales() {
        Samples.writeHdr(stage.folder().resolve("half.hdr"), 64, 32, (x, y) -> x >= 16 && x < 48 ? 0x81808080 : 0);
        Scene scene = stage.scene(
                "'environment': 'half.hdr', 'cameras': [{'eye': [0, 0, -3]}], 'objects': [{'shape': 'plane', 'rotation': [-90, 0, 0], 'material': {'baseColor': 1, 'specular': 0}}]");
        Frame frame = stage.render(scene.withEnvironmentRotation(90).withEnvironmentTimes(3), Stage.settings(9));
        assertThat(Stage.red(frame, Aov.COLOR, 4, 4)).isCloseTo(3, within(0.02));
        assertThat(Stage.red(frame, Aov.COLOR, 0, 0)).isZero();
    }

    /** A ball of radius r, d from a point of the floor and h above it, hides r²h/d³ of the sky's light. */
    @Test
    void theGroundIsAsOpaqueAsTheLightThatItLoses() {
        String ball = "'ground': {'fade': false}, 'background': 'transparent', " + Stage.FROM_ABOVE
                + "'objects': [{'shape': 'sphere', 'radius': 0.4, 'position': [0, 0.4, 0]}]";
        Frame frame = stage.render(stage.furnace() + ball, 40);
        for (int x = 29; x < 40; x++) {
            double distance = new Vector3d(Stage.across(x, 40), 0.4, Stage.across(20, 40)).length();
            assertThat(Samples.pixel(frame, Aov.COLOR, x, 20))
                    .containsExactly(new float[] {0, 0, 0, (float) (0.064 / Math.pow(distance, 3))}, within(0.035f));
        }
        Frame sunlit = stage.render(
                Stage.DARK + ball
                        + ", 'lights': [{'type': 'directional', 'direction': [1, -1, 0], 'shadows': true, 'intensity': 3}, {'type': 'directional', 'direction': [-1, -1, 0]}]",
                40);
        // A quarter of the light is left, whose sRGB code is 137.
        assertThat(sunlit.argb(Aov.COLOR)[20 * 40 + 32]).isEqualTo((255 - 137) << 24);
        assertThat(sunlit.argb(Aov.COLOR)[20 * 40 + 7]).isZero();
    }
}
