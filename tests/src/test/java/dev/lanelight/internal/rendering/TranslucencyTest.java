package dev.lanelight.internal.rendering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lanelight.Aov;
import dev.lanelight.Frame;
import dev.lanelight.internal.scene.material.Translucency;
import dev.lanelight.internal.support.Names;
import dev.lanelight.internal.testing.Samples;
import dev.lanelight.internal.testing.Stage;
import dev.lanelight.internal.testing.Tier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Checks translucent sheets over a floor that emits 0.5 against the formulas of their blend modes and the Beer-Lambert
 * law.
 */
class TranslucencyTest extends OnEveryBackend {
    private static final String FLOOR =
            "{'shape': 'plane', 'size': 9, 'material': {'shadingModel': 'unlit', 'baseColor': 0.5}}";

    private static String sheet(double height, String material) {
        return "{'shape': 'plane', 'size': 4, 'segments': 4, 'position': [0, " + height + ", 0], 'material': {"
                + material + "}}";
    }

    private float[] middle(String keys, String... objects) {
        return Samples.pixel(
                stage.render(keys + Stage.FROM_ABOVE + "'objects': [" + String.join(", ", objects) + "]", 15),
                Aov.COLOR,
                7,
                7);
    }

    @ParameterizedTest
    @CsvSource({"translucent, 0.425, 0.25", "additive, 0.55, 0", "modulate, 0.4, 0.2", "premultiplied, 0.575, 0.25"})
    void blends(String mode, double overFloor, double alpha) {
        String sheet = sheet(1, "'blend': '" + mode + "', 'shadingModel': 'unlit', 'baseColor': 0.2, 'opacity': 0.25");
        assertThat((double) middle(Stage.DARK, FLOOR, sheet)[0]).isCloseTo(overFloor, within(1e-6));
        assertThat((double) middle(Stage.DARK + "'background': 'transparent', ", sheet)[3])
                .isCloseTo(alpha, within(1e-6));
    }

    @Test
    void sheetsAreSortedAndHiddenByWhatIsOpaque() {
        String half = "'blend': 'translucent', 'shadingModel': 'unlit', 'opacity': 0.5, 'baseColor': ";
        assertThat(middle(Stage.DARK, sheet(2, half + 1), FLOOR, sheet(-1, half + 9), sheet(1, half + 0))[0])
                .isEqualTo(0.625f);
    }

    @Test
    void theBackOfATwoSidedShapeComesFirst() {
        stage.material("sides.hlsl", "", "I.EmissiveColor = P.TwoSidedSign > 0 ? 1 : 0;");
        assertThat(middle(
                        Stage.DARK,
                        "{'shape': 'box', 'material': {'blend': 'translucent', 'opacity': 0.5, 'twoSided': true, 'hlsl': 'sides.hlsl'}}")[
                        0])
                .isEqualTo(0.5f);
    }

    @Test
    void aPartlyCoveredPixelKeepsItsColour() {
        String body = Stage.DARK + Stage.FROM_ABOVE + "'toneMap': 'none', 'objects': ["
                + sheet(1, "'blend': 'translucent', 'shadingModel': 'unlit', 'baseColor': '#ff8040', 'opacity': 0.2")
                + "], 'background': ";
        Frame frame = stage.render(body + "'transparent'", 4);
        assertThat(frame.argb(Aov.COLOR)).containsOnly(0x33ff8040);
        assertThat(frame.hasSurfaces()).isTrue();
    }

    @Test
    void tintedGlassTintsAPlainBackground() {
        float[] color = middle(
                Stage.DARK + "'background': '#ffffff', 'exposure': 0, ",
                sheet(1, "'transmission': 1, 'roughness': 0, 'specular': 0, 'baseColor': [1, 0.5, 0.25]"));
        assertThat(color).containsExactly(new float[] {1, 0.5f, 0.25f, 1}, within(1e-5f));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 60})
    void thinGlassDimsByItsSlant(double degrees) {
        double cos = Math.cos(Math.toRadians(degrees));
        double reflected = 0.04 + 0.96 * Math.pow(1 - cos, 5);
        String glass = "{'shape': 'plane', 'position': [0, 1, 0], 'rotation': [" + degrees
                + ", 0, 0], 'material': {'shadingModel': 'thin-translucent', 'transmittance': 0.6}}";
        assertThat((double) middle(Stage.DARK, FLOOR, glass)[0])
                .isCloseTo(0.5 * Math.pow(1 - reflected, 2) * Math.pow(0.6, 1 / cos), within(1e-4));
    }

    /**
     * The bed's light crosses the water twice. Under uniform light, single scattering is the integral of the scattering
     * coefficient times the transmittance.
     */
    @ParameterizedTest
    @ValueSource(doubles = {0.1, 2})
    void waterDimsAndScattersByItsDepth(double depth) {
        String water = sheet(
                depth, "'shadingModel': 'single-layer-water', 'roughness': 0, 'absorption': 0.7, 'scattering': 0.3");
        double entering = 1 - Math.pow(0.333 / 2.333, 2);
        double bed = 0.5 * entering * Math.exp(-2 * depth);
        assertThat((double) middle(Stage.DARK, FLOOR, water)[0]).isCloseTo(bed, withinPercentage(0.2));
        double scattered = IntStream.range(0, 1000)
                        .mapToDouble(i -> 0.3 * Math.exp(-depth * (i + 0.5) / 1000) * depth / 1000)
                        .sum()
                * 10
                / (4 * Math.PI);
        assertThat((double) middle(
                        Stage.DARK
                                + "'lights': [{'type': 'directional', 'direction': [1, -1, 0], 'intensity': 10, 'specularScale': 0}], ",
                        FLOOR,
                        water)[0])
                .isCloseTo(bed + entering * scattered, withinPercentage(0.2));
    }

    /** A slab of thickness d, tilted by i, shifts what is behind it by d sin(i - r). */
    @Test
    void aVolumeRefractsBySnellAndAbsorbs() {
        stage.material("ramp.hlsl", "", "I.EmissiveColor = float3(2 + P.WorldPosition.x, 1, 1);");
        String slab =
                "{'shape': 'plane', 'position': [0, 2, 0], 'scale': 2, 'rotation': [0, 0, 40], 'material': {'baseColor': 1, 'specular': 0, 'transmission': 1, 'roughness': 0, 'thickness': 0.4, 'absorption': [0, 2, 0]}}";
        float[] color = middle(Stage.DARK, "{'shape': 'plane', 'size': 9, 'material': {'hlsl': 'ramp.hlsl'}}", slab);
        double incidence = Math.toRadians(40);
        assertThat((double) color[0])
                .isCloseTo(2 + 0.8 * Math.sin(incidence - Math.asin(Math.sin(incidence) / 1.5)), within(2e-3));
        assertThat((double) color[1]).isCloseTo(Math.exp(-2 * 0.8), within(1e-4));
    }

    @Test
    void roughGlassBlursAndLosesNothing() {
        stage.material("halves.hlsl", "", "I.EmissiveColor = P.WorldPosition.x > 0 ? 1 : 0;");
        Frame frame = stage.render(
                Stage.DARK + Stage.FROM_ABOVE
                        + "'objects': [{'shape': 'plane', 'size': 9, 'material': {'hlsl': 'halves.hlsl'}}, "
                        + sheet(1, "'baseColor': 1, 'specular': 0, 'transmission': 1, 'roughness': 0.6") + "]",
                64);
        assertThat(Stage.mean(frame, Aov.COLOR, 0)).isCloseTo(0.5, within(1e-3));
        assertThat(Stage.red(frame, Aov.COLOR, 29, 32)).isBetween(0.1, 0.4);
    }

    /** Every mode must follow Lambert's law under a sun at 60 degrees, on a sheet that is half in shadow. */
    @ParameterizedTest
    @EnumSource(Translucency.Lighting.class)
    void everyLightingGivesTheSameDiffuseLight(Translucency.Lighting lighting) {
        for (boolean directional : new boolean[] {true, false}) {
            Frame frame = stage.render(
                    Stage.DARK + Stage.FROM_ABOVE
                            + "'lights': [{'type': 'directional', 'direction': [0, -1, 1.7320508], 'intensity': 3.14159265, 'shadows': true}], 'objects': ["
                            + "{'shape': 'box', 'size': [3, 9, 0.1], 'position': [1.5, 0, -3]}, {'shape': 'plane', 'size': 2, 'segments': 8, 'material': {'blend': 'translucent', 'baseColor': 1, 'specular': 0, 'lighting': '"
                            + Names.of(lighting) + "', 'directional': " + directional + "}}]",
                    16);
            assertThat(Stage.red(frame, Aov.COLOR, 3, 8)).isCloseTo(directional ? 0.5 : 1, within(1e-3));
            assertThat(Stage.red(frame, Aov.COLOR, 12, 8)).isZero();
        }
    }

    @Test
    void clearGlassVanishesInAFurnace() {
        Frame frame = stage.render(
                stage.furnace() + Stage.FROM_ABOVE
                        + "'objects': [{'shape': 'sphere', 'material': {'baseColor': 1, 'transmission': 1, 'roughness': 0.3, 'thickness': 0.5}}]",
                16);
        assertThat(frame.linear(Aov.COLOR))
                .satisfies(values -> IntStream.range(0, values.length)
                        .forEach(i -> assertThat(values[i]).isCloseTo(1, within(0.01f))));
    }

    /** The sheets cross in the middle, so no order of whole objects is right on both sides. */
    @Test
    @Tag(Tier.FULL)
    void crossingSheetsBlendInDepthOrderAtEachPixel() {
        String half =
                "{'shape': 'plane', 'size': 4, 'rotation': [0, 0, %d], 'material': {'blend': 'translucent', 'shadingModel': 'unlit', 'opacity': 0.5, 'baseColor': %d}}";
        Frame frame = stage.render(
                Stage.DARK + Stage.FROM_ABOVE + "'objects': [" + half.formatted(20, 1) + ", " + half.formatted(-20, 0)
                        + "]",
                16);
        assertThat(Stage.red(frame, Aov.COLOR, 13, 8)).isEqualTo(0.5);
        assertThat(Stage.red(frame, Aov.COLOR, 2, 8)).isEqualTo(0.25);
    }

    @ParameterizedTest
    @CsvSource({"0.49, 1, 5", "0.5, 2, 4"})
    void aSurfaceThatIsHalfOpaqueShowsInDepthAndId(double opacity, double id, double depth) {
        Frame frame = stage.render(
                Stage.DARK + Stage.FROM_ABOVE + "'objects': [" + FLOOR + ", "
                        + sheet(1, "'blend': 'translucent', 'opacity': " + opacity) + "]",
                8,
                Aov.ID,
                Aov.DEPTH);
        assertThat(Stage.red(frame, Aov.ID, 4, 4)).isEqualTo(id);
        assertThat(Stage.red(frame, Aov.DEPTH, 4, 4)).isCloseTo(depth, within(1e-4));
    }

    @ParameterizedTest
    @CsvSource({"0, 1, 0", "180, 0, 1"})
    void perVertexLightComesOnlyFromTheSideThatIsSeen(int turn, float red, float blue) {
        Frame frame = stage.render(
                Stage.DARK + Stage.FROM_ABOVE
                        + "'objects': [{'shape': 'plane', 'size': 2, 'material': {'blend': 'translucent', 'baseColor': 1, 'lighting': 'vertex', 'twoSided': true}, 'rotation': ["
                        + turn + ", 0, 0], 'lights': ["
                        + "{'type': 'directional', 'color': [1, 1, 0], 'intensity': 3.14159265}, {'type': 'directional', 'direction': [0, 1, 0], 'color': [0, 1, 1], 'intensity': 3.14159265}]}]",
                2);
        assertThat(Samples.pixel(frame, Aov.COLOR, 0, 0)).containsExactly(new float[] {red, 1, blue, 1}, within(1e-5f));
    }

    /** All four corners are 1.5 m from the light, at a cosine of 1/3, so the middle gets no more than they do. */
    @Test
    void perVertexLightIsInterpolated() {
        Frame frame = stage.render(
                Stage.DARK + Stage.FROM_ABOVE
                        + "'objects': [{'shape': 'plane', 'size': 2, 'material': {'blend': 'translucent', 'baseColor': 0.5, 'lighting': 'vertex'}}], 'lights': [{'position': [0, 0.5, 0]}]",
                3);
        assertThat(Stage.red(frame, Aov.COLOR, 1, 1)).isCloseTo(0.5 / (3 * 2.25 * Math.PI), withinPercentage(0.02));
    }
}
