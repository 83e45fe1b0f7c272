package dev.lanelight.internal.rendering;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lanelight.Antialiasing;
import dev.lanelight.Aov;
import dev.lanelight.Backend;
import dev.lanelight.Camera;
import dev.lanelight.Frame;
import dev.lanelight.RenderSettings;
import dev.lanelight.Renderer;
import dev.lanelight.Scene;
import dev.lanelight.internal.testing.CpuMode;
import dev.lanelight.internal.testing.Samples;
import dev.lanelight.io.Scenes;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks that every way of running the CPU pipeline gives the reference backend's bits, in every buffer. */
class BitIdentityTest {
    private static final RenderSettings SMALL = RenderSettings.of(150, 84).withAovs(EnumSet.allOf(Aov.class));
    private static final RenderSettings COLOR = SMALL.withAovs(Set.of(Aov.COLOR));

    /** The other buffers each draw or light the scene again, so only the showcase renders them. */
    private static final RenderSettings ONE_G_BUFFER = SMALL.withAovs(EnumSet.complementOf(EnumSet.of(
            Aov.PRECISE_NORMAL,
            Aov.FLOW,
            Aov.SHADING_COST,
            Aov.LIGHT_COMPLEXITY,
            Aov.CUSTOM_DEPTH,
            Aov.CUSTOM_STENCIL)));

    private static final Scene SHOWCASE = Samples.plainShowcase();
    private static final Frame WANTED = render(CpuMode.REFERENCE, 2, SHOWCASE, SMALL);

    private static Frame render(CpuMode engine, int threads, Scene scene, RenderSettings settings) {
        try (Renderer renderer = engine.renderer(threads)) {
            return renderer.render(scene, Samples.cameraOf(scene), settings);
        }
    }

    private static void assertSameBits(Frame actual, Frame wanted) {
        for (Aov aov : wanted.aovs()) {
            assertThat(Arrays.mismatch(actual.linear(aov), wanted.linear(aov)))
                    .as("first difference in %s", aov)
                    .isEqualTo(-1);
            assertThat(Arrays.mismatch(actual.argb(aov), wanted.argb(aov)))
                    .as("first difference in 8-bit %s", aov)
                    .isEqualTo(-1);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "REFERENCE, 1",
        "INTERPRETER, 1",
        "INTERPRETER, 5",
        "SHARED_KERNELS, 2",
        "KERNELS_128, 2",
        "KERNELS_256, 1",
        "KERNELS_512, 2"
    })
    @Tag("launcher-options")
    void theShowcase(CpuMode engine, int threads) {
        assertThat(IntStream.of(WANTED.argb(Aov.COLOR)).distinct().count()).isGreaterThan(5000);
        assertSameBits(render(engine, threads, SHOWCASE, SMALL), WANTED);
    }

    /** A region's margin must hold all that its screen-space effects read. */
    @ParameterizedTest
    @MethodSource("dev.lanelight.internal.testing.Samples#featureScenes")
    void everyFeatureSceneWholeAndInPart(Path file) {
        Scene scene = Scenes.load(file);
        Frame wanted = render(CpuMode.REFERENCE, 2, scene, ONE_G_BUFFER);
        assertSameBits(render(CpuMode.INTERPRETER, 3, scene, ONE_G_BUFFER), wanted);
        assertIsCutOf(render(CpuMode.INTERPRETER, 1, scene, COLOR.withRegion(37, 11, 71, 66)), wanted);
    }

    /** These modes skip pixels or take a shortcut on the SIMD backend, and read finished pixels round each pixel. */
    @ParameterizedTest
    @CsvSource({
        "lights.json, ADAPTIVE",
        "translucency.json, ADAPTIVE",
        "shading-models.json, ADAPTIVE",
        "translucency.json, FXAA"
    })
    void antialiasingWholeAndInPart(String name, Antialiasing mode) {
        Scene scene = Scenes.load(Samples.SCENES.resolve(name));
        RenderSettings settings = RenderSettings.of(72, 36).withAntialiasing(mode);
        Frame wanted = render(CpuMode.REFERENCE, 2, scene, settings);
        assertSameBits(render(CpuMode.INTERPRETER, 3, scene, settings), wanted);
        assertIsCutOf(render(CpuMode.INTERPRETER, 1, scene, settings.withRegion(37, 11, 33, 20)), wanted);
    }

    @Test
    void theShadingModelsOnKernels() {
        Scene scene = Scenes.load(Samples.SCENES.resolve("shading-models.json"));
        Frame wanted = render(CpuMode.REFERENCE, 2, scene, COLOR);
        assertSameBits(render(CpuMode.KERNELS_512, 2, scene, COLOR), wanted);
        assertSameBits(render(CpuMode.SHARED_KERNELS, 2, scene, COLOR), wanted);
    }

    @Test
    void whileKernelsWarmUp() {
        try (Renderer renderer = Renderer.create(Backend.SIMD)) {
            Frame frame = renderer.render(SHOWCASE, Samples.cameraOf(SHOWCASE), SMALL);
            for (int i = 0; i < 100; i++) {
                renderer.renderInto(frame, SHOWCASE, Samples.cameraOf(SHOWCASE));
                assertSameBits(frame, WANTED);
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"REFERENCE", "INTERPRETER"})
    @Tag("launcher-options")
    void aRegionIsACutOfTheWhole(CpuMode engine) {
        assertIsCutOf(render(engine, 2, SHOWCASE, COLOR.withRegion(37, 11, 71, 66)), WANTED);
    }

    private static void assertIsCutOf(Frame part, Frame whole) {
        for (int y = 0; y < part.height(); y++) {
            int row = 4 * part.width();
            int start = 4 * ((y + 11) * whole.width() + 37);
            assertThat(Arrays.copyOfRange(part.linear(Aov.COLOR), row * y, row * (y + 1)))
                    .isEqualTo(Arrays.copyOfRange(whole.linear(Aov.COLOR), start, start + row));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"'fov': 70", "'height': 5"})
    @Tag("launcher-options")
    void cullingHundredsOfSmallLightsChangesNoBit(String lens, @TempDir Path folder) {
        Scene scene = Samples.scene(folder, """
                'environment': 'none', 'cameras': [{'eye': [0.3, 1, 4], %s}],
                'objects': [{'shape': 'plane', 'size': 30}, {'shape': 'sphere', 'position': [-4, 0.4, 0], 'repeat': {'count': 7, 'position': [1.3, 0, 0]}},
                  {'position': [0.2, 0.3, 0], 'repeat': {'count': 100, 'rotation': [0, 137, 0], 'scale': 1.01, 'position': [2, 0, 0]},
                   'lights': [{'range': 0.6}, {'type': 'spot', 'range': 1.5, 'outerAngle': 25, 'direction': [1, -0.5, 0]}]}]
                """.formatted(lens));
        RenderSettings lit = SMALL.withAovs(Set.of(Aov.COLOR, Aov.LIGHT_COMPLEXITY));
        assertSameBits(render(CpuMode.INTERPRETER, 2, scene, lit), render(CpuMode.REFERENCE, 2, scene, lit));
    }

    @Test
    void aRendererKeepsNothingOfTheFrameBefore(@TempDir Path folder) {
        Scene other = Samples.scene(
                folder,
                "'objects': [{'shape': 'torus'}], 'lights': [{}], 'background': 'transparent', 'environmentIntensity': 3");
        try (Renderer renderer = CpuMode.INTERPRETER.renderer(2)) {
            Frame frame = renderer.render(other, Camera.framing(other), SMALL);
            renderer.render(other, Camera.framing(other), 300, 20);
            renderer.renderInto(frame, SHOWCASE, Samples.cameraOf(SHOWCASE));
            assertSameBits(frame, WANTED);
            renderer.renderInto(frame, other, Camera.framing(other));
            try (Renderer fresh = CpuMode.REFERENCE.renderer(2)) {
                assertSameBits(frame, fresh.render(other, Camera.framing(other), SMALL));
            }
        }
    }
}
