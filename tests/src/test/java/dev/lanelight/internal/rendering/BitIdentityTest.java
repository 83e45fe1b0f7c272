package dev.lanelight.internal.rendering;

import static dev.lanelight.internal.rendering.SameBits.assertIsCutOf;
import static dev.lanelight.internal.rendering.SameBits.assertSameBits;
import static dev.lanelight.internal.rendering.SameBits.render;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lanelight.Aov;
import dev.lanelight.Backend;
import dev.lanelight.Camera;
import dev.lanelight.Frame;
import dev.lanelight.RenderSettings;
import dev.lanelight.Renderer;
import dev.lanelight.Scene;
import dev.lanelight.internal.device.FrameCost;
import dev.lanelight.internal.testing.CpuMode;
import dev.lanelight.internal.testing.Samples;
import dev.lanelight.internal.testing.Tier;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks that every way of running the CPU pipeline gives the reference backend's bits, in every buffer. */
class BitIdentityTest {

    private static final RenderSettings SMALL = SameBits.COLOR.withAovs(
            Tier.choose(EnumSet.of(Aov.COLOR, Aov.NORMAL, Aov.DEPTH, Aov.ID), EnumSet.allOf(Aov.class)));
    private static final Scene SHOWCASE = Samples.plainShowcase();
    private static final Frame WANTED = render(CpuMode.REFERENCE, 2, SHOWCASE, SMALL);

    static List<Arguments> modes() {
        return Tier.choose(
                List.of(Arguments.of(CpuMode.INTERPRETER, 5), Arguments.of(CpuMode.SHARED_KERNELS, 2)),
                List.of(
                        Arguments.of(CpuMode.REFERENCE, 1),
                        Arguments.of(CpuMode.INTERPRETER, 1),
                        Arguments.of(CpuMode.INTERPRETER, 5),
                        Arguments.of(CpuMode.SHARED_KERNELS, 2),
                        Arguments.of(CpuMode.KERNELS_128, 2),
                        Arguments.of(CpuMode.KERNELS_256, 1),
                        Arguments.of(CpuMode.KERNELS_512, 1),
                        Arguments.of(CpuMode.KERNELS_512, 2)));
    }

    @ParameterizedTest
    @MethodSource("modes")
    @Tag("launcher-options")
    void theShowcase(CpuMode engine, int threads) {
        assertThat(IntStream.of(WANTED.argb(Aov.COLOR)).distinct().count()).isGreaterThan(5000);
        assertSameBits(render(engine, threads, SHOWCASE, SMALL), WANTED);
    }

    /** The frames go on until fused kernels have taken over a further tenth of the shading, however long the JIT needs for that. */
    @Test
    @Tag(Tier.FULL)
    @Timeout(value = 10, unit = TimeUnit.MINUTES)
    void whileKernelsWarmUp() {
        try (Renderer renderer = Renderer.create(Backend.SIMD)) {
            FrameCost.begin();
            Frame frame = renderer.render(SHOWCASE, Samples.cameraOf(SHOWCASE), SMALL);
            double fusedAtFirst = FrameCost.current().fusedShare();
            assertSameBits(frame, WANTED);

            assertThat(fusedAtFirst).isLessThan(0.9);
            for (int i = 0; i < 100 || FrameCost.current().fusedShare() < fusedAtFirst + 0.1; i++) {
                FrameCost.begin();
                renderer.renderInto(frame, SHOWCASE, Samples.cameraOf(SHOWCASE));
                assertSameBits(frame, WANTED);
            }
            assertThat(FrameCost.current().fusedShare())
                    .as("the share of fused kernels")
                    .isGreaterThan(fusedAtFirst);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"REFERENCE", "INTERPRETER"})
    @Tag("launcher-options")
    @Tag(Tier.FULL)
    void aRegionIsACutOfTheWhole(CpuMode engine) {
        assertIsCutOf(render(engine, 2, SHOWCASE, SMALL.withRegion(37, 11, 71, 66)), WANTED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"'fov': 70", "'height': 5"})
    @Tag("launcher-options")
    @Tag(Tier.FULL)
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
    @Tag(Tier.FULL)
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
