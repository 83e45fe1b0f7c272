package dev.lanelight.internal.rendering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lanelight.Antialiasing;
import dev.lanelight.Aov;
import dev.lanelight.Backend;
import dev.lanelight.Camera;
import dev.lanelight.Frame;
import dev.lanelight.RenderSettings;
import dev.lanelight.Renderer;
import dev.lanelight.Scene;
import dev.lanelight.internal.testing.Renderers;
import dev.lanelight.internal.testing.Samples;
import dev.lanelight.internal.testing.Solids;
import dev.lanelight.internal.testing.Stage;
import dev.lanelight.internal.testing.Tier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests lines, sections, the grid and the lights that follow the camera, against the geometry of simple solids. */
class TechnicalLookTest extends OnEveryBackend {
    private static final int SIDE = 40;

    /** From above, this is one flat white square from pixel 5 to 35, with a hidden box and a raised one from 15 to 25. */
    private static final String STEPPED = Stage.FROM_ABOVE
            + "'background': 'white', 'toneMap': 'none', 'lineColor': 0, 'objects': [{'model': 'steps.stl', 'material': {'shadingModel': 'unlit', 'baseColor': 1}}]";

    private Scene stepped() {
        List<double[]> triangles = new ArrayList<>(Solids.box(-0.75, 0, -0.75, 0.75, 0.2, 0.75));
        triangles.addAll(Solids.box(-0.25, 0.2, -0.25, 0.25, 0.5, 0.25));
        triangles.addAll(Solids.box(-0.5, -0.3, -0.5, 0.5, -0.1, 0.5));
        stage.write("steps.stl", Solids.stl(triangles));
        return stage.scene(STEPPED);
    }

    private static double ink(Frame frame, int fromX, int toX, int y) {
        return IntStream.range(fromX, toX)
                .mapToDouble(x -> 1 - Stage.red(frame, Aov.COLOR, x, y))
                .sum();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void edgesMarkSilhouettesAndStepsButNothingHidden(int width) {
        Frame frame = stage.render(
                stepped().withSetting("edges", true).withSetting("lineWidth", width), Stage.settings(SIDE));
        for (int edge : new int[] {5, 15, 25, 35}) {
            assertThat(ink(frame, edge - 2, edge, 20)).as("left of %d", edge).isCloseTo(width / 2.0, within(1e-3));
            assertThat(ink(frame, edge, edge + 2, 20)).as("right of %d", edge).isCloseTo(width / 2.0, within(1e-3));
        }
        assertThat(ink(frame, 0, SIDE, 20)).isCloseTo(4.0 * width, within(1e-3));
    }

    @Test
    void aWireframeAlsoHasTheDiagonals() {
        Frame frame = stage.render(stepped().withSetting("wireframe", true), Stage.settings(SIDE));
        assertThat(ink(frame, 8, 32, 10)).isBetween(0.65, 2.01 * 0.65);
        assertThat(ink(stage.render(stepped().withSetting("edges", true), Stage.settings(SIDE)), 8, 32, 10))
                .isZero();
    }

    @ParameterizedTest
    @CsvSource({"20, true", "40, false"})
    void aCreaseIsAnEdgeAboveTheAngle(double threshold, boolean isDrawn) {
        // Each side of this roof slopes by 15 degrees.
        double ridge = Math.tan(Math.toRadians(15));
        Frame frame = stage.render(
                Stage.FROM_ABOVE + "'lineColor': 0, 'edges': {'angle': " + threshold
                        + "}, 'objects': [{'material': {'shadingModel': 'unlit', 'baseColor': 1}, 'mesh': {'positions': [-1,0,-1, -1,0,1, 0,"
                        + ridge + ",-1, 0," + ridge + ",1, 1,0,-1, 1,0,1], 'indices': [0,1,2, 2,1,3, 2,3,4, 4,3,5]}}]",
                SIDE);
        assertThat(ink(frame, 10, 30, 20)).isCloseTo(isDrawn ? 1 : 0, within(1e-3));
    }

    /** Returns the area that a plane at y = 0.1 caps, from the pixels that lie at its depth. */
    private double capArea(String objects) {
        int side = 80;
        Frame frame = stage.render(
                Stage.FROM_ABOVE + "'section': 'y=0.1', 'objects': [" + objects + "]", side, Aov.DEPTH, Aov.OBJECT);
        assertThat(IntStream.range(0, side * side)
                        .mapToDouble(i -> frame.linear(Aov.OBJECT)[4 * i])
                        .max()
                        .orElseThrow())
                .isEqualTo(1);
        return 4.0
                / (side * side)
                * IntStream.range(0, side * side)
                        .filter(i -> Math.abs(frame.linear(Aov.DEPTH)[4 * i] - 4.9) < 3e-4)
                        .count();
    }

    @Test
    void aSectionOfATorusIsAnAnnulus() {
        assertThat(capArea("{'shape': 'torus', 'radius': 0.6, 'tubeRadius': 0.26, 'segments': 96}"))
                .isCloseTo(4 * Math.PI * 0.6 * 0.24, withinPercentage(2));
    }

    @ParameterizedTest
    @CsvSource({"cavity, 0.75", "overlap, 1.125", "flipped, 1", "cracked, 1", "open, 0"})
    void aCapCoversWhatIsSolid(String kind, double area) {
        List<double[]> triangles = new ArrayList<>(Solids.box(-0.5, -0.5, -0.5, 0.5, 0.5, 0.5));
        switch (kind) {
            case "cavity" ->
                Solids.box(-0.25, -0.25, -0.25, 0.25, 0.25, 0.25).forEach(face -> triangles.add(Solids.flipped(face)));
            case "overlap" -> triangles.addAll(Solids.box(0, -0.2, -0.25, 0.75, 0.3, 0.25));
            case "flipped" -> triangles.set(0, Solids.flipped(triangles.getFirst()));
            case "cracked" -> triangles.getFirst()[0] += 1e-4;
            default -> triangles.subList(0, 2).clear();
        }
        stage.write("solid.stl", Solids.stl(triangles));
        assertThat(capArea("{'model': 'solid.stl'}")).isCloseTo(area, within(0.01));
    }

    @Test
    void theGridsLinesLieAtMultiplesOfItsSpacing() {
        Frame frame = stage.render(
                Stage.FROM_ABOVE
                        + "'background': 'white', 'grid': {'spacing': 0.25}, 'objects': [{'shape': 'box', 'size': [0.1, 1, 0.1], 'position': [0.6, 0, 0.6]}]",
                80);
        for (int x = 42; x < 76; x++) {
            assertThat(Stage.red(frame, Aov.COLOR, x, 45) < 0.999)
                    .as("pixel %d", x)
                    .isEqualTo(x % 10 == 0 || x % 10 == 9);
        }
    }

    /** A ball looks the same from every side, so any difference is in its light. */
    @Test
    void lightsThatFollowTheCameraLightTheBackLikeTheFront() {
        Scene scene = stage.scene(
                "'lights': [{'position': [2, 1, 1], 'intensity': 9}], 'objects': [{'shape': 'sphere', 'segments': 32}]");
        Renderer renderer = Renderers.shared(backend);
        double front = Stage.red(
                renderer.render(scene, Camera.framing(scene, 24.2277, 18), Stage.settings(SIDE)), Aov.COLOR, 26, 16);
        Camera behind = Camera.framing(scene, 114.2277, 18);
        assertThat(Stage.red(
                        renderer.render(scene.withSetting("lightsFollowCamera", true), behind, Stage.settings(SIDE)),
                        Aov.COLOR,
                        26,
                        16))
                .isCloseTo(front, withinPercentage(1));
        assertThat(Stage.red(renderer.render(scene, behind, Stage.settings(SIDE)), Aov.COLOR, 26, 16))
                .isNotCloseTo(front, withinPercentage(10));
    }

    @Test
    void aPartIsAsBrightFromBelowAsFromAbove() {
        Scene scene = stage.scene("'objects': [{'shape': 'box'}]").withTechnicalLook();
        double[] centres = DoubleStream.of(90, -90)
                .map(elevation -> Stage.red(
                        Renderers.shared(backend)
                                .render(scene, Camera.framing(scene, 0, elevation), Stage.settings(SIDE)),
                        Aov.COLOR,
                        20,
                        20))
                .toArray();
        assertThat(centres[1]).isCloseTo(centres[0], withinPercentage(1)).isGreaterThan(0.4);
    }

    @Test
    void clayReplacesColoursAndMetal() {
        Frame frame = stage.render(
                Stage.FROM_ABOVE
                        + "'color': '#f00', 'objects': [{'material': {'metallic': 1}, 'mesh': {'positions': [-1,0,-1, -1,0,3, 3,0,-1], 'colors': [0,1,0, 0,1,0, 0,1,0]}}]",
                4,
                Aov.BASE_COLOR,
                Aov.METALLIC);
        assertThat(Samples.pixel(frame, Aov.BASE_COLOR, 1, 1)).containsExactly(1, 0, 0, 1);
        assertThat(Stage.red(frame, Aov.METALLIC, 1, 1)).isZero();
    }

    @ParameterizedTest
    @EnumSource(names = {"ADAPTIVE", "FXAA", "SSAA"})
    @Tag(Tier.FULL)
    void theBackendsAndRegionsAgreeOnEverythingAtOnce(Antialiasing antialiasing) {
        Scene scene = stage.scene("""
'cameras': [{'eye': [1, 1.5, 3]}], 'section': 'z=70%', 'wireframe': true, 'grid': true, 'caption': 'A-1', 'lightsFollowCamera': true, 'objects': [
{'shape': 'torus', 'segments': 12}, {'shape': 'box', 'size': 0.5, 'position': [-0.9, 0, 0.3], 'material': {'opacity': 0.5, 'blend': 'translucent'}}]
""").withTechnicalLook();
        RenderSettings settings = Stage.settings(64).withAntialiasing(antialiasing);
        int[] own = stage.render(scene, settings).argb(Aov.COLOR);
        int[] exact = Renderers.shared(Backend.SIMD)
                .render(scene, Samples.cameraOf(scene), settings)
                .argb(Aov.COLOR);
        if (backend == Backend.GL) {
            assertThat(IntStream.range(0, own.length)
                            .map(i -> Math.abs((own[i] & 255) - (exact[i] & 255)))
                            .average()
                            .orElseThrow())
                    .isLessThan(1);
        } else {
            assertThat(own).isEqualTo(exact);
            assertThat(stage.render(scene, settings.withRegion(0, 30, 64, 30)).argb(Aov.COLOR))
                    .isEqualTo(Arrays.copyOfRange(exact, 30 * 64, 60 * 64));
        }
    }
}
