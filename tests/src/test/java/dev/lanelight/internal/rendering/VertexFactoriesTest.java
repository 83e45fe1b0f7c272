package dev.lanelight.internal.rendering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lanelight.Aov;
import dev.lanelight.Backend;
import dev.lanelight.Camera;
import dev.lanelight.Environment;
import dev.lanelight.Frame;
import dev.lanelight.RenderSettings;
import dev.lanelight.Renderer;
import dev.lanelight.Scene;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.settings.Settings;
import dev.lanelight.internal.testing.CpuMode;
import dev.lanelight.internal.testing.GltfBuilder;
import dev.lanelight.internal.testing.OpenGl;
import dev.lanelight.internal.testing.Samples;
import dev.lanelight.io.Comparison;
import dev.lanelight.io.Scenes;
import dev.lanelight.io.Tolerance;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Moves a unit square with each vertex factory, and views it head on at 8 pixels per metre. */
class VertexFactoriesTest {
    private static final int SIZE = 64;
    private static final String SQUARE = "'mode': 5, 'attributes': {'POSITION': 0, 'NORMAL': 1";

    @TempDir
    Path folder;

    private final GltfBuilder gltf = new GltfBuilder()
            .floats("VEC3", -0.5, -0.5, 0, 0.5, -0.5, 0, -0.5, 0.5, 0, 0.5, 0.5, 0)
            .floats("VEC3", 0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1)
            .floats("SCALAR", 0, 1);

    private Scene load(String members) {
        return Scenes.load(gltf.write(folder.resolve("model.gltf"), members)).withEnvironment(Environment.none());
    }

    private static String animation(int output, int node, String path) {
        return "'animations': [{'samplers': [{'input': 2, 'output': " + output
                + "}], 'channels': [{'sampler': 0, 'target': {'node': " + node + ", 'path': '" + path + "'}}]}]";
    }

    private static Camera cameraAt(double x) {
        return Camera.orthographic(new Vector3d(x, 0, 5), new Vector3d(x, 0, 0), 8);
    }

    /** Renders a frame. On the SIMD backend, it also checks that every buffer has the reference backend's bits. */
    private static Frame render(Backend backend, Scene scene, Camera camera) {
        RenderSettings settings = RenderSettings.of(SIZE, SIZE).withAovs(EnumSet.allOf(Aov.class));
        try (Renderer renderer = backend == Backend.GL
                ? OpenGl.renderer()
                : backend == Backend.SIMD ? CpuMode.KERNELS_256.renderer(2) : CpuMode.REFERENCE.renderer(1)) {
            Frame frame = renderer.render(scene, camera, settings);
            if (backend == Backend.SIMD) {
                Comparison.of(render(Backend.REFERENCE, scene, camera), frame).assertWithin(Tolerance.EXACT);
            }
            return frame;
        }
    }

    private static float[] at(Frame frame, Aov aov, double x, double y) {
        return Samples.pixel(frame, aov, (int) (32 + 8 * x), (int) (32 - 8 * y));
    }

    private static void assertCovers(Frame frame, BiPredicate<Double, Double> inside) {
        for (double y = -3.9375; y < 4; y += 0.125) {
            for (double x = -3.9375; x < 4; x += 0.125) {
                assertThat(at(frame, Aov.ID, x, y)[3] > 0).as("at %s, %s", x, y).isEqualTo(inside.test(x, y));
            }
        }
    }

    private static BiPredicate<Double, Double> square(double centreX, double centreY, double side) {
        return (x, y) -> Math.max(Math.abs(x - centreX), Math.abs(y - centreY)) < side / 2;
    }

    private static void assertMoved(Frame frame, double x, double y, float metresX, float metresY) {
        assertThat(Arrays.copyOf(at(frame, Aov.VELOCITY, x, y), 2))
                .containsExactly(new float[] {metresX / 4, metresY / 4}, within(2e-4f));
    }

    @ParameterizedTest
    @MethodSource("dev.lanelight.internal.testing.Tier#backends")
    void eightWeightsAmongThreeHundredJointsBlend(Backend backend) {
        gltf.shorts("VEC4", IntStream.range(0, 16).map(i -> i % 4).toArray())
                .shorts("VEC4", IntStream.range(0, 16).map(i -> 296 + i % 4).toArray())
                .floats("VEC4", DoubleStream.generate(() -> 0.125).limit(16).toArray())
                .floats("VEC3", 0, 0, 0, 32, 16, 0);
        List<Integer> joints = IntStream.rangeClosed(1, 300).boxed().toList();
        Scene scene = load("'nodes': [{'mesh': 0, 'skin': 0, 'children': " + joints + "}" + ", {}".repeat(300)
                + "], 'skins': [{'joints': " + joints + "}], 'meshes': [{'primitives': [{" + SQUARE
                + ", 'JOINTS_0': 3, 'JOINTS_1': 4, 'WEIGHTS_0': 5, 'WEIGHTS_1': 5}}]}], "
                + animation(6, 300, "translation"));
        Frame frame = render(backend, scene.at("0", 0.5, 0.25), cameraAt(0));
        assertCovers(frame, square(2, 1, 1));
        assertMoved(frame, 2, 1, 1, 0.5f);
    }

    @ParameterizedTest
    @MethodSource("dev.lanelight.internal.testing.Tier#backends")
    void aJointTurnsNormalsAboutItsBindPose(Backend backend) {
        gltf.shorts("VEC4", new int[16])
                .floats("VEC4", 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0)
                .floats("MAT4", 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 2, 0, 0, 1);
        Frame frame = render(
                backend,
                load(
                        "'nodes': [{'children': [1, 2]}, {'mesh': 0, 'skin': 0, 'translation': [0, 9, 0]}, {'rotation': [0, 0.5, 0, 0.8660254]}], "
                                + "'skins': [{'joints': [2], 'inverseBindMatrices': 5}], 'meshes': [{'primitives': [{"
                                + SQUARE + ", 'JOINTS_0': 3, 'WEIGHTS_0': 4}}]}]"),
                cameraAt(0));
        assertCovers(frame, (x, y) -> Math.abs(x - 1) < 0.25 && Math.abs(y) < 0.5);
        assertThat(at(frame, Aov.NORMAL, 1, 0)).containsExactly(new float[] {0.866f, 0, 0.5f, 1}, within(2e-3f));
    }

    @ParameterizedTest
    @MethodSource("dev.lanelight.internal.testing.Tier#backends")
    void morphTargetsAddUp(Backend backend) {
        gltf.floats("VEC3", 4, 0, 0, 4, 0, 0, 4, 0, 0, 4, 0, 0)
                .floats("VEC3", 0, 3, 0, 0, 3, 0, 0, 3, 0, 0, 3, 0)
                .floats("SCALAR", 0, 0, 1, 0.5);
        Scene scene = load("'nodes': [{'mesh': 0}], 'meshes': [{'weights': [-0.25, 0], 'primitives': [{" + SQUARE
                + "}, 'targets': [{'POSITION': 3}, {'POSITION': 0, 'NORMAL': 4}]}]}], " + animation(5, 0, "weights"));
        assertCovers(render(backend, scene, cameraAt(0)), square(-1, 0, 1));
        Frame frame = render(backend, scene.at("0", 0.5, 0.5), cameraAt(0));
        assertCovers(frame, square(2, 0, 1.25));
        assertThat(at(frame, Aov.NORMAL, 2, 0)).containsExactly(new float[] {0, 0.6f, 0.8f, 1}, within(2e-3f));
        assertMoved(frame, 2.0625, 0.0625, 2.0125f, 0.0125f);
    }

    @ParameterizedTest
    @MethodSource("dev.lanelight.internal.testing.Tier#backends")
    void instancesSitInsideTheirNodeEvenMirrored(Backend backend) {
        gltf.floats("VEC3", -2, 0, 0, 1, 2, 0, 0, -2, 0)
                .floats("VEC3", 1, 1, 1, 2, 2, 2, -1, 1, 1)
                .floats("VEC3", 0, 0, 0, 1, 0, 0);
        Scene scene = load(
                "'nodes': [{'mesh': 0, 'extensions': {'EXT_mesh_gpu_instancing': {'attributes': {'TRANSLATION': 3, 'SCALE': 4}}}}], 'meshes': [{'primitives': [{"
                        + SQUARE + "}}]}], " + animation(5, 0, "translation"));
        Frame frame = render(backend, scene.at("0", 1, 0.5), cameraAt(0));
        assertCovers(frame, square(-1, 0, 1).or(square(2, 2, 2)).or(square(1, -2, 1)));
        assertMoved(frame, 2, 2, 0.5f, 0);
        assertThat(at(frame, Aov.NORMAL, 1, -2)[2]).isCloseTo(1, within(2e-3f));
    }

    @ParameterizedTest
    @MethodSource("dev.lanelight.internal.testing.Tier#backends")
    void aCameraThatMovesRightMovesThePictureLeft(Backend backend) {
        Scene scene = load("'nodes': [{'mesh': 0}], 'meshes': [{'primitives': [{" + SQUARE + "}}]}]");
        assertMoved(render(backend, scene, cameraAt(1).movedFrom(cameraAt(0))), -1, 0, -1, 0);
        assertMoved(render(backend, scene, cameraAt(1)), -1, 0, 0, 0);
    }

    @ParameterizedTest
    @MethodSource("dev.lanelight.internal.testing.Tier#backends")
    void linesAndTheSmallestPointsAreOnePixelWide(Backend backend) {
        gltf.floats("VEC3", -2, 1.0625, 0, 2, 1.0625, 0).floats("VEC3", 0.0625, -1.0625, 0);
        Scene scene = load(
                "'nodes': [{'mesh': 0}], 'meshes': [{'primitives': [{'mode': 1, 'attributes': {'POSITION': 3}}, {'mode': 0, 'attributes': {'POSITION': 4}}]}]");
        Frame frame = render(backend, ((SceneData) scene).with(Settings.POINT_SIZE, 1.0), cameraAt(0));
        assertCovers(
                frame, square(0.0625, -1.0625, 0.125).or((x, y) -> Math.abs(y - 1.0625) < 0.0625 && Math.abs(x) < 2));
    }

    @ParameterizedTest
    @MethodSource("dev.lanelight.internal.testing.Tier#backends")
    void specularGlossinessIsTheSameSurfaceAsItsMetallicTwin(Backend backend) {
        String model =
                "'nodes': [{'mesh': 0, 'extensions': {'KHR_lights_punctual': {'light': 0}}}], 'extensions': {'KHR_lights_punctual': {'lights': [{'type': 'directional'}]}}, "
                        + "'meshes': [{'primitives': [{'material': 0, " + SQUARE + "}}]}], 'materials': ";
        Frame frame = render(
                backend,
                load(
                        model
                                + "[{'extensions': {'KHR_materials_pbrSpecularGlossiness': {'diffuseFactor': [0, 0, 0, 1], 'specularFactor': [1, 0.5, 0.25], 'glossinessFactor': 0.4}}}]"),
                cameraAt(0));
        // Head on, GGX reflects F0 / (4π α²).
        float peak = (float) (1 / (4 * Math.PI * Math.pow(0.6, 4)));
        assertThat(at(frame, Aov.COLOR, 0, 0))
                .containsExactly(new float[] {peak, peak / 2, peak / 4, 1}, within(0.01f));
    }
}
