package dev.lanelight.internal.bakes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lanelight.Aov;
import dev.lanelight.Backend;
import dev.lanelight.UpAxis;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.files.OutputFiles;
import dev.lanelight.internal.image.PngWriter;
import dev.lanelight.internal.load.FileKind;
import dev.lanelight.internal.load.FileReaders;
import dev.lanelight.internal.load.LoadContext;
import dev.lanelight.internal.load.MeshObjects;
import dev.lanelight.internal.load.SceneContent;
import dev.lanelight.internal.meshfile.ObjReader;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.scene.mesh.MeshData;
import dev.lanelight.internal.scenefile.Bakes;
import dev.lanelight.internal.scenefile.SceneBaker;
import dev.lanelight.internal.scenefile.SceneLoader;
import dev.lanelight.internal.testing.Renderers;
import dev.lanelight.internal.testing.Samples;
import dev.lanelight.io.LoadOptions;
import dev.lanelight.io.Scenes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Matrix4d;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Bakes a scene, and loads it again with readers that differ from today's as a later correction might make them. */
class CorrectedReadersTest {
    /** A floor, a wall and a shelf whose shadows vary the light over both. */
    private static final String ROOM = """
            mtllib room.mtl
            usemtl paint
            o floor
            v -1 0 1
            v 1 0 1
            v 1 0 -1
            v -1 0 -1
            f 1 2 3 4
            o wall
            v 1 1 -1
            v -1 1 -1
            f 4 3 5 6
            o shelf
            v -0.5 0.3 0.2
            v 0.1 0.3 0.2
            v 0.1 0.3 -0.9
            v -0.5 0.3 -0.9
            f 7 8 9 10
            """;

    private static final String SCENE = """
            {"version": 1, "environment": "none", "bake": {"texelSize": 0.05, "probeSpacing": 0.25, "rays": 16},
             "cameras": [{"eye": [0.4, 2, 2.5], "target": [0, 0.2, 0]}],
             "objects": [{"model": "room.obj", "rotation": [0, 20, 0], "scale": [1, 1, 0.9]}],
             "lights": [{"position": [0.3, 1.2, 0.2], "intensity": 4, "mobility": "static"}]}
            """;

    @TempDir
    static Path baked;

    @TempDir
    Path folder;

    private static float[] original;

    @BeforeAll
    static void bake() {
        Samples.write(baked.resolve("room.obj"), ROOM);
        Samples.write(baked.resolve("room.mtl"), "newmtl paint\nKd 0.8 0.8 0.8\nmap_Ke glow.png\n");
        Path scene = Samples.write(baked.resolve("scene.json"), SCENE);
        new SceneBaker().bake(scene, new LoadContext(new InputFiles(baked), null, null), Bakes.beside(scene), _ -> {});
        original = render((SceneData) Scenes.load(scene));
    }

    @BeforeEach
    void copyTheBakedScene() throws IOException {
        for (String name : List.of("room.obj", "room.mtl", "scene.json", "scene.bake")) {
            Files.copy(baked.resolve(name), folder.resolve(name));
        }
    }

    private static float[] render(SceneData scene) {
        return Renderers.shared(Backend.SIMD)
                .render(scene, Samples.cameraOf(scene), 64, 64)
                .linear(Aov.COLOR);
    }

    private SceneData load(UnaryOperator<List<SceneObject>> correction) {
        LoadContext loading = new LoadContext(new InputFiles(folder), null, null);
        loading.readers = new FileReaders() {
            @Override
            public Optional<SceneContent> model(Path file, FileKind kind, boolean keepsAxes, LoadContext context) {
                SceneContent content = new SceneContent();
                content.objects.addAll(correction.apply(ObjReader.read(file, context).objects));
                content.objects.replaceAll(object -> object.with(object.role().with(SceneObject.Kinship.NONE)));
                return Optional.of(content);
            }
        };
        return SceneLoader.load(folder.resolve("scene.json"), null, null, loading);
    }

    /** Returns a correction that picks each object's corners in another order. Each of the room's objects has two triangles. */
    private static UnaryOperator<List<SceneObject>> corners(int... order) {
        return objects -> objects.stream()
                .map(object -> object.with(new MeshData(
                        object.mesh().attributes(),
                        IntStream.of(order).map(i -> object.mesh().indices()[i]).toArray())))
                .toList();
    }

    private static List<SceneObject> reordered(List<SceneObject> objects) {
        return corners(4, 5, 3, 2, 0, 1).apply(objects);
    }

    private static List<SceneObject> merged(List<SceneObject> objects) {
        Map<String, float[][]> attributes = new HashMap<>();
        objects.getFirst().mesh().attributes().forEach((semantic, components) -> {
            float[][] joined = new float[components.length][6 * objects.size()];
            for (int i = 0; i < components.length * joined[0].length; i++) {
                MeshData mesh = objects.get(i / components.length / 6).mesh();
                joined[i % components.length][i / components.length] =
                        mesh.attribute(semantic)[i % components.length][mesh.indices()[i / components.length % 6]];
            }
            attributes.put(semantic, joined);
        });
        return List.of(MeshObjects.object(
                new MeshData(attributes, IntStream.range(0, 6 * objects.size()).toArray()),
                objects.getFirst().material()));
    }

    static Map<String, UnaryOperator<List<SceneObject>>> corrections() {
        return Map.of(
                "corners", CorrectedReadersTest::reordered,
                "objects", List::reversed,
                "merged", CorrectedReadersTest::merged,
                "split",
                        objects -> Stream.of(corners(0, 1, 2), corners(3, 4, 5))
                                .flatMap(half -> half.apply(objects).stream())
                                .toList(),
                "diagonal",
                        objects -> objects.stream()
                                .map(object -> object.with(
                                        new MeshData(object.mesh().attributes(), new int[] {1, 2, 3, 3, 0, 1})))
                                .toList());
    }

    @ParameterizedTest
    @ValueSource(strings = {"corners", "objects", "merged", "split", "diagonal"})
    void anotherCutOfTheSameSurfacesGetsTheSameLight(String name) {
        SceneData scene = load(corrections().get(name));
        assertThat(scene.warnings()).noneMatch(warning -> warning.contains("bake"));
        assertThat(scene.staticElements().bake()).isNotNull();
        assertThat(IntStream.range(0, original.length)
                        .map(i -> (int) (1000 * original[i]))
                        .distinct()
                        .count())
                .isGreaterThan(200);
        assertThat(render(scene)).containsExactly(original, within(0.004f));
    }

    @Test
    void anObjectThatMovesALittleKeepsItsLightmapAndANewOneGetsTheProbes() {
        SceneData scene = load(objects -> List.of(
                objects.get(0).under(new Matrix4d().translation(0, -0.01, 0)),
                objects.get(1),
                objects.get(2),
                objects.get(2).under(new Matrix4d().translation(0, 0.6, 0))));
        assertThat(scene.objects())
                .map(object -> object.role().bakeOptions().place() != null)
                .containsExactly(true, true, true, false);
        assertThat(scene.warnings()).anyMatch(warning -> warning.contains("no lightmap for 'shelf'"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "scene.json | [0.4, 2, 2.5] | [1, 1, 3] | true",
                "scene.json | \"version\": 1, | \"version\": 1, \"bloom\": 0.1, | true",
                "scene.json | \"objects\": [ | \"objects\": [{\"shape\": \"box\", \"movable\": true}, | true",
                "scene.json | \"lights\": [ | \"lights\": [{\"intensity\": 2}, | true",
                "scene.json | \"intensity\": 4 | \"intensity\": 5 | false",
                "scene.json | [0, 20, 0] | [0, 21, 0] | false",
                "room.obj | v 1 1 -1 | v 1 2 -1 | false",
                "room.mtl | 0.8 0.8 0.8 | 0.8 0 0 | false"
            })
    void onlyAnEditThatChangesBakedLightEndsTheBake(String file, String from, String to, boolean stays) {
        String text = InputFiles.readText(folder.resolve(file));
        assertThat(text).contains(from);
        Samples.write(folder.resolve(file), text.replace(from, to));
        assertThat(load(CorrectedReadersTest::reordered).staticElements().bake() != null)
                .isEqualTo(stays);
    }

    @Test
    void aFileThatTheBakeNeverSawIsNamed() {
        OutputFiles.write(folder.resolve("glow.png"), out -> PngWriter.write(new int[] {-1}, 1, 1, out));
        assertThat(load(objects -> objects).warnings())
                .singleElement()
                .asString()
                .contains("made without 'glow.png'");
    }

    @Test
    void otherOptionsOfTheLoadAreNoCorrection() {
        SceneData turned = (SceneData) Scenes.load(folder.resolve("scene.json"), LoadOptions.DEFAULT.withUp(UpAxis.Z));
        assertThat(turned.staticElements().bake()).isNull();
    }
}
