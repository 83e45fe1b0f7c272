package dev.lanelight.internal.rendering;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lanelight.Aov;
import dev.lanelight.Backend;
import dev.lanelight.Frame;
import dev.lanelight.RenderSettings;
import dev.lanelight.Scene;
import dev.lanelight.ShadingPath;
import dev.lanelight.internal.bake.BakeSettings;
import dev.lanelight.internal.bake.Baker;
import dev.lanelight.internal.bakefile.BakeSources;
import dev.lanelight.internal.bakefile.BakeWriter;
import dev.lanelight.internal.scene.Bake;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.StaticElements;
import dev.lanelight.internal.testing.Samples;
import dev.lanelight.internal.testing.Stage;
import dev.lanelight.internal.testing.Tier;
import dev.lanelight.io.Comparison;
import dev.lanelight.io.Scenes;
import dev.lanelight.io.Tolerance;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks baked light against closed forms and against dynamic light, on every backend. */
class BakeTest {
    private static final String MATTE = "'material': {'baseColor': 1, 'specular': 0}";
    private static final String FLOOR = "{'shape': 'plane', 'size': 2, " + MATTE + "}";
    private static final BakeSettings COARSE = new BakeSettings(0.04, 0.25, 0.5, 64);

    private static final BakeSources NO_SOURCES = new BakeSources(0, new TreeMap<>());

    @TempDir
    Path folder;

    private Scene bake(String body, BakeSettings settings) {
        Scene scene = Samples.scene(folder, body);
        BakeWriter.write(
                Baker.bake((SceneData) scene, settings, 2, share -> {}),
                (SceneData) scene,
                NO_SOURCES,
                folder.resolve("scene.bake"));
        return Scenes.load(folder.resolve("scene.json"));
    }

    private List<Frame> render(Scene scene, RenderSettings settings) {
        return Stream.of(Backend.values())
                .map(backend -> new Stage(folder, backend).render(scene, settings))
                .toList();
    }

    private static DoubleSummaryStatistics reds(Frame frame) {
        return IntStream.range(0, frame.width() * frame.height())
                .mapToDouble(i -> frame.linear(Aov.COLOR)[4 * i])
                .summaryStatistics();
    }

    private static String room(String material) {
        String wall = "{'shape': 'plane', 'size': 2, 'material': {" + material + "}, 'position': [0, -1, 0]}";
        return "{'objects': [" + wall
                + "], 'repeat': {'count': 4, 'rotation': [0, 0, 90]}}, {'rotation': [90, 0, 0], 'objects': [" + wall
                + "], 'repeat': {'count': 2, 'rotation': [0, 180, 0]}}";
    }

    /** A white ball in the room, whether baked or movable, must have the same radiance as the walls. */
    @ParameterizedTest
    @ValueSource(doubles = {0.5, 0.9})
    @Tag(Tier.FULL)
    void aClosedGlowingRoomSettlesAtItsClosedForm(double albedo) {
        Scene scene = bake(
                "'environmentIntensity': 100, 'cameras': [{'eye': [0.7, 0.7, 0.9], 'fov': 90}], 'objects': ["
                        + room("'baseColor': " + albedo + ", 'specular': 0, 'emissive': 2")
                        + ", {'shape': 'sphere', 'radius': 0.3, 'segments': 24, 'position': [0, -0.8, 0], " + MATTE
                        + "}, {'shape': 'sphere', 'radius': 0.2, 'movable': true, " + MATTE + "}]",
                new BakeSettings(0.1, 0.25, 0, 64));
        for (Frame frame : render(scene, Stage.settings(48))) {
            assertThat(reds(frame).getMin()).isCloseTo(2 / (1 - albedo), withinPercentage(2));
            assertThat(reds(frame).getMax()).isCloseTo(2 / (1 - albedo), withinPercentage(2));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'type': 'point'",
                "'type': 'rect', 'size': 0.7",
                "'type': 'spot', 'outerAngle': 80, 'sourceRadius': 0.2",
                "'type': 'directional', 'direction': [1, -2, 0]"
            })
    @Tag(Tier.FULL)
    void bakedDirectLightMatchesTheDynamicLight(String light) {
        String body = Stage.DARK + Stage.FROM_ABOVE + "'objects': [" + FLOOR + "], 'lights': [{" + light
                + ", 'position': [0.2, 1, 0], 'mobility': '%s'}]";
        Frame dynamic = new Stage(folder, Backend.REFERENCE).render(body.formatted("movable"), 20);
        for (String mobility : List.of("static", "stationary")) {
            for (Frame frame : render(bake(body.formatted(mobility), COARSE), Stage.settings(20))) {
                IntStream.range(0, 400)
                        .forEach(i -> assertThat(frame.linear(Aov.COLOR)[4 * i])
                                .isCloseTo(dynamic.linear(Aov.COLOR)[4 * i], withinPercentage(1)));
            }
        }
    }

    /** Three bands of spherical harmonics approximate the clamped cosine as 1/4 + cos/2 + 5 (3 cos² - 1)/32. */
    @Test
    void aLeaningNormalAndAMovingSurfaceFollowAStaticSun() {
        new Stage(folder, Backend.SIMD)
                .material("lean.hlsl", "", "I.Normal = WorldToTangent(P, float3(-0.6, 0.8, 0));");
        Scene scene = bake(
                Stage.DARK + Stage.FROM_ABOVE
                        + "'objects': [{'shape': 'plane', 'size': 2, 'material': {'baseColor': [1, 0, 0], 'specular': 0, 'hlsl': 'lean.hlsl'}}, {'shape': 'plane', 'size': 0.5, 'position': [0, 0.5, 0], 'movable': true, "
                        + MATTE + "}],"
                        + "'lights': [{'type': 'directional', 'direction': [1, -1, 0], 'intensity': 3.14159265, 'mobility': 'static'}]",
                COARSE);
        for (Frame frame : render(scene, Stage.settings(15))) {
            assertThat(Stage.red(frame, Aov.COLOR, 1, 1)).isCloseTo(1.4 * Math.sqrt(0.5), withinPercentage(1.5));
            assertThat((double) Samples.pixel(frame, Aov.COLOR, 7, 7)[1])
                    .isCloseTo(0.25 + Math.sqrt(0.5) / 2 + 5 * 0.5 / 32, withinPercentage(1.5));
        }
    }

    /**
     * A roof halfway up to a square lamp of side 0.8 ends above x = 0, so the visible part of the lamp grows linearly
     * from x = -0.4 to 0.4.
     */
    @Test
    @Tag(Tier.FULL)
    void aStaticShadowHasAPenumbraAndMoversAddTheirOwn() {
        String body = Stage.DARK + "'cameras': [{'eye': [0, 0.4, 0], 'height': 2}], 'objects': [" + FLOOR
                + ", {'shape': 'plane', 'size': [2, 4], 'position': [-1, 1, 0]}, {'shape': 'box', 'size': 0.2, 'position': [0.45, 1, 0.4], 'movable': true}],"
                + "'lights': [{'type': 'rect', 'size': 0.8, 'position': [0, 2, 0], 'mobility': 'stationary'}]";
        for (Frame frame : render(bake(body, COARSE), Stage.settings(20, Aov.STATIC_SHADOW, Aov.SHADOW))) {
            IntStream.range(0, 20)
                    .forEach(x -> assertThat(Stage.red(frame, Aov.STATIC_SHADOW, x, 5))
                            .isCloseTo(Math.clamp(0.5 + Stage.across(x, 20) / 0.8, 0, 1), within(0.04)));
            assertThat(Stage.red(frame, Aov.SHADOW, 10, 5))
                    .isCloseTo(Stage.red(frame, Aov.STATIC_SHADOW, 10, 5), within(1e-6));
            assertThat(Stage.red(frame, Aov.STATIC_SHADOW, 18, 17)).isEqualTo(1);
            assertThat(Stage.red(frame, Aov.SHADOW, 18, 17)).isZero();
        }
    }

    /**
     * The movable box casts only into the cascades, and the static box into the bake too. Beyond the cascades, only the
     * static box's shadow remains.
     */
    @ParameterizedTest
    @CsvSource({"20, 0", "0.1, 1"})
    @Tag(Tier.FULL)
    void cascadesFadeIntoTheStaticShadow(double distance, double underMover) {
        String box = ", {'shape': 'box', 'size': 0.5, 'position': [%s, 1, 0], 'movable': %s}";
        Scene scene = bake(
                Stage.DARK + "'cameras': [{'eye': [0, 0.4, 0], 'height': 2}], 'objects': [" + FLOOR
                        + box.formatted(-0.5, false) + box.formatted(0.5, true)
                        + "], 'lights': [{'type': 'directional', 'mobility': 'stationary', 'shadowDistance': "
                        + distance + "}]",
                COARSE);
        for (Frame frame : render(scene, Stage.settings(20, Aov.SHADOW))) {
            assertThat(IntStream.of(5, 10, 15).mapToObj(x -> Stage.red(frame, Aov.SHADOW, x, 10)))
                    .containsExactly(0.0, 1.0, underMover);
        }
    }

    /** Under a square roof as high as it is half wide, the form factor is 4/π · atan(1/√2)/√2. */
    @Test
    @Tag(Tier.FULL)
    void theSkyIsHiddenByFormFactorAndRoughReflectionsWithIt() {
        Stage stage = new Stage(folder, Backend.SIMD);
        stage.material("mask.hlsl", "", "I.EmissiveColor.g = P.PrecomputedAO;");
        Scene scene = bake(
                stage.furnace()
                        + "'cameras': [{'eye': [0, 0.1, 0], 'height': 0.01}], 'objects': [{'shape': 'plane', 'size': 0.5, 'material': {'baseColor': [1, 0, 0], 'metallic': 1, 'roughness': 0.5, 'hlsl': 'mask.hlsl'}},"
                        + "{'shape': 'plane', 'size': 0.6, 'position': [0, 0.3, 0]}]",
                new BakeSettings(0.02, 0.3, 1, 1024));
        double open = 1 - 4 / Math.PI * Math.atan(Math.sqrt(0.5)) * Math.sqrt(0.5);
        double unbaked = Stage.mean(
                stage.render(((SceneData) scene).with(StaticElements.NONE), Stage.settings(8)), Aov.COLOR, 0);
        for (Frame frame : render(scene, Stage.settings(8, Aov.COLOR, Aov.INDIRECT_IRRADIANCE))) {
            assertThat(Stage.mean(frame, Aov.INDIRECT_IRRADIANCE, 0)).isCloseTo(open, withinPercentage(2));
            assertThat(Stage.mean(frame, Aov.COLOR, 0)).isCloseTo(open * unbaked, withinPercentage(2));
            assertThat(Stage.mean(frame, Aov.COLOR, 1)).isCloseTo(open, withinPercentage(2));
        }
    }

    @Test
    void sunlightDoesNotLeakUnderWalls() {
        Scene scene = bake(
                "'cameras': [{'eye': [0, 0, 0.9], 'target': [0, -1, -1], 'fov': 100}], 'objects': ["
                        + room("'specular': 0") + ", {'shape': 'plane', 'size': 3.07, 'position': [0, -0.8, 0], "
                        + MATTE + "}],"
                        + "'lights': [{'type': 'directional', 'direction': [1, -1, 1], 'mobility': 'static'}]",
                new BakeSettings(0.1, 1, 0, 64));
        assertThat(reds(new Stage(folder, Backend.SIMD).render(scene, Stage.settings(64)))
                        .getMax())
                .isLessThan(1e-3);
    }

    /**
     * The ball's light varies smoothly, so a seam would show as a jump far larger than those between other neighbouring
     * pixels.
     */
    @Test
    void aBallHasNoSeams() {
        Scene scene = bake(
                Stage.DARK
                        + "'cameras': [{'eye': [0, 5, 0], 'height': 1.3}], 'objects': [{'shape': 'sphere', 'radius': 1, "
                        + MATTE
                        + "}], 'lights': [{'type': 'directional', 'direction': [0.2, -1, 0.1], 'intensity': 3, 'mobility': 'static', 'shadows': false}]",
                new BakeSettings(0.2, 1, 0, 16));
        float[] color = new Stage(folder, Backend.SIMD)
                .render(scene, Stage.settings(400))
                .linear(Aov.COLOR);
        assertThat(IntStream.range(1, 400 * 400)
                        .filter(i -> i % 400 > 0)
                        .mapToDouble(i -> Math.abs(color[4 * i] - color[4 * i - 4]))
                        .max()
                        .orElseThrow())
                .isLessThan(0.012);
    }

    @Test
    @Tag(Tier.FULL)
    void aFrameReadsOnlyThePagesInViewAndGetsTheSameBits() {
        SceneData scene = (SceneData) bake(
                Stage.FROM_ABOVE + "'objects': [" + FLOOR
                        + "], 'lights': [{'position': [0, 0.3, 0], 'mobility': 'static'}]",
                new BakeSettings(0.008, 1, 0, 16));
        Bake bake = requireNonNull(scene.staticElements().bake());
        Set<Integer> read = new HashSet<>();
        Bake watched = new Bake(
                bake.layouts(),
                bake.places(),
                bake.channels(),
                bake.scale(),
                new Bake.Pages(bake.pages().across(), bake.pages().bounds(), page -> {
                    read.add(page);
                    return bake.pages().words().apply(page);
                }),
                bake.probes());
        Stage stage = new Stage(folder, Backend.SIMD);
        Frame part = stage.render(
                scene.with(scene.staticElements().with(watched)),
                Stage.settings(100).withRegion(40, 40, 20, 1));
        assertThat(read).hasSizeBetween(1, 6);
        assertThat(bake.pages().bounds()).hasSize(25);
        assertThat(part.linear(Aov.COLOR))
                .isEqualTo(Arrays.copyOfRange(
                        stage.render(scene, Stage.settings(100)).linear(Aov.COLOR), 4 * 4040, 4 * 4060));
    }

    @Test
    @Tag(Tier.FULL)
    void theSampleRoomIsTheSameOnAnyThreadsBackendAndPath() {
        Path file = Samples.SCENES.resolve("baked.json");
        SceneData room = (SceneData) Scenes.load(file).withEnvironmentTimes(2);
        List<Bake> bakes = IntStream.of(1, 3)
                .mapToObj(threads -> Baker.bake(room, new BakeSettings(0.15, 0.4, 0, 32), threads, share -> {}))
                .toList();
        bakes.forEach(bake -> BakeWriter.write(bake, room, NO_SOURCES, folder.resolve(bakes.indexOf(bake) + ".bake")));
        assertThat(folder.resolve("0.bake")).hasSameBinaryContentAs(folder.resolve("1.bake"));
        for (ShadingPath path : List.of(ShadingPath.DEFERRED, ShadingPath.FORWARD)) {
            List<Frame> frames = render(
                    bakes.getFirst().attachTo(room.with(room.staticElements().withoutCaptures())),
                    Stage.settings(96, Aov.values()).withPath(path));
            Comparison.of(frames.get(1), frames.get(0)).assertWithin(Tolerance.EXACT);
            Comparison.of(frames.get(1), frames.get(2)).assertWithin(Tolerance.DRIVER);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aLightmapFromElsewhereMultipliesTheAlbedo(Backend backend) {
        Samples.writeHdr(folder.resolve("map.hdr"), 8, 8, (x, y) -> x < 4 ? 0x81808080 : 0x83808080);
        Frame frame = new Stage(folder, backend)
                .render(
                        Stage.FROM_ABOVE
                                + "'objects': [{'shape': 'plane', 'size': 2, 'lightmap': 'map.hdr', 'lightmapIntensity': 3, 'material': {'baseColor': 0.5, 'specular': 0}}]",
                        8);
        assertThat(Stage.red(frame, Aov.COLOR, 1, 4)).isCloseTo(1.5, within(1e-3));
        assertThat(Stage.red(frame, Aov.COLOR, 6, 4)).isCloseTo(6, within(1e-3));
    }

    /** The probes are a metre apart, so only a depth map can put the edge within a pixel. */
    @ParameterizedTest
    @CsvSource({"directional, false", "point, false", "spot, true"})
    @Tag(Tier.FULL)
    void aStationaryLightHasADepthMapForWhatHasNoLightmap(String type, boolean translucent) {
        String receiver = "{'shape': 'plane', 'size': 2, 'movable': true, 'material': {'baseColor': 1, 'specular': 0"
                + (translucent ? ", 'blend': 'translucent'" : "") + "}}";
        Scene scene = bake(
                Stage.DARK + "'cameras': [{'eye': [0, 0.4, 0], 'height': 2}], 'objects': [" + receiver
                        + ", {'shape': 'plane', 'size': [2, 4], 'position': [-0.85, 1, 0], 'material': {'baseColor': 0, 'twoSided': true}}], 'lights': [{'type': '"
                        + type + "', 'position': [0, 2, 0], 'mobility': 'stationary'}]",
                new BakeSettings(0.2, 1, 0.5, 64));
        int edge = type.equals("directional") ? 23 : 26;
        for (Frame frame : render(scene, Stage.settings(40))) {
            assertThat(IntStream.range(0, edge).mapToDouble(x -> Stage.red(frame, Aov.COLOR, x, 20)))
                    .allMatch(red -> red < 0.002);
            double x = Stage.across(edge, 40);
            double cone = type.equals("spot")
                    ? Math.pow((2 / Math.hypot(x, 2) - Math.sqrt(0.5)) / (1 - Math.sqrt(0.5)), 2)
                    : 1;
            double lux = type.equals("directional") ? 1 : cone * 2 / Math.pow(Math.hypot(x, 2), 3);
            assertThat(Stage.red(frame, Aov.COLOR, edge, 20)).isCloseTo(lux / Math.PI, withinPercentage(3));
        }
    }

    @Test
    @Tag(Tier.FULL)
    void theSimplePathsSunHasItsStaticShadow() {
        Scene scene = bake(
                Stage.DARK + "'cameras': [{'eye': [0, 0.4, 0], 'height': 2}], 'objects': [" + FLOOR
                        + ", {'shape': 'plane', 'size': [2, 4], 'position': [-1, 1, 0], 'material': {'baseColor': 0, 'twoSided': true}}],"
                        + "'lights': [{'position': [0, 9, 0], 'intensity': 1e-6, 'mobility': 'stationary'}, {'type': 'directional', 'mobility': 'stationary'}]",
                COARSE);
        for (Frame frame : render(scene, Stage.settings(20).withPath(ShadingPath.SIMPLE_FORWARD))) {
            assertThat(Stage.red(frame, Aov.COLOR, 5, 10)).isCloseTo(0, within(0.002));
            assertThat(Stage.red(frame, Aov.COLOR, 15, 10)).isCloseTo(1 / Math.PI, within(0.002));
        }
    }

    @Test
    @Tag(Tier.FULL)
    void aLightThatFadesWithTheCamerasDistanceIsBakedWhole() {
        Scene scene = bake(
                Stage.DARK + Stage.FROM_ABOVE + "'objects': [" + FLOOR
                        + "], 'lights': [{'position': [0, 2, 0], 'maxDistance': 1, 'mobility': 'static'}]",
                COARSE);
        assertThat(Stage.red(render(scene, Stage.settings(9)).getFirst(), Aov.COLOR, 4, 4))
                .isCloseTo(0.25 / Math.PI, withinPercentage(2));
    }
}
