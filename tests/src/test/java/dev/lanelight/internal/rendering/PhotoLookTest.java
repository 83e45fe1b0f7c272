package dev.lanelight.internal.rendering;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lanelight.Aov;
import dev.lanelight.Backend;
import dev.lanelight.Frame;
import dev.lanelight.RenderSettings;
import dev.lanelight.Renderer;
import dev.lanelight.Scene;
import dev.lanelight.ShadingPath;
import dev.lanelight.internal.testing.Renderers;
import dev.lanelight.internal.testing.Samples;
import dev.lanelight.internal.testing.Tier;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Tests that the backends agree on a picture that uses the photo look and everything that samples accumulate. */
class PhotoLookTest {
    private static final RenderSettings SETTINGS = RenderSettings.of(72, 48);

    @TempDir
    Path folder;

    private Scene scene() {
        return Samples.scene(folder, """
'cameras': [{'eye': [1, 1.5, 4], 'target': [0, 0.4, 0]}], 'screenReflections': true,
'lights': [{'position': [-2, 3, 1], 'intensity': 9, 'sourceRadius': 0.3, 'shadows': true, 'shadowResolution': 128}],
'objects': [
  {'shape': 'box', 'position': [-1.1, 0.5, 0], 'material': {'baseColor': [0.8, 0.2, 0.1], 'roughness': 0.2}},
  {'shape': 'sphere', 'segments': 16, 'position': [0, 0.5, 0], 'material': {'metallic': 1, 'roughness': 0.6}},
  {'shape': 'sphere', 'segments': 16, 'position': [1, 0.5, 0.5], 'material': {'baseColor': [0.3, 0.6, 1], 'transmission': 1, 'thickness': 1}}]
""")
                .withPhotoLook()
                .withDepthOfField(0.1, 3)
                .withSamples(3);
    }

    private static Frame render(Backend backend, Scene scene, RenderSettings settings) {
        return Renderers.shared(backend).render(scene, Samples.cameraOf(scene), settings);
    }

    @Test
    @Tag(Tier.FULL)
    void theCpuBackendsAndRegionsGiveTheSameBits() {
        Scene scene = scene();
        Frame whole = render(Backend.SIMD, scene, SETTINGS);
        Frame reference = render(Backend.REFERENCE, scene, SETTINGS);
        assertThat(whole.linear(Aov.COLOR)).isEqualTo(reference.linear(Aov.COLOR));
        assertThat(whole.argb(Aov.COLOR)).isEqualTo(reference.argb(Aov.COLOR));
        assertThat(render(Backend.SIMD, scene, SETTINGS.withRegion(0, 30, 72, 5))
                        .argb(Aov.COLOR))
                .isEqualTo(Arrays.copyOfRange(whole.argb(Aov.COLOR), 30 * 72, 35 * 72));
    }

    @ParameterizedTest
    @EnumSource(names = {"DEFERRED", "FORWARD"})
    @Tag(Tier.FULL)
    void openGlAgrees(ShadingPath path) {
        Scene scene = scene();
        int[] exact = render(Backend.SIMD, scene, SETTINGS.withPath(path)).argb(Aov.COLOR);
        int[] driver = render(Backend.GL, scene, SETTINGS.withPath(path)).argb(Aov.COLOR);
        double meanSquare = IntStream.range(0, exact.length)
                .mapToDouble(i -> Math.pow((exact[i] >> 8 & 255) - (driver[i] >> 8 & 255), 2))
                .average()
                .orElseThrow();
        assertThat(10 * Math.log10(255 * 255 / meanSquare)).isGreaterThan(40);
    }

    @Test
    void progressIsReportedAfterEachSample() {
        List<Double> shares = new ArrayList<>();
        Scene scene = scene().withGround(false).withEnvironmentShadows(false).withSamples(4);
        try (Renderer renderer = Renderer.create()) {
            renderer.onProgress(shares::add);
            renderer.render(scene, Samples.cameraOf(scene), 8, 8);
        }
        assertThat(shares).containsExactly(0.25, 0.5, 0.75, 1.0);
    }
}
