package dev.lanelight.internal.drivers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lanelight.Backend;
import dev.lanelight.Renderer;
import dev.lanelight.Scene;
import dev.lanelight.internal.gl.GlProgram;
import dev.lanelight.internal.testing.OpenGl;
import dev.lanelight.internal.testing.Renderers;
import dev.lanelight.internal.testing.Samples;
import dev.lanelight.internal.testing.Stage;
import dev.lanelight.internal.testing.Tier;
import dev.lanelight.io.Comparison;
import dev.lanelight.io.Tolerance;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Renders what needs more than OpenGL 4.1 guarantees. With assertions on, the backend fails any program of which the driver reports
 * too many samplers, uniforms, attributes or varyings, so every other OpenGL test checks those limits too.
 */
class GlLimitsTest {
    @TempDir
    Path folder;

    private static void assertAgrees(Scene scene) {
        try (Renderer gl = OpenGl.renderer()) {
            Comparison.of(
                            Renderers.shared(Backend.SIMD).render(scene, Samples.cameraOf(scene), 96, 96),
                            gl.render(scene, Samples.cameraOf(scene), 96, 96))
                    .assertWithin(Tolerance.DRIVER);
        }
    }

    @Test
    @Tag(Tier.FULL)
    void glassWithSixteenTexturesAndFourHundredVectorsOfParameters() throws IOException {
        assertThat(GlProgram.class.desiredAssertionStatus()).isTrue();
        Files.copy(Samples.SCENES.resolve("textures/brick-color.jpg"), folder.resolve("brick.jpg"));
        Stage stage = new Stage(folder, Backend.GL);
        stage.material(
                "many.hlsl",
                each(16, i -> "Texture2D T" + i + "; SamplerState T" + i + "Sampler;", "\n") + "float4 Table[400];",
                "I.EmissiveColor = ("
                        + each(
                                16,
                                i -> "T" + i + ".Sample(T" + i + "Sampler, P.TexCoords[0] * " + (0.05 + 0.1 * i)
                                        + " - 0.4).rgb",
                                " + ")
                        + ") / 16 * Table[(int)(P.TexCoords[0].x * 399)].y;");
        assertAgrees(stage.scene(Stage.FROM_ABOVE
                + "'lights': [{'position': [0, 2, 1], 'shadows': true}], 'objects': [{'shape': 'plane', 'size': 2, 'material': {'hlsl': 'many.hlsl', 'transmission': 0.5, 'thickness': 0.1,"
                + "'parameters': {'Table': [" + each(1600, i -> Double.toString(i / 800.0), ", ") + "]}, 'textures': {"
                + each(
                        16,
                        i -> "'T" + i + "': {'file': 'brick.jpg', 'wrap': '"
                                + List.of("repeat", "clamp", "mirror").get(i % 3) + "', 'colorSpace': '"
                                + (i % 2 == 0 ? "srgb" : "linear") + "'}",
                        ", ")
                + "}}}]"));
    }

    private static String each(int count, IntFunction<String> item, String separator) {
        return IntStream.range(0, count).mapToObj(item).collect(Collectors.joining(separator));
    }

    @Test
    void aDriverWithSmallBufferTexturesGetsRowsInstead() {
        OpenGl.device();
        Scene scene = Samples.scene(
                folder,
                Stage.FROM_ABOVE
                        + "'objects': [{'shape': 'plane', 'size': 2}, {'position': [0.2, 0.1, 0], 'repeat': {'count': 900, 'rotation': [0, 137, 0], 'scale': 1.002}, 'lights': [{'range': 0.3, 'intensity': 0.001}]}]");
        System.setProperty("lanelight.gl.smallBuffers", "true");
        try {
            assertAgrees(scene);
        } finally {
            System.clearProperty("lanelight.gl.smallBuffers");
        }
    }
}
