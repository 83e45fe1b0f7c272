package dev.lanelight.internal.rendering;

import static dev.lanelight.internal.rendering.SameBits.assertSameBits;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lanelight.Antialiasing;
import dev.lanelight.Aov;
import dev.lanelight.Backend;
import dev.lanelight.Frame;
import dev.lanelight.RenderSettings;
import dev.lanelight.Renderer;
import dev.lanelight.Scene;
import dev.lanelight.ShadingPath;
import dev.lanelight.internal.simd.SimdProvider;
import dev.lanelight.internal.testing.CpuMode;
import dev.lanelight.internal.testing.Samples;
import dev.lanelight.internal.testing.Stage;
import dev.lanelight.internal.testing.Tier;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Checks that skipping hidden geometry and unread shadow texels changes no bit. The reference backend skips neither. */
class CullingIdentityTest {
    private static final List<RenderSettings> TECHNIQUES = List.of(
            SameBits.COLOR.withAovs(Set.of(Aov.COLOR, Aov.DEPTH, Aov.ID, Aov.SHADOW)),
            SameBits.COLOR.withAntialiasing(Antialiasing.ADAPTIVE),
            SameBits.REGION.withAovs(Set.of(Aov.COLOR, Aov.DEPTH, Aov.ID)),
            SameBits.COLOR.withPath(ShadingPath.FORWARD),
            SameBits.REGION.withAntialiasing(Antialiasing.ADAPTIVE),
            SameBits.COLOR.withAntialiasing(Antialiasing.SSAA),
            SameBits.COLOR.withPath(ShadingPath.MOBILE));

    // One renderer draws all the scenes, so that whatever it wrongly keeps from an earlier one shows too.
    private static Renderer binning;
    private static Renderer streaming;

    @BeforeAll
    static void open() {
        binning = CpuMode.INTERPRETER.renderer(2);
        System.setProperty(SimdProvider.STREAMING, "on");
        try {
            streaming = Tier.choose(CpuMode.INTERPRETER, CpuMode.SHARED_KERNELS).renderer(5);
        } finally {
            System.clearProperty(SimdProvider.STREAMING);
        }
    }

    @AfterAll
    static void close() {
        binning.close();
        streaming.close();
    }

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("lanelight.seeds", Tier.choose(2, 3 * TECHNIQUES.size())));
    }

    /** These maps have many small triangles, so {@code simd} draws each of them whole and not in tiles. */
    @Test
    @Tag(Tier.FULL)
    void theEnvironmentsShadowsOfADenseModelMatchTheReference(@TempDir Path folder) {
        Stage stage = new Stage(folder, Backend.REFERENCE);
        Scene scene = stage.scene("""
                'environmentShadows': true, 'ground': true, 'cameras': [{'eye': [1, 2, 3]}], 'objects': [
                  {'shape': 'torus', 'segments': 90, 'scale': [-1, 1, 1]}, {'shape': 'box', 'size': 0.5, 'position': [0, 0.5, 0]},
                  {'shape': 'plane', 'segments': 20, 'position': [0.5, 0.9, 0], 'material': {'twoSided': true}}]
                """);
        assertSameBits(
                binning.render(scene, Samples.cameraOf(scene), SameBits.COLOR), stage.render(scene, SameBits.COLOR));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aRandomSceneMatchesTheReference(int seed, @TempDir Path folder) {
        Stage stage = new Stage(folder, Backend.REFERENCE);
        Scene scene = RandomScenes.make(seed, stage);
        RenderSettings settings = TECHNIQUES.get(seed % TECHNIQUES.size());
        Frame wanted = stage.render(scene, settings);
        assertThat(IntStream.of(wanted.argb(Aov.COLOR)).distinct().count()).isGreaterThan(1);
        assertSameBits(streaming.render(scene, Samples.cameraOf(scene), settings), wanted);
        assertSameBits(binning.render(scene, Samples.cameraOf(scene), settings), wanted);
    }
}
