package dev.lanelight.internal.packaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lanelight.Aov;
import dev.lanelight.Backend;
import dev.lanelight.Background;
import dev.lanelight.Camera;
import dev.lanelight.Frame;
import dev.lanelight.Intrinsics;
import dev.lanelight.LanelightException;
import dev.lanelight.RenderSettings;
import dev.lanelight.Renderer;
import dev.lanelight.Scene;
import dev.lanelight.internal.testing.JavaProcess;
import dev.lanelight.internal.testing.Renderers;
import dev.lanelight.internal.testing.Samples;
import dev.lanelight.internal.testing.Stage;
import dev.lanelight.internal.testing.Tier;
import dev.lanelight.io.BakeBuilder;
import dev.lanelight.io.Comparison;
import dev.lanelight.io.FileResolver;
import dev.lanelight.io.ImageFormat;
import dev.lanelight.io.Images;
import dev.lanelight.io.LightBuilder;
import dev.lanelight.io.LoadOptions;
import dev.lanelight.io.MaterialBuilder;
import dev.lanelight.io.MeshBuilder;
import dev.lanelight.io.ObjectBuilder;
import dev.lanelight.io.SceneBuilder;
import dev.lanelight.io.Scenes;
import dev.lanelight.io.TextureBuilder;
import dev.lanelight.io.Tolerance;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.joml.Matrix4d;
import org.joml.Vector3d;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The library's answers to null arguments, a small heap and unusual file systems. */
class ApiMisuseTest {
    @TempDir
    Path folder;

    private static Scene sphere() {
        return new SceneBuilder()
                .set("environment", "none")
                .object(Map.of("shape", "sphere"))
                .build();
    }

    /** Calls each public method with null in each position, and valid values in the others. */
    @Test
    void everyMethodRefusesNull() throws IOException {
        Scene scene = sphere();
        Renderer renderer = Renderers.shared(Backend.SIMD);
        Frame frame = renderer.render(scene, Camera.framing(scene), 2, 2);
        Path picture = folder.resolve("a.png");
        Images.write(frame, picture);
        List<Object> values = List.of(
                scene,
                renderer,
                frame,
                picture,
                Camera.framing(scene),
                RenderSettings.of(2, 2),
                Comparison.of(frame, frame),
                Tolerance.EXACT,
                LoadOptions.DEFAULT,
                new SceneBuilder(),
                Aov.COLOR,
                Backend.SIMD,
                new Vector3d(),
                "color",
                Map.of(),
                new Matrix4d(),
                new Intrinsics(1, 1, 0, 0),
                Instant.MAX,
                ImageFormat.PNG,
                List.of(Aov.COLOR),
                new byte[0],
                new double[0],
                InputStream.nullInputStream(),
                OutputStream.nullOutputStream(),
                FileResolver.NONE,
                new MaterialBuilder(),
                new MaterialBuilder().build(),
                LightBuilder.point(new Vector3d()),
                LightBuilder.point(new Vector3d()).build(),
                new MeshBuilder(),
                ObjectBuilder.sphere(1),
                new BakeBuilder(),
                TextureBuilder.ofArgb(1, 1, new int[1]),
                TextureBuilder.ofArgb(1, 1, new int[1]).build());
        int calls = 0;
        for (Class<?> type : List.of(
                Scene.class,
                Renderer.class,
                Frame.class,
                Camera.class,
                Background.class,
                RenderSettings.class,
                Comparison.class,
                Images.class,
                LoadOptions.class,
                SceneBuilder.class,
                Scenes.class,
                MaterialBuilder.class,
                LightBuilder.class,
                MeshBuilder.class,
                TextureBuilder.class,
                ObjectBuilder.class,
                BakeBuilder.class,
                Tolerance.class)) {
            for (Method method : type.getDeclaredMethods()) {
                for (int position = 0;
                        position < method.getParameterCount() && Modifier.isPublic(method.getModifiers());
                        position++) {
                    if (!method.getParameterTypes()[position].isPrimitive()
                            && !method.getName().equals("equals")) {
                        Object[] arguments = Stream.of(method.getParameterTypes())
                                .map(wanted -> valueOf(wanted, values))
                                .toArray();
                        arguments[position] = null;
                        assertThatThrownBy(
                                        () -> method.invoke(valueOf(type, values), arguments),
                                        "%s, argument %d",
                                        method,
                                        position)
                                .hasCauseInstanceOf(NullPointerException.class);
                        calls++;
                    }
                }
            }
        }
        assertThat(calls).isGreaterThan(60);
    }

    private static Object valueOf(Class<?> type, List<Object> values) {
        return type == boolean.class
                ? true
                : type.isPrimitive()
                        ? 1
                        : values.stream().filter(type::isInstance).findFirst().orElse(null);
    }

    /** Runs in a Java with a small heap. */
    static final class HugeFrame {
        private HugeFrame() {}

        public static void main(String[] arguments) {
            Scene scene = sphere();
            try (Renderer renderer = Renderer.create(Backend.REFERENCE)) {
                assertThatThrownBy(() -> renderer.render(scene, Camera.framing(scene), 16_384, 16_384))
                        .isInstanceOf(LanelightException.class)
                        .hasMessageContainingAll("the frame does not fit", "-Xmx");
                System.out.println("usable: "
                        + renderer.render(scene, Camera.framing(scene), 4, 4).hasSurfaces());
            }
        }
    }

    @Test
    @Tag(Tier.FULL)
    void aFrameThatExceedsTheHeapIsExplainedAndTheRendererSurvives() throws IOException, InterruptedException {
        assertThat(JavaProcess.run(folder.resolve("log"), List.of("-Xmx200m"), HugeFrame.class))
                .contains("usable: true");
    }

    /** Returns a frame of each of the files that {@link #writeFiles} made. */
    private static List<Frame> renderFiles(Path root) {
        return Stream.of(
                        Scenes.load(root.resolve("model.obj")),
                        Scenes.load(
                                root.resolve("model.obj"),
                                LoadOptions.DEFAULT.withMaterial(root.resolve("paint.hlsl"))),
                        Scenes.load(root.resolve("version-1.json")))
                .map(scene -> {
                    assertThat(scene.warnings()).isEmpty();
                    return Renderers.shared(Backend.SIMD).render(scene, Camera.framing(scene), 16, 16);
                })
                .toList();
    }

    /** The files refer to one another in every way: by a name in the wrong case, by an include, and as a bake. */
    private static void writeFiles(Path root) throws IOException {
        Samples.write(root.resolve("model.obj"), "mtllib MODEL.MTL\nusemtl red\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
        Samples.write(root.resolve("model.mtl"), "newmtl red\nKd 1 0 0\n");
        Samples.write(root.resolve("green.hlsl"), "#define GREEN float3(0, 1, 0)\n");
        new Stage(root, Backend.SIMD).material("paint.hlsl", "#include \"green.hlsl\"", "I.BaseColor = GREEN;");
        for (String name : List.of("version-1.json", "version-1.bake")) {
            Files.copy(Path.of("src/test/resources/stored", name), root.resolve(name));
        }
    }

    @Test
    @Tag(Tier.FULL)
    void filesInAZipArchiveAreReadAndWrittenLikeAnyOthers() throws IOException {
        writeFiles(folder);
        List<Frame> expected = renderFiles(folder);
        try (FileSystem zip = FileSystems.newFileSystem(folder.resolve("files.zip"), Map.of("create", true))) {
            Path root = zip.getPath("/models");
            writeFiles(root);
            List<Frame> actual = renderFiles(root);
            for (int i = 0; i < actual.size(); i++) {
                Images.write(actual.get(i), root.resolve("out.exr"));
                Comparison.of(root.resolve("out.exr"), expected.get(i)).assertWithin(Tolerance.EXACT);
            }
        }
    }
}
