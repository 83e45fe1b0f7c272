package dev.lanelight.internal.drivers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lanelight.Aov;
import dev.lanelight.Backend;
import dev.lanelight.Frame;
import dev.lanelight.RenderSettings;
import dev.lanelight.Renderer;
import dev.lanelight.Scene;
import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.device.Device;
import dev.lanelight.internal.device.Draw;
import dev.lanelight.internal.hlsl.MathSource;
import dev.lanelight.internal.ir.Program;
import dev.lanelight.internal.scene.mesh.MeshData;
import dev.lanelight.internal.testing.Canvas;
import dev.lanelight.internal.testing.CpuMode;
import dev.lanelight.internal.testing.Hlsl;
import dev.lanelight.internal.testing.LanguageCase;
import dev.lanelight.internal.testing.OpenGl;
import dev.lanelight.internal.testing.Samples;
import dev.lanelight.internal.testing.Tier;
import dev.lanelight.internal.testing.Vectors;
import dev.lanelight.io.Comparison;
import dev.lanelight.io.Scenes;
import dev.lanelight.io.Tolerance;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class GlBackendTest {
    @TempDir
    Path folder;

    static List<LanguageCase> cases() throws IOException {
        return LanguageCase.all();
    }

    static List<Path> scenes() throws IOException {
        return Tier.choose(List.of(Samples.SCENES.resolve("materials.json")), Samples.scenes());
    }

    static List<Path> vectors() throws IOException {
        return Vectors.files();
    }

    /** The SIMD backend stands in for the reference, whose bits it has, because it is many times as fast. */
    private static void assertAgrees(Scene scene, RenderSettings size) {
        // The buffers for datasets restate these, and CamerasTest checks them on this backend too.
        RenderSettings settings = size.withAovs(EnumSet.range(Aov.COLOR, Aov.CUSTOM_STENCIL));
        try (Renderer gl = OpenGl.renderer();
                Renderer reference = Renderer.create(Backend.SIMD)) {
            Frame frame = gl.render(scene, Samples.cameraOf(scene), settings);
            assertThat(frame.hasSurfaces()).isTrue();
            Comparison.of(reference.render(scene, Samples.cameraOf(scene), settings), frame)
                    .assertWithin(Tolerance.DRIVER);
        }
    }

    @ParameterizedTest
    @MethodSource("scenes")
    @Tag(Tier.FULL)
    void theSampleScenesMatchTheReference(Path file) {
        assertAgrees(Scenes.load(file), RenderSettings.of(320, 180));
    }

    @Test
    void aRegionOfAMirroredOrthographicSceneMatches() {
        assertAgrees(
                Samples.scene(
                        folder,
                        "'background': 'transparent', 'toneMap': 'neutral', 'cameras': [{'eye': [1, 2, 3], 'height': 2}], 'objects': [{'shape': 'torus', 'scale': [-1, 1, 1]},"
                                + "{'shape': 'plane', 'rotation': [200, 0, 0], 'material': {'twoSided': true}}, {'shape': 'box', 'position': [1, 0, 0], 'material': {'shadingModel': 'unlit'}}]"),
                RenderSettings.of(200, 200).withRegion(31, 20, 150, 131));
    }

    @Test
    void sixteenHundredLightsMatch() {
        assertAgrees(
                Samples.scene(
                        folder,
                        "'environment': 'none', 'background': '#204060', 'cameras': [{'eye': [0, 6, 9]}], 'objects': [{'shape': 'plane', 'size': 9},"
                                + "{'position': [-4, 0.1, -4], 'repeat': {'count': 40, 'position': [0, 0, 0.2]}, 'objects': [{'lights': [{'range': 0.3, 'intensity': 0.01}], 'repeat': {'count': 40, 'position': [0.2, 0, 0]}}]}]"),
                RenderSettings.of(64, 48));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void theLanguageTestsPass(LanguageCase example) {
        Program program = Hlsl.parse(example.text()).compile(example.function(), MathSource.DRIVER);
        int[][] results = OpenGl.device()
                .evaluate(
                        program,
                        new Bindings(),
                        LanguageCase.bits(example.arguments(), program.inputs()),
                        example.arguments().size());
        Ulps.assertClose(results, LanguageCase.bits(example.results(), program.outputs()), 0);
    }

    /** This holds only for llvmpipe, since a GPU's division and square root need not round correctly. */
    @ParameterizedTest
    @MethodSource("vectors")
    void theExactFunctionsAreExactOnLlvmpipe(Path file) throws IOException {
        Vectors vectors = Vectors.read(file);
        int[][] results = OpenGl.device()
                .evaluate(vectors.compile(MathSource.DRIVER), new Bindings(), vectors.inputs(), vectors.rows());
        Ulps.assertClose(results, vectors.outputs(), OpenGl.device().name().contains("llvmpipe") ? 0 : 64);
    }

    @Test
    void anEndlessLoopIsAnError() {
        Device device = OpenGl.device();
        assertThatThrownBy(() -> Hlsl.run(
                        device, "float F(float x) { while (x > 0) x += 0; return x; }", new Bindings(), new float[] {1
                        }))
                .hasMessageContaining("does not end");
    }

    @Test
    void centresOnEdgesFollowTheTopLeftRule() {
        Canvas canvas = new Canvas(4, 4);
        Draw.Surface white = Canvas.surface("float4 PS() : SV_Target { return 1; }", new Bindings(), true);
        MeshData triangle =
                Canvas.triangles(canvas.at(0.5f, 0.5f, 0.5f), canvas.at(3.5f, 0.5f, 0.5f), canvas.at(0.5f, 3.5f, 0.5f));
        assertThat(canvas.draw(OpenGl.device(), white, triangle))
                .isEqualTo(canvas.draw(CpuMode.REFERENCE.device(), white, triangle));
    }
}
