package dev.lanelight.internal.rendering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lanelight.Antialiasing;
import dev.lanelight.Aov;
import dev.lanelight.Backend;
import dev.lanelight.Background;
import dev.lanelight.Camera;
import dev.lanelight.Frame;
import dev.lanelight.RenderSettings;
import dev.lanelight.Scene;
import dev.lanelight.ShadingPath;
import dev.lanelight.internal.testing.Renderers;
import dev.lanelight.internal.testing.Samples;
import dev.lanelight.internal.testing.Stage;
import dev.lanelight.internal.testing.Tier;
import dev.lanelight.io.Comparison;
import dev.lanelight.io.Tolerance;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Checks antialiasing against the area that a shape covers, and checks that motion blur, bloom and exposure conserve
 * what they should.
 */
class FinishTest extends OnEveryBackend {
    private static final int SIDE = 64;
    private static final String WHITE = "'material': {'shadingModel': 'unlit', 'baseColor': 1}";
    private static final String SQUARE = Stage.DARK + Stage.FROM_ABOVE
            + "'toneMap': 'none', 'background': 'transparent', 'objects': [{'shape': 'plane', 'rotation': [0, 10, 0], "
            + WHITE + "}]";

    private static RenderSettings settings(Antialiasing mode) {
        return Stage.settings(SIDE, Aov.COLOR, Aov.DEPTH)
                .withAntialiasing(mode)
                .withPath(mode == Antialiasing.MSAA4 ? ShadingPath.FORWARD : ShadingPath.DEFERRED);
    }

    private static Camera above(double x) {
        return Camera.orthographic(new Vector3d(x, 5, 0), new Vector3d(x, 0, 0), 2);
    }

    private Frame render(Scene scene, double cameraStep, RenderSettings settings) {
        return Renderers.shared(backend).render(scene, above(0).movedFrom(above(cameraStep)), settings);
    }

    /** The mean error of alpha over the pixels that an edge crosses. */
    private static double edgeError(Frame frame) {
        double cos = Math.cos(Math.toRadians(10));
        double sin = Math.sin(Math.toRadians(10));
        return IntStream.range(0, SIDE * SIDE)
                .mapToDouble(pixel -> {
                    double covered = IntStream.range(0, 400)
                                    .filter(i -> {
                                        double x = Stage.across(pixel % SIDE * 20 + i % 20, SIDE * 20);
                                        double z = Stage.across(pixel / SIDE * 20 + i / 20, SIDE * 20);
                                        return Math.abs(x * cos - z * sin) < 0.5 && Math.abs(x * sin + z * cos) < 0.5;
                                    })
                                    .count()
                            / 400.0;
                    return covered > 0 && covered < 1 ? Math.abs(frame.linear(Aov.COLOR)[4 * pixel + 3] - covered) : -1;
                })
                .filter(error -> error >= 0)
                .average()
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({
        "NONE, 0, 0.2, 0.3",
        "FXAA, 0, 0, 0.1",
        "MSAA4, 0, 0, 0.07",
        "TAA, 0, 0, 0.05",
        "TAA, 0.25, 0, 0.06",
        "SSAA, 0, 0, 0.025",
        "ADAPTIVE, 0, 0, 0.025"
    })
    void edgesApproachTheCoveredArea(Antialiasing mode, double cameraStep, double least, double most) {
        Frame frame = render(stage.scene(SQUARE), cameraStep, settings(mode));
        assertThat(edgeError(frame)).isBetween(least, most);
        assertThat(IntStream.of(frame.argb(Aov.COLOR))
                        .filter(pixel -> pixel >>> 24 > 0)
                        .map(pixel -> pixel & 0xffffff))
                .as("no dark fringe")
                .containsOnly(0xffffff);
        assertThat(IntStream.of(frame.argb(Aov.DEPTH)).map(pixel -> pixel >>> 24))
                .containsOnly(0, 255);
    }

    @Test
    void alphaBecomesCoverage() {
        stage.material("mask.hlsl", "", "I.OpacityMask = P.WorldPosition.x - 1.0 / 128 + I.OpacityMaskClipValue;");
        Frame frame = stage.render(
                stage.scene(
                        Stage.FROM_ABOVE
                                + "'background': 'transparent', 'objects': [{'shape': 'plane', 'size': 3, 'material': {'hlsl': 'mask.hlsl'}}]"),
                settings(Antialiasing.MSAA4));
        assertThat(IntStream.of(31, 32, 33).mapToObj(x -> Samples.pixel(frame, Aov.COLOR, x, 9)[3]))
                .containsExactly(0f, 0.75f, 1f);
    }

    @Test
    void aTemporalFrameOwesNothingToEarlierOnes() {
        Scene scene = stage.scene(SQUARE);
        Frame first = render(scene, 0.1, settings(Antialiasing.TAA));
        render(scene.withBackground(Background.color(0xff0000)), -0.3, settings(Antialiasing.TAA));
        Comparison.of(first, render(scene, 0.1, settings(Antialiasing.TAA))).assertWithin(Tolerance.EXACT);
    }

    /** A shutter of 0.5 turns a motion of 16 pixels into a ramp of 8 pixels across each edge. */
    @Test
    void motionBlurIsABoxAlongTheMotion() {
        Frame frame = render(
                stage.scene(SQUARE.replace("[0, 10, 0]", "[0, 0, 0]")).withMotionBlur(0.5),
                0.5,
                settings(Antialiasing.NONE));
        for (int x = 8; x < 24; x++) {
            assertThat(Stage.red(frame, Aov.COLOR, x, 32))
                    .isCloseTo(Math.clamp((x + 0.5 - 12) / 8, 0, 1), within(0.07));
        }
        assertThat(Stage.red(frame, Aov.COLOR, 32, 15)).isZero();
    }

    @Test
    void bloomMovesLightAndAddsNone() {
        Scene scene = stage.scene(SQUARE.replace("'plane',", "'plane', 'size': 0.1,"));
        Frame sharp = stage.render(scene, Stage.settings(SIDE));
        Frame soft = stage.render(scene.withBloom(0.5), Stage.settings(SIDE));
        assertThat(Stage.mean(soft, Aov.COLOR, 0)).isCloseTo(Stage.mean(sharp, Aov.COLOR, 0), withinPercentage(1));
        assertThat(Stage.red(soft, Aov.COLOR, 42, 32)).isPositive();
    }

    /**
     * Mid grey, 18%, is 118 in sRGB. The small lamp falls in the brightest tenth of the pixels, which metering ignores.
     */
    @ParameterizedTest
    @ValueSource(doubles = {0.001, 5000})
    void automaticExposureFindsMidGrey(double luminance) {
        Scene scene = stage.scene(SQUARE.replace(
                                "'objects': [{",
                                "'objects': [{'shape': 'sphere', 'radius': 0.1, 'material': {'emissive': 1e6}}, {")
                        .replace("'baseColor': 1", "'baseColor': " + luminance))
                .withAutoExposure(true);
        assertThat(stage.render(scene, Stage.settings(SIDE).withRegion(22, 32, 1, 1))
                        .argb(Aov.COLOR))
                .containsExactly(0xff767676);
    }

    @ParameterizedTest
    @EnumSource(Antialiasing.class)
    @Tag(Tier.FULL)
    void everythingTogetherMatchesTheReferenceInAnyRegion(Antialiasing mode) {
        Scene scene = stage.scene(
                "'bloom': 0.1, 'motionBlur': 0.5, 'ambientOcclusion': true, 'background': '#406080', 'objects': [{'shape': 'torus', 'radius': 0.4}, {'shape': 'sphere', 'radius': 0.3, 'position': [0.3, 0.5, 0], 'material': {'transmission': 1, 'thickness': 0.3}}]");
        RenderSettings settings = RenderSettings.of(600, 24)
                .withAntialiasing(mode)
                .withPath(mode == Antialiasing.MSAA4 ? ShadingPath.FORWARD : ShadingPath.DEFERRED)
                .withRegion(291, 3, 21, 18);
        Camera camera = above(0).movedFrom(above(0.3));
        Frame whole = Renderers.shared(Backend.SIMD).render(scene, camera, settings.withRegion(0, 0, 600, 24));
        Frame part = Renderers.shared(backend).render(scene, camera, settings);
        double error = IntStream.range(0, 21 * 18)
                .mapToDouble(i -> Math.abs(Stage.red(part, Aov.COLOR, i % 21, i / 21)
                        - Stage.red(whole, Aov.COLOR, 291 + i % 21, 3 + i / 21)))
                .average()
                .orElseThrow();
        assertThat(error).isLessThanOrEqualTo(backend == Backend.GL ? 0.003 : 0);
    }
}
