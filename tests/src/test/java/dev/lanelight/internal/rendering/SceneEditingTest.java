package dev.lanelight.internal.rendering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.lanelight.Aov;
import dev.lanelight.Backend;
import dev.lanelight.Box;
import dev.lanelight.Camera;
import dev.lanelight.DeadlineExceededException;
import dev.lanelight.Frame;
import dev.lanelight.InstanceInfo;
import dev.lanelight.LanelightException;
import dev.lanelight.Material;
import dev.lanelight.PixelBox;
import dev.lanelight.Scene;
import dev.lanelight.Selection;
import dev.lanelight.internal.testing.Renderers;
import dev.lanelight.internal.testing.Samples;
import dev.lanelight.internal.testing.Stage;
import dev.lanelight.io.FileResolver;
import dev.lanelight.io.LoadOptions;
import dev.lanelight.io.MaterialBuilder;
import dev.lanelight.io.ObjectBuilder;
import dev.lanelight.io.SceneBuilder;
import dev.lanelight.io.Scenes;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import org.joml.Matrix4d;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Checks edits by selection, and the buffers that show what was placed, against geometry that is known in closed form. */
class SceneEditingTest {
    private static final Selection CART = Selection.named("cart");
    private static final Material PAINT =
            new MaterialBuilder().name("paint").baseColor(1, 1, 0.5).build();
    private static final Camera ABOVE = Camera.orthographic(new Vector3d(0, 10, 0), new Vector3d(), 8);

    /** Two boxes that together span 4 by 1 by 1 metres around (11, 5, 0). */
    private static final Scene MODEL = new SceneBuilder()
            .add(ObjectBuilder.box(2, 1, 1).name("body").material(PAINT).position(10, 5, 0))
            .add(ObjectBuilder.box(2, 1, 1).name("cab").position(12, 5, 0))
            .build();

    private static final Scene SCENE = new SceneBuilder()
            .add(ObjectBuilder.plane(1, 1).name("mat").material(PAINT).position(3, 0, 3))
            .build()
            .withAdded("cart", MODEL)
            .withMoved(CART, new Matrix4d().translation(-11, 0, 0));

    private static Frame render(Scene scene, Aov... aovs) {
        return Renderers.shared(Backend.SIMD).render(scene, ABOVE, Stage.settings(32, aovs));
    }

    private static void assertBox(Scene scene, Selection part, Vector3d centre, Vector3d size) {
        Box box = scene.boundingBox(part).orElseThrow();
        assertThat(box.center().distance(centre) + box.size().distance(size))
                .as(box.toString())
                .isLessThan(1e-9);
    }

    @Test
    void aPartIsFittedTurnedAndStoodOnTheFloor() {
        Scene edited = SCENE.withFitted(CART, 2)
                .withTurned(Selection.instance(2), new Vector3d(0, 0, 3), 90)
                .withOnFloor(CART, -1);
        assertBox(edited, CART, new Vector3d(), new Vector3d(0.5, 2, 0.5));
        assertBox(edited, Selection.named("cart/cab"), new Vector3d(0, 0.5, 0), new Vector3d(0.5, 1, 0.5));
        assertBox(
                SCENE.withTransform(CART, new Matrix4d()),
                Selection.object(3),
                new Vector3d(2, 0, 0),
                new Vector3d(2, 1, 1));
    }

    @Test
    void severalEditsAddUpToOneMotion() {
        Matrix4d step = new Matrix4d().translation(0.25, 0, 0);
        Frame frame = render(SCENE.atRest().withMoved(CART, step).withMoved(CART, step), Aov.FLOW);
        assertThat(Stage.red(frame, Aov.FLOW, 16, 16)).isCloseTo(2, within(1e-3));
    }

    @Test
    void instancesKeepTheirIdsWhenOthersGo() {
        assertThat(render(SCENE, Aov.INSTANCE).pixelBoxes(Aov.INSTANCE))
                .isEqualTo(Map.of(1, new PixelBox(26, 26, 4, 4, 16), 2, new PixelBox(8, 14, 16, 4, 64)));
        Scene fewer = SCENE.without(Selection.instance(1)).without(Selection.named("cart/body"));
        assertThat(render(fewer, Aov.INSTANCE).pixelBoxes(Aov.INSTANCE))
                .isEqualTo(Map.of(2, new PixelBox(16, 14, 8, 4, 32)));
        assertThat(fewer.withAdded("next", MODEL).listInstances())
                .extracting(InstanceInfo::id, InstanceInfo::name, InstanceInfo::objectIds)
                .containsExactly(tuple(2, "cart", List.of(1)), tuple(3, "next", List.of(2, 3)));
        Scene hidden = SCENE.withVisible(CART, false);
        assertThat(render(hidden, Aov.INSTANCE).pixelBoxes(Aov.INSTANCE)).containsOnlyKeys(1);
        assertThat(render(hidden.withVisible(CART, true), Aov.COLOR).argb(Aov.COLOR))
                .isEqualTo(render(SCENE, Aov.COLOR).argb(Aov.COLOR));
    }

    @Test
    void aNamedMaterialChangesOnlyWithinThePart() {
        Frame frame = render(SCENE.withMaterial(CART, "paint", paint -> paint.tinted(0, 1, 0)), Aov.BASE_COLOR);
        assertThat(Samples.pixel(frame, Aov.BASE_COLOR, 10, 16))
                .containsExactly(new float[] {0, 1, 0, 1}, within(0.005f));
        assertThat(Samples.pixel(frame, Aov.BASE_COLOR, 28, 28))
                .containsExactly(new float[] {1, 1, 0.5f, 1}, within(0.005f));
        assertThat(Stage.red(frame, Aov.BASE_COLOR, 20, 16)).isCloseTo(0.8, within(0.005));
    }

    @Test
    void mistakesAreExplained() {
        assertThatThrownBy(() -> SCENE.withMaterial(CART, "pant", paint -> paint))
                .hasMessageContainingAll("'cart' has no material 'pant'", "paint");
        assertThatThrownBy(() -> SCENE.without(Selection.instance(7))).hasMessageContaining("no instance has the id 7");
        assertThatThrownBy(() -> SCENE.withVisible(CART, false).withFitted(CART, 1))
                .hasMessageContaining("hidden");
        assertThatThrownBy(() -> PAINT.withBaseColor(255, 0, 0)).hasMessageContaining("from 0 to 1, not 255");
    }

    @ParameterizedTest
    @MethodSource("dev.lanelight.internal.testing.Tier#backends")
    void glassHasAMaskADepthAndANormal(Backend backend, @TempDir Path folder) {
        Frame frame = new Stage(folder, backend)
                .render("""
                'cameras': [{'eye': [4, 0, 0], 'height': 2}], 'objects': [
                  {'shape': 'box', 'position': [-3, 0, 0], 'repeat': {'count': 2, 'position': [0, 0, 1]}},
                  {'shape': 'sphere', 'radius': 1, 'segments': 128, 'material': {'transmission': 1}},
                  {'shape': 'box', 'position': [2, 0, 0], 'material': {'blend': 'translucent', 'coverage': 0}}]
                """, 65, Aov.INSTANCE, Aov.INSTANCE_DEPTH, Aov.CAMERA_NORMAL, Aov.DEPTH);
        assertThat(Stage.red(frame, Aov.INSTANCE, 32, 32)).isEqualTo(3);
        assertThat(Stage.red(frame, Aov.INSTANCE_DEPTH, 32, 32)).isCloseTo(3, within(1e-3));
        assertThat(Stage.red(frame, Aov.DEPTH, 32, 32)).isCloseTo(6.5, within(1e-3));
        float x = 32f / 65;
        float y = 16f / 65;
        assertThat(Samples.pixel(frame, Aov.CAMERA_NORMAL, 48, 24))
                .containsExactly(new float[] {x, y, (float) Math.sqrt(1 - x * x - y * y), 1}, within(2e-3f));
    }

    @Test
    @Timeout(30)
    void aDeadlineEndsTheLoadingOfAStreamThatHangs() {
        CountDownLatch never = new CountDownLatch(1);
        InputStream hanging = new InputStream() {
            @Override
            public int read() throws IOException {
                return read(new byte[1], 0, 1);
            }

            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                try {
                    never.await();
                } catch (InterruptedException e) {
                    throw new InterruptedIOException();
                }
                return -1;
            }
        };
        LoadOptions soon = LoadOptions.DEFAULT.withDeadline(Instant.now().plusMillis(100));
        assertThatThrownBy(() -> Scenes.load(hanging, "slow.glb", FileResolver.NONE, soon))
                .isInstanceOf(DeadlineExceededException.class)
                .hasMessageContaining("slow.glb");
        assertThatThrownBy(() -> Scenes.load(Path.of("missing.glb"), LoadOptions.DEFAULT.withDeadline(Instant.MAX)))
                .isInstanceOf(LanelightException.class);
    }
}
