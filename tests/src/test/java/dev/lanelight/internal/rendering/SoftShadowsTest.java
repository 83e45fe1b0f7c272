package dev.lanelight.internal.rendering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lanelight.Aov;
import dev.lanelight.Frame;
import dev.lanelight.Scene;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.testing.Samples;
import dev.lanelight.internal.testing.Stage;
import dev.lanelight.internal.testing.Tier;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tests the shadows of the environment and of lights with a size against ray casting, and the other uses of samples. */
class SoftShadowsTest extends OnEveryBackend {
    private static final int SIDE = 16;
    private static final int RAYS = 20_000;

    /** The floor is nearly black, so that it bounces no light. The camera is under the roof, which it therefore does not see. */
    private static final String FLOOR =
            "{'shape': 'plane', 'size': 2, 'material': {'baseColor': '#1a1a1a', 'specular': 0}}";

    private static final String UNDER_THE_ROOF =
            "'cameras': [{'eye': [0, 0.4, 0], 'target': [0, 0, 0], 'height': 2}], ";

    /** Returns a roof at a height of 0.5, which spans x from -0.8 to 0 and z from -0.4 to 0.4. */
    private static String roof(String material) {
        return "{'shape': 'plane', 'size': 0.8, 'position': [-0.4, 0.5, 0], 'material': {" + material + "}}";
    }

    /** Returns the fraction of some rays from a pixel of the floor's middle row that miss the roof. */
    private static double cast(int pixel, BiFunction<Vector3d, Random, Vector3d> direction) {
        Vector3d from = new Vector3d(Stage.across(pixel, SIDE), 0, Stage.across(SIDE / 2, SIDE));
        Random random = new Random(1);
        int free = 0;
        for (int i = 0; i < RAYS; i++) {
            // Samples also cover the pixel's width.
            Vector3d start = new Vector3d(from).add((random.nextDouble() - 0.5) * 2 / SIDE, 0, 0);
            Vector3d ray = direction.apply(start, random);
            Vector3d hit = ray.mul(0.5 / ray.y).add(start);
            free += Math.abs(hit.x + 0.4) > 0.4 || Math.abs(hit.z) > 0.4 ? 1 : 0;
        }
        return (double) free / RAYS;
    }

    private static Vector3d inDisc(Random random) {
        double angle = 2 * Math.PI * random.nextDouble();
        return new Vector3d(Math.cos(angle), 0, Math.sin(angle)).mul(Math.sqrt(random.nextDouble()));
    }

    private static Vector3d cosineWeighted(Vector3d start, Random random) {
        Vector3d point = inDisc(random);
        return point.setComponent(1, Math.sqrt(1 - point.lengthSquared()));
    }

    /** Compares the floor under the roof, as a fraction of the floor in the open, with ray casting. */
    private void assertShadowIsThatOfRays(
            String keys, double tolerance, BiFunction<Vector3d, Random, Vector3d> direction) {
        Scene empty = stage.scene(UNDER_THE_ROOF + keys + "'objects': [" + FLOOR + "]")
                .withEnvironmentShadows(false)
                .withShadows(false);
        Frame open = stage.render(empty, Stage.settings(SIDE));
        Frame shadowed = stage.render(
                stage.scene(UNDER_THE_ROOF + keys + "'objects': [" + FLOOR + ", " + roof("") + "]")
                        .withEnvironment(((SceneData) empty).settings().sky()),
                Stage.settings(SIDE));
        for (int x = 1; x < SIDE - 1; x++) {
            assertThat(Stage.red(shadowed, Aov.COLOR, x, SIDE / 2) / Stage.red(open, Aov.COLOR, x, SIDE / 2))
                    .as("pixel %d", x)
                    .isCloseTo(cast(x, direction), within(tolerance));
        }
    }

    @Test
    void anEvenSkyCastsTheShadowThatRaysFind() {
        assertShadowIsThatOfRays(
                stage.furnace() + "'environmentShadows': true, 'samples': 16,   ",
                0.05,
                SoftShadowsTest::cosineWeighted);
    }

    /** The true shadow is smooth, so its second differences are nearly 0. Sixty hard shadows would make steps. The bound is a regression pin. */
    @Test
    void anEvenSkysShadowHasNoBands() {
        int side = 96;
        Frame frame = stage.render(
                UNDER_THE_ROOF + stage.furnace() + "'environmentShadows': true, 'objects': [" + FLOOR + ", " + roof("")
                        + "]",
                side);
        double open = Stage.red(frame, Aov.COLOR, side - 2, 2);
        double squares = 0;
        for (int x = 2; x < side - 2; x++) {
            double bend = Stage.red(frame, Aov.COLOR, x - 1, side / 2)
                    + Stage.red(frame, Aov.COLOR, x + 1, side / 2)
                    - 2 * Stage.red(frame, Aov.COLOR, x, side / 2);
            squares += bend * bend;
        }
        assertThat(Math.sqrt(squares / side) / open).isLessThan(0.015);
    }

    /** The sun is 45 degrees above +X, and is then turned half way round. */
    @Test
    void aSunInTheEnvironmentCastsASharpShadow() {
        Samples.writeHdr(
                stage.folder().resolve("sun.hdr"), 256, 128, (x, y) -> x / 2 == 63 && y / 2 == 15 ? 0x8b808080 : 0);
        assertShadowIsThatOfRays(
                "'environment': 'sun.hdr', 'environmentRotation': 180, 'environmentShadows': true, 'samples': 8, ",
                0.13,
                (_, _) -> new Vector3d(-Math.sin(Math.PI * 31 / 128), Math.cos(Math.PI * 31 / 128), 0));
    }

    @Test
    void theGroundGetsTheShadowThatRaysFind() {
        String speck = "{'shape': 'box', 'size': 0.01, 'position': [0, 0.005, 0.4]}";
        Frame frame = stage.render(
                UNDER_THE_ROOF + stage.furnace() + "'ground': true, 'objects': [" + speck + ", " + roof("") + "]",
                SIDE);
        for (int x = 1; x < 12; x++) {
            assertThat(Stage.red(frame, Aov.COLOR, x, SIDE / 2))
                    .as("pixel %d", x)
                    .isCloseTo(cast(x, SoftShadowsTest::cosineWeighted), within(0.06));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
'position': [0, 4, 0], 'sourceRadius': 1                                | disc
'type': 'directional', 'direction': [0, -1, 0], 'sourceAngle': 28.07    | far disc
'type': 'rect', 'position': [0, 4, 0], 'direction': [0, -1, 0], 'size': 2 | square
""")
    @Tag(Tier.FULL)
    void aLightWithASizeCastsThePenumbraThatRaysFind(String light, String shape) {
        assertShadowIsThatOfRays(
                Stage.DARK + "'samples': 64, 'shadowFilter': 1,   'lights': [{" + light
                        + ", 'shadows': true, 'shadowResolution': 256}], ",
                0.07,
                (start, random) -> switch (shape) {
                    case "disc" -> inDisc(random).add(0, 4, 0).sub(start);
                    case "far disc" -> inDisc(random).add(0, 4, 0);
                    default -> new Vector3d(random.nextDouble(-1, 1), 4, random.nextDouble(-1, 1)).sub(start);
                });
    }

    /** Glass of index 1.5 reflects 4% of the light that meets it head on. */
    @Test
    void glassTintsItsShadow() {
        Frame frame = stage.render(
                UNDER_THE_ROOF + Stage.DARK
                        + "'samples': 2, 'lights': [{'type': 'directional', 'direction': [0, -1, 0], 'shadows': true}], 'objects': ["
                        + FLOOR + ", " + roof("'transmission': 1, 'roughness': 0, 'baseColor': [1, 0.5, 0]") + "]",
                SIDE);
        float open = Samples.pixel(frame, Aov.COLOR, 12, 8)[0];
        assertThat(Samples.pixel(frame, Aov.COLOR, 4, 8))
                .containsExactly(new float[] {0.96f * open, 0.48f * open, 0, 1}, within(0.01f * open));
    }

    /** A thin lens spreads an edge at distance d over a disc whose diameter on the plane in focus is aperture * |d - focus| / d. */
    @ParameterizedTest
    @CsvSource({"4, 0", "2, 0.25"})
    void depthOfFieldBlursAnEdgeByTheCircleOfConfusion(double focus, double radius) {
        int side = 32;
        Frame frame = stage.render(
                Stage.DARK
                        + "'cameras': [{'eye': [0, 4, 0], 'target': [0, 0, 0], 'fov': 28.0725}], 'aperture': 0.5, 'focus': "
                        + focus
                        + ", 'objects': [{'shape': 'plane', 'size': 10, 'position': [5, 0, 0], 'material': {'shadingModel': 'unlit', 'baseColor': 1}}]",
                side);
        for (int x = 0; x < side; x++) {
            double t = Math.clamp(Stage.across(x, side) / radius, -1, 1);
            assertThat(Stage.red(frame, Aov.COLOR, x, side / 2))
                    .as("pixel %d", x)
                    .isCloseTo(0.5 + (t * Math.sqrt(1 - t * t) + Math.asin(t)) / Math.PI, within(0.04));
        }
    }

    /** The linear value 0.2 has the sRGB code 123.55. */
    @Test
    void ditheringKeepsTheMeanBetweenTwoCodes() {
        Frame frame = stage.render(
                Stage.FROM_ABOVE
                        + "'dither': true, 'toneMap': 'none', 'objects': [{'shape': 'plane', 'size': 9, 'material': {'shadingModel': 'unlit', 'baseColor': 0.2}}]",
                32);
        assertThat(IntStream.of(frame.argb(Aov.COLOR))
                        .map(argb -> argb & 255)
                        .average()
                        .orElseThrow())
                .isCloseTo(123.55, within(0.05));
    }

    /** The panorama is bright within 45 degrees of straight down, which from a height of 0.5 is a disc of that radius. */
    @Test
    void aProjectedPanoramaLiesOnTheGround() {
        Samples.writeHdr(stage.folder().resolve("floor.hdr"), 256, 128, (x, y) -> y >= 96 ? 0x81808080 : 0);
        String scene = Stage.FROM_ABOVE
                + "'environment': 'floor.hdr', 'environmentHeight': 0.5, 'objects': [{'shape': 'box', 'size': 0.01}]";
        Frame frame = stage.render(scene, SIDE);
        assertThat(IntStream.range(0, SIDE).filter(x -> Stage.red(frame, Aov.COLOR, x, SIDE / 2) > 0.5))
                .containsExactly(4, 5, 6, 7, 8, 9, 10, 11);
        Frame blurred = stage.render("'backgroundBlur': 0.4, " + scene, SIDE);
        assertThat(Stage.red(blurred, Aov.COLOR, 3, SIDE / 2)).isBetween(0.2, 0.5);
        assertThat(Stage.red(blurred, Aov.COLOR, 4, SIDE / 2)).isBetween(0.5, 0.8);
    }
}
