package dev.lanelight.internal.rendering;

import static dev.lanelight.internal.rendering.SameBits.assertIsCutOf;
import static dev.lanelight.internal.rendering.SameBits.assertSameBits;
import static dev.lanelight.internal.rendering.SameBits.render;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lanelight.Antialiasing;
import dev.lanelight.Aov;
import dev.lanelight.Frame;
import dev.lanelight.RenderSettings;
import dev.lanelight.Scene;
import dev.lanelight.internal.testing.CpuMode;
import dev.lanelight.internal.testing.Samples;
import dev.lanelight.internal.testing.Tier;
import dev.lanelight.io.Scenes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Checks that the modes of antialiasing which the SIMD backend implements in its own way keep the reference backend's bits. */
class AntialiasingIdentityTest {
    private static final RenderSettings ADAPTIVE = SameBits.COLOR.withAntialiasing(Antialiasing.ADAPTIVE);

    @TempDir
    Path folder;

    static List<Path> scenes() throws IOException {
        return Samples.featureScenes();
    }

    /** A scene's own number of samples would replace the antialiasing. */
    @ParameterizedTest
    @MethodSource("scenes")
    @Tag(Tier.FULL)
    void adaptiveWholeAndInPart(Path file) {
        assertSameWholeAndInPart(Scenes.load(file).withSamples(1), Antialiasing.ADAPTIVE);
    }

    @Test
    @Tag(Tier.FULL)
    void fxaaWholeAndInPart() {
        assertSameWholeAndInPart(Scenes.load(Samples.SCENES.resolve("translucency.json")), Antialiasing.FXAA);
    }

    @Test
    @Tag(Tier.FULL)
    void adaptiveInKernels() {
        Scene scene = Scenes.load(Samples.SCENES.resolve("translucency.json"));
        Frame wanted = render(CpuMode.REFERENCE, 2, scene, ADAPTIVE);

        assertSameBits(render(CpuMode.SHARED_KERNELS, 2, scene, ADAPTIVE), wanted);
        assertSameBits(render(CpuMode.KERNELS_256, 2, scene, ADAPTIVE), wanted);
    }

    static IntStream seeds() {
        return IntStream.range(0, Tier.choose(1, 12));
    }

    /** The triangles range from specks and slivers to ones that cross the near plane and the guard band, and every other one is translucent. */
    @ParameterizedTest
    @MethodSource("seeds")
    void adaptiveOnRandomTriangles(int seed) throws IOException {
        Random random = new Random(seed);
        for (String name : List.of("opaque.obj", "translucent.obj")) {
            StringBuilder obj = new StringBuilder();
            for (int triangle = 0; triangle < 300; triangle++) {
                Vector3d corner = randomPoint(random);
                for (int vertex = 0; vertex < 3; vertex++) {
                    double size = Math.pow(10, random.nextDouble(-2.5, triangle % 100 == 0 ? 3 : 0));
                    Vector3d point = randomPoint(random).mul(size).add(corner);
                    obj.append("v " + point.x + " " + point.y + " " + point.z + " " + random.nextDouble() + " 0.5 "
                            + random.nextDouble() + "\n");
                }
                obj.append("f -3 -2 -1\n");
            }
            Files.writeString(folder.resolve(name), obj);
        }
        String json = """
                {"version": 1, "cameras": [{"eye": [0, 0, 2], "target": [0, 0, 0]}], "environment": "none", "objects": [
                  {"model": "opaque.obj", "material": {"shadingModel": "unlit", "twoSided": true}},
                  {"model": "translucent.obj", "material": {"shadingModel": "unlit", "blend": "translucent", "opacity": 0.5}}]}
                """;

        assertSameWholeAndInPart(
                Scenes.load(Files.writeString(folder.resolve("scene.json"), json)), Antialiasing.ADAPTIVE);
    }

    private static Vector3d randomPoint(Random random) {
        return new Vector3d(random.nextDouble(-1, 1), random.nextDouble(-1, 1), random.nextDouble(-1, 1));
    }

    private static void assertSameWholeAndInPart(Scene scene, Antialiasing mode) {
        RenderSettings settings = SameBits.COLOR.withAntialiasing(mode);
        Frame wanted = render(CpuMode.REFERENCE, 2, scene, settings);

        assertThat(IntStream.of(wanted.argb(Aov.COLOR)).distinct().count()).isGreaterThan(100);
        assertSameBits(render(CpuMode.INTERPRETER, 3, scene, settings), wanted);
        assertIsCutOf(render(CpuMode.INTERPRETER, 1, scene, SameBits.REGION.withAntialiasing(mode)), wanted);
    }
}
