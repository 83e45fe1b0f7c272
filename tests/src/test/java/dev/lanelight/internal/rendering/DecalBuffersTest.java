package dev.lanelight.internal.rendering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lanelight.Aov;
import dev.lanelight.Backend;
import dev.lanelight.Frame;
import dev.lanelight.RenderSettings;
import dev.lanelight.Scene;
import dev.lanelight.ShadingPath;
import dev.lanelight.internal.backend.Devices;
import dev.lanelight.internal.device.Device;
import dev.lanelight.internal.device.Region;
import dev.lanelight.internal.pipeline.FramePlanner;
import dev.lanelight.internal.pipeline.request.Request;
import dev.lanelight.internal.pipeline.request.Technique;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.settings.Settings;
import dev.lanelight.internal.testing.Samples;
import dev.lanelight.internal.testing.Stage;
import dev.lanelight.internal.testing.Tier;
import dev.lanelight.io.Comparison;
import dev.lanelight.io.Tolerance;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks the decal buffers against the blending formula, and against decals that the base pass applies itself. */
class DecalBuffersTest extends OnEveryBackend {
    private static Scene buffered(Scene scene) {
        return ((SceneData) scene).with(Settings.DECAL_BUFFERS, true);
    }

    @Test
    void decalsBlendInOrderAndSpareWhatRefusesThem() {
        Frame frame = stage.render(
                Stage.FROM_ABOVE
                        + "'decalBuffers': true, 'objects': [{'shape': 'plane', 'size': 2, 'material': {'baseColor': 0.8}}, {'shape': 'box', 'size': 0.2, 'material': {'baseColor': 0.1, 'receivesDecals': false}}],"
                        + "'decals': [{'size': 1.5, 'material': {'baseColor': 0.4, 'coverage': 0.5}}, {'size': [0.5, 1, 2], 'material': {'baseColor': 0.2, 'metallic': 1, 'coverage': 0.25}}]",
                9,
                Aov.BASE_COLOR,
                Aov.METALLIC);
        assertThat(IntStream.of(0, 2, 4)
                        .mapToDouble(x -> Stage.red(frame, Aov.BASE_COLOR, x, 2))
                        .toArray())
                .containsExactly(new double[] {0.8, 0.6, 0.5}, within(0.008));
        assertThat(Stage.red(frame, Aov.METALLIC, 4, 2)).isCloseTo(0.25, within(0.004));
        assertThat(Stage.red(frame, Aov.BASE_COLOR, 4, 4)).isCloseTo(0.1, within(0.002));
    }

    @ParameterizedTest
    @EnumSource(names = {"DEFERRED", "FORWARD"})
    @Tag(Tier.FULL)
    void theyLookAsTheyDoWithoutBuffersInARegionToo(ShadingPath path) {
        stage.material(
                "bump.hlsl",
                "",
                "I.Normal = HeightToNormal(P, 0.02 * sin(9 * P.TexCoords[0].x)); I.EmissiveColor = P.TexCoords[0].y; I.Coverage = 0.7;");
        Scene scene = stage.scene(
                "'ambientOcclusion': true, 'cameras': [{'eye': [0, 2, 1.5]}], 'objects': [{'shape': 'plane', 'size': 9}], 'lights': [{'position': [1, 1, 0]}], 'decals': [{'rotation': [0, 20, 0], 'material': {'hlsl': 'bump.hlsl', 'roughness': 0.3}}]");
        RenderSettings settings = Stage.settings(48).withPath(path).withRegion(15, 13, 14, 20);
        Frame frame = stage.render(buffered(scene), settings);
        Comparison.of(stage.render(scene, settings), frame).assertWithin(Tolerance.parse("psnr=48"));
        Comparison.of(new Stage(stage.folder(), Backend.REFERENCE).render(buffered(scene), settings), frame)
                .assertWithin(backend == Backend.GL ? Tolerance.parse("psnr=48") : Tolerance.EXACT);
    }

    @Test
    @Tag(Tier.FULL)
    void surfacesUnderDifferentDecalsShareOneShader() {

        Scene scene = stage.scene(
                Stage.FROM_ABOVE
                        + "'objects': [{'shape': 'plane', 'size': 0.4, 'position': [-0.5, 0, 0], 'repeat': {'count': 3, 'position': [0.5, 0, 0]}}],"
                        + "'decals': [{'size': 0.2, 'position': [-0.5, 0, 0], 'material': {}}, {'size': 0.2, 'material': {'alphaCutoff': 0.5}}, {'size': 0.2, 'position': [0.5, 0, 0], 'material': {'specular': 1}}]");
        try (Device device = Devices.open(Backend.SIMD, 1)) {
            assertThat(Stream.of(scene, buffered(scene))
                            .map(each -> FramePlanner.plan(
                                            Request.of(
                                                    each,
                                                    Samples.cameraOf(each),
                                                    8,
                                                    8,
                                                    new Region(0, 0, 8, 8),
                                                    Set.of(Aov.COLOR),
                                                    false,
                                                    Technique.PLAIN),
                                            device)
                                    .getFirst()
                                    .draws()
                                    .stream()
                                    .map(draw -> draw.surface().pixel)
                                    .distinct()
                                    .count()))
                    .containsExactly(3L, 1L);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void hundredsOfDecalsMayEachHaveTheirOwnColour(boolean buffers) {
        String decals = IntStream.range(0, 400)
                .mapToObj(i -> "{'position': [" + (i % 20 * 0.1 - 0.95) + ", 0, " + (Math.floorDiv(i, 20) * 0.1 - 0.95)
                        + "], 'size': 0.1, 'material': {'baseColor': [" + i / 400.0 + ", 0, 0], 'roughness': "
                        + i / 400.0 + "}}")
                .collect(Collectors.joining(","));
        Frame frame = stage.render(
                stage.scene(Stage.FROM_ABOVE + "'decalBuffers': " + buffers
                        + ", 'objects': [{'shape': 'plane', 'size': 2}], 'decals': [" + decals + "]"),
                Stage.settings(20, Aov.BASE_COLOR));
        for (int i = 0; i < 400; i += 37) {
            assertThat(Stage.red(frame, Aov.BASE_COLOR, i % 20, i / 20)).isCloseTo(i / 400.0, within(0.01));
        }
    }
}
