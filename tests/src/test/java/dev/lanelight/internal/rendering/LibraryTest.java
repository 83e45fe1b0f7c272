package dev.lanelight.internal.rendering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lanelight.Antialiasing;
import dev.lanelight.Aov;
import dev.lanelight.Backend;
import dev.lanelight.Background;
import dev.lanelight.Camera;
import dev.lanelight.Frame;
import dev.lanelight.LanelightException;
import dev.lanelight.RenderSettings;
import dev.lanelight.Renderer;
import dev.lanelight.Scene;
import dev.lanelight.internal.testing.Renderers;
import dev.lanelight.internal.testing.Samples;
import dev.lanelight.internal.testing.Stage;
import dev.lanelight.internal.testing.Tier;
import dev.lanelight.io.Comparison;
import dev.lanelight.io.Images;
import dev.lanelight.io.LoadOptions;
import dev.lanelight.io.SceneBuilder;
import dev.lanelight.io.Scenes;
import dev.lanelight.io.Tolerance;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

@Timeout(120)
class LibraryTest {
    private static final float[] SQUARE = {-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, 1, 0};
    private static final Camera FRONT = Camera.orthographic(new Vector3d(0, 0, 3), new Vector3d(), 4);

    private static SceneBuilder square(int... indices) {
        return new SceneBuilder()
                .set("environment", "none")
                .material("matte", Map.of("baseColor", 1, "specular", 0))
                .object(Map.of("mesh", Map.of("positions", SQUARE, "indices", indices), "material", "matte"))
                .light(Map.of("type", "directional", "direction", new Vector3d(0, 0, -1), "intensity", Math.PI));
    }

    private static Scene lit() {
        return square(0, 1, 2, 0, 2, 3).build();
    }

    @Test
    void aSceneBuiltInCodeCoversItsAreaAndObeysLambert() {
        Frame frame =
                Renderers.shared(Backend.SIMD).render(lit().withBackground(Background.TRANSPARENT), FRONT, 16, 16);
        assertThat(Stage.mean(frame, Aov.COLOR, 3)).isEqualTo(0.25);
        assertThat(Stage.red(frame, Aov.COLOR, 8, 8)).isCloseTo(1, within(0.01));
        BufferedImage image = Images.toBufferedImage(frame);
        assertThat(image.getRGB(0, 0, 16, 16, null, 0, 16)).isEqualTo(frame.argb(Aov.COLOR));
    }

    /** The region straddles the corner at which four of the poster's tiles meet. */
    @Test
    @Tag(Tier.FULL)
    void aPostersPiecesJoinWithoutASeam() {
        Scene scene = square(0, 1, 2, 0, 2, 3)
                .object(Map.of("shape", "sphere", "radius", 0.1, "position", List.of(0.5, 0, 0)))
                .set("environment", "studio")
                .build()
                .withAmbientOcclusion(true)
                .withBackground(Background.color(0));
        RenderSettings settings =
                RenderSettings.of(4100, 4100).withLinear(false).withAovs(List.of(Aov.AMBIENT_OCCLUSION));
        try (Renderer renderer = Renderer.create()) {
            Camera camera = Camera.orthographic(new Vector3d(0.4, 0, 3), new Vector3d(0.4, 0, 0), 4);
            BufferedImage whole =
                    Images.toBufferedImage(renderer.render(scene, camera, settings), Aov.AMBIENT_OCCLUSION);
            int[] part = renderer.render(scene, camera, settings.withRegion(2000, 2000, 300, 300))
                    .argb(Aov.AMBIENT_OCCLUSION);
            assertThat(IntStream.of(part).distinct().count()).isGreaterThan(20);
            assertThat(Arrays.mismatch(whole.getRGB(2000, 2000, 300, 300, null, 0, 300), part))
                    .isEqualTo(-1);
        }
    }

    @Test
    void loadOptionsReplaceTheMaterialAndTheBake(@TempDir Path folder) {
        Stage stage = new Stage(folder, Backend.SIMD);
        Path file = Path.of("src/test/resources/stored/version-1.json");
        Scene painted = Scenes.load(
                file, LoadOptions.DEFAULT.withMaterial(stage.material("rough.hlsl", "", "I.Roughness = 0.2;")));
        assertThat(Stage.red(stage.render(painted, Stage.settings(15, Aov.ROUGHNESS)), Aov.ROUGHNESS, 7, 7))
                .isCloseTo(0.2, within(1e-6));
        assertThatThrownBy(() -> Scenes.load(file, LoadOptions.DEFAULT.withBake(stage.write("other.bake", "no"))))
                .hasMessageContaining("other.bake");
    }

    @Test
    void aBuildersFaultNamesItsKey() {
        assertThatThrownBy(() -> square(0, 1, 4).build())
                .isInstanceOf(LanelightException.class)
                .hasMessageContaining("objects[0].mesh.indices");
        assertThatThrownBy(() -> new SceneBuilder().light(Map.of("intensty", 1)).build())
                .hasMessageContaining("did you mean 'intensity'");
    }

    @Test
    @Tag(Tier.FULL)
    void separateRenderersShareASceneAtTheSameTime() throws Exception {
        Scene scene = Samples.plainShowcase();
        Frame alone = Renderers.shared(Backend.SIMD).render(scene, Samples.cameraOf(scene), 96, 54);
        Callable<Frame> job = () -> {
            try (Renderer renderer = Renderer.create(Backend.SIMD, 2)) {
                return renderer.render(scene, Samples.cameraOf(scene), 96, 54);
            }
        };
        try (ExecutorService pool = Executors.newFixedThreadPool(4)) {
            for (Future<Frame> frame : pool.invokeAll(Collections.nCopies(4, job))) {
                Comparison.of(alone, frame.get()).assertWithin(Tolerance.EXACT);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("dev.lanelight.internal.testing.Tier#backends")
    void aCancelledRenderLeavesTheRendererAsItWas(Backend backend) throws Exception {
        Renderer renderer = Renderers.shared(backend);
        Scene scene = lit();
        Frame before = renderer.render(scene, FRONT, 16, 16);
        FutureTask<Frame> slow = new FutureTask<>(() -> renderer.render(
                scene, FRONT, RenderSettings.of(2000, 2000).withLinear(false).withAntialiasing(Antialiasing.SSAA)));
        Thread thread = Thread.ofPlatform().start(slow);
        while (!thread.join(Duration.ofMillis(200))) {
            renderer.cancel();
        }
        assertThatThrownBy(slow::get).hasCauseInstanceOf(CancellationException.class);
        Comparison.of(before, renderer.render(scene, FRONT, 16, 16)).assertWithin(Tolerance.EXACT);
    }

    @ParameterizedTest
    @EnumSource(names = {"SIMD", "REFERENCE"})
    void closingEndsEveryThread(Backend backend) {
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        Renderer renderer = Renderer.create(backend, 3);
        renderer.render(lit(), FRONT, 200, 200);
        List<Thread> own = Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> !before.contains(thread) && thread.getName().startsWith("lanelight"))
                .toList();
        renderer.close();
        assertThat(own).hasSizeGreaterThan(1).noneMatch(Thread::isAlive);
        assertThatThrownBy(() -> renderer.render(lit(), FRONT, 1, 1)).isInstanceOf(IllegalStateException.class);
    }
}
