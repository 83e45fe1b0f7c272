package dev.lanelight.internal.rendering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lanelight.Aov;
import dev.lanelight.Frame;
import dev.lanelight.Scene;
import dev.lanelight.internal.files.OutputFiles;
import dev.lanelight.internal.image.PngWriter;
import dev.lanelight.internal.testing.Directions;
import dev.lanelight.internal.testing.Stage;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Checks the standard material's options against closed forms, on every backend. */
class BasePassTest extends OnEveryBackend {
    private static final String PLANE = Stage.FROM_ABOVE + "'objects': [{'shape': 'plane', 'size': 2, 'material': %s}]";

    @Test
    void aDitheredMaskKeepsItsShareOfPixels() {
        for (double mask : new double[] {0, 0.25, 0.6, 1}) {
            assertThat(Stage.mean(
                            stage.render(PLANE.formatted("{'dithered': true, 'coverage': " + mask + "}"), 60, Aov.ID),
                            Aov.ID,
                            3))
                    .isCloseTo(Math.min(1.2 * mask, 1), within(0.01));
        }
    }

    /** At the middle of a sphere of radius 1, the normal turns by a pixel's width from one pixel to the next. */
    @Test
    void curvatureSetsAFloorUnderRoughness() {
        Frame frame = stage.render(
                Stage.FROM_ABOVE
                        + "'objects': [{'shape': 'sphere', 'radius': 1, 'rotation': [90, 0, 0], 'material': {'roughness': 0, 'curvatureToRoughness': true}}]",
                32,
                Aov.ROUGHNESS);
        assertThat(Stage.red(frame, Aov.ROUGHNESS, 16, 16)).isCloseTo(Math.pow(1.0 / 16 / 16, 0.333), within(0.004));
    }

    @ParameterizedTest
    @CsvSource({"4, 0.5, 0", "1, 0.25, 0.3", "2, 0.333, -0.1", "1, 1, -1", "1000, 0.5, 0"})
    void theScenesCurvatureRoughnessShapesThatFloor(double scale, double exponent, double bias) {
        Frame frame = stage.render(
                Stage.FROM_ABOVE + "'curvatureRoughness': {'scale': " + scale + ", 'exponent': " + exponent
                        + ", 'bias': " + bias + "},"
                        + "'objects': [{'shape': 'sphere', 'radius': 1, 'rotation': [90, 0, 0], 'material': {'roughness': 0.05, 'curvatureToRoughness': true}}]",
                32,
                Aov.ROUGHNESS);
        assertThat(Stage.red(frame, Aov.ROUGHNESS, 16, 16))
                .isCloseTo(Math.clamp(scale * Math.pow(1.0 / 16 / 16, exponent) + bias, 0.05, 1), within(0.006));
    }

    @Test
    void aFullyRoughMetalIsLambertian() {
        String material = "{'baseColor': 1, 'metallic': 1, 'fullyRough': true}";
        assertThat(Stage.red(stage.render(stage.furnace() + PLANE.formatted(material), 2), Aov.COLOR, 0, 0))
                .isCloseTo(0.45, within(0.004));
        assertThat(Stage.red(
                        stage.render(
                                Stage.DARK + PLANE.formatted(material) + ", 'lights': [{'type': 'directional'}]", 2),
                        Aov.COLOR,
                        0,
                        0))
                .isCloseTo(0.45 / Math.PI, within(0.002));
    }

    /** A white base reflects all that the layer above lets through. The last 4% is DefaultLit's highlight. */
    @Test
    void coatedAndBacklitSurfacesInAFurnace() {
        Map.of(
                        "'shadingModel': 'clear-coat', 'baseColor': 1, 'specular': 0",
                        1.0,
                        "'shadingModel': 'clear-coat', 'baseColor': 1, 'metallic': 1, 'roughness': 0",
                        1.0,
                        "'shadingModel': 'two-sided-foliage', 'baseColor': 0.3, 'subsurfaceColor': 0.5, 'specular': 0",
                        0.8,
                        "'shadingModel': 'subsurface-profile', 'baseColor': 0.5, 'specular': 0",
                        0.5,
                        "'shadingModel': 'eye', 'baseColor': 0.5, 'irisDistance': 1, 'specular': 0",
                        0.5,
                        "'baseColor': 0, 'roughness': 0, 'iridescence': 1, 'iridescenceThickness': 235",
                        0.036)
                .forEach((keys, wanted) -> assertThat(Stage.red(
                                stage.render(stage.furnace() + PLANE.formatted("{" + keys + "}"), 4), Aov.COLOR, 1, 1))
                        .as(keys)
                        .isCloseTo(wanted, within(0.006)));
    }

    /** Cloth's reflection in a white furnace must equal the integral of its direct lighting over all directions. */
    @Test
    void clothInAFurnaceMatchesItsDirectLight() {
        String cloth = PLANE.formatted("{'shadingModel': 'cloth', 'baseColor': 0, 'roughness': 0.6}");
        String lights = Directions.onSphere(600).stream()
                .map(w -> "{'type': 'directional', 'direction': [%s, %s, %s], 'intensity': %s}"
                        .formatted(w.x, w.z, w.y, 4 * Math.PI / 600))
                .collect(Collectors.joining(", "));
        assertThat(Stage.red(stage.render(stage.furnace() + cloth, 2), Aov.COLOR, 0, 0))
                .isCloseTo(
                        Stage.red(
                                stage.render(Stage.DARK + cloth + ", 'lights': [" + lights + "]", 2), Aov.COLOR, 0, 0),
                        withinPercentage(2));
    }

    @Test
    void displacementFollowsItsFunction() {
        stage.material("a.hlsl", "", "I.Displacement = 0.3 * sin(3 * P.WorldPosition.x) * P.WorldPosition.z;");
        Frame frame = stage.render(PLANE.formatted("{'hlsl': 'a.hlsl', 'tessellation': 48}"), 16, Aov.DEPTH);
        for (int i = 0; i < 256; i++) {
            assertThat(Stage.red(frame, Aov.DEPTH, i % 16, i / 16))
                    .isCloseTo(
                            5 - 0.3 * Math.sin(3 * Stage.across(i % 16, 16)) * Stage.across(i / 16, 16), within(0.002));
        }
    }

    @Test
    void curvedTrianglesRoundACoarseSphere() {
        String sphere = Stage.FROM_ABOVE
                + "'objects': [{'shape': 'sphere', 'radius': 1, 'segments': 8, 'material': {'tessellation': 8, 'pnTriangles': %s}}]";
        assertThat(Stage.mean(stage.render(sphere.formatted(false), 128, Aov.ID), Aov.ID, 3))
                .isCloseTo(Math.sqrt(0.5), within(0.006));
        assertThat(Stage.mean(stage.render(sphere.formatted(true), 128, Aov.ID), Aov.ID, 3))
                .isCloseTo(Math.PI / 4, within(0.015));
    }

    /**
     * The camera is inside a displaced box, whose faces have different normals and coordinates at every edge. No pixel
     * may see out.
     */
    @Test
    void displacementOpensNoCrack() {
        stage.material("a.hlsl", "", "I.Displacement = 0.2 * GradientNoise(float3(P.TexCoords[0] * 7.3, 0.5));");
        for (String target : List.of("1, 1, 1", "-1, -1, 1", "1, -1, -1", "-1, 1, -1")) {
            Frame frame = stage.render(
                    "'cameras': [{'eye': [0, 0, 0], 'target': [" + target
                            + "], 'fov': 130}], 'objects': [{'shape': 'box', 'size': 2, 'material': {'hlsl': 'a.hlsl', 'tessellation': 7, 'pnTriangles': true, 'twoSided': true}}]",
                    96,
                    Aov.ID);
            assertThat(Stage.mean(frame, Aov.ID, 3)).isEqualTo(1);
        }
    }

    /** The texture has stripes two pixels wide, and is compressed eight times along them. */
    @Test
    void anisotropicFilteringKeepsWhatOnlyOneAxisBlurs() {
        int[] stripes = IntStream.range(0, 64 * 64)
                .map(i -> (i & 2) == 0 ? 0xff000000 : -1)
                .toArray();
        OutputFiles.write(stage.folder().resolve("stripes.png"), out -> PngWriter.write(stripes, 64, 64, out));
        String body = Stage.FROM_ABOVE
                + "'objects': [{'shape': 'plane', 'size': [2, 0.25], 'material': {'shadingModel': 'unlit', 'baseColorTexture': 'stripes.png'}}]";
        Frame sharp = stage.render("'textureAnisotropy': 8, " + body, 64);
        Frame blurred = stage.render(body, 64);
        for (int x = 0; x < 64; x++) {
            assertThat(Stage.red(sharp, Aov.COLOR, x, 32)).isCloseTo(x >> 1 & 1, within(0.01));
            assertThat(Stage.red(blurred, Aov.COLOR, x, 32)).isCloseTo(0.5, within(0.01));
        }
    }

    /**
     * Only the left half is lit, by means of its occlusion. The light beyond the edge must equal the profile's integral
     * over that half.
     */
    @Test
    void theSubsurfaceBlurSpreadsAnEdgeByItsProfile() {
        stage.material("a.hlsl", "", "I.AmbientOcclusion = P.WorldPosition.x < 0 ? 1 : 0;");
        int side = 400;
        double d = 0.005;
        Scene scene = stage.scene(stage.furnace()
                + PLANE.formatted(
                        "{'hlsl': 'a.hlsl', 'shadingModel': 'subsurface-profile', 'baseColor': 1, 'specular': 0, 'scatteringAlbedo': 0.33, 'meanFreePath': "
                                + 3.5 * d + "}"));
        Frame frame = stage.render(scene, Stage.settings(side).withRegion(188, 200, 24, 2));
        for (int x = 12; x < 24; x++) {
            double distance = Stage.across(188 + x, side);
            // This sums, over all directions, the fraction of light that scatters from beyond the edge.
            double wanted = IntStream.range(0, 500)
                            .mapToDouble(i -> distance / d / Math.cos((i + 0.5) / 1000 * Math.PI))
                            .map(r -> (Math.exp(-r) + 3 * Math.exp(-r / 3)) / 4)
                            .average()
                            .orElseThrow()
                    / 2;
            assertThat(Stage.red(frame, Aov.COLOR, x, 0)).isCloseTo(wanted, within(0.035));
            assertThat(Stage.red(frame, Aov.COLOR, 23 - x, 0)).isCloseTo(1 - wanted, within(0.035));
        }
    }
}
