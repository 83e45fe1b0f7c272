package dev.lanelight.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.camera.Viewpoint;
import dev.lanelight.internal.scene.mesh.MeshData;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SceneFileTest {
    @TempDir
    Path folder;

    private SceneData load(String text, Charset charset) throws IOException {
        return (SceneData)
                Scenes.load(Files.writeString(folder.resolve("scene.json"), text.replace('\'', '"'), charset));
    }

    private SceneData load(String body) throws IOException {
        return load("{'version': 1,\n" + body + "}", StandardCharsets.UTF_8);
    }

    /**
     * Returns a mesh's volume by the divergence theorem, which is right only if the mesh is closed and faces outwards.
     */
    private static double volume(MeshData mesh) {
        float[][] p = mesh.attribute(MeshData.POSITION);
        List<Vector3d> corners = IntStream.of(mesh.indices())
                .mapToObj(v -> new Vector3d(p[0][v] + 1, p[1][v] + 2, p[2][v] + 3))
                .toList();
        return IntStream.range(0, mesh.triangleCount())
                .mapToDouble(
                        t -> corners.get(3 * t).cross(corners.get(3 * t + 1)).dot(corners.get(3 * t + 2)) / 6)
                .sum();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'box', 'size': [1, 2, 3]                              | 6
            'box', 'size': 2, 'bevel': 1, 'segments': 16          | 4.18879
            'sphere', 'radius': 1                                 | 4.18879
            'cylinder', 'radius': 1, 'height': 2                  | 6.28319
            'cylinder', 'radius': 1, 'topRadius': 0, 'height': 3  | 3.14159
            'torus', 'radius': 2, 'tubeRadius': 0.5               | 9.86960
            'lathe', 'profile': [[0, -1], [1, 0], [0, 1]]         | 2.09440
            """)
    void shapesEncloseTheirVolume(String shape, double volume) throws IOException {
        assertThat(volume(load("'objects': [{'shape': " + shape + "}]")
                        .objects()
                        .getFirst()
                        .mesh()))
                .isCloseTo(volume, withinPercentage(1));
    }

    @Test
    void groupsNestAndRepeat() throws IOException {
        SceneData scene = load(
                "'objects': [{'position': [0, 5, 0], 'objects': [{'position': [2, 0, 0], 'shape': 'box', 'lights': [{}], 'repeat': {'count': 2, 'rotation': [0, 90, 0]}}]}]");
        assertThat(scene.objects().getLast().bounds().center().distance(0, 5, -2))
                .isLessThan(1e-9);
        assertThat(scene.lights().getLast().position().distance(0, 5, -2)).isLessThan(1e-9);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void filesAsEditorsSaveThemReadTheSame(String charset) throws IOException {
        SceneData scene = load(
                "\uFEFF{ // comment\r\n'version': 1, 'cameras': [{'name': 'vue é', 'eye': [0, 0, 1.5],},], }",
                Charset.forName(charset));
        assertThat(((Viewpoint) scene.cameras().get("vue é")).eye().z()).isEqualTo(1.5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'objects': [{'shape': 'box', 'postion': [0, 0, 0]}]             | scene.json:2: objects[0].postion: unknown key; did you mean 'position'?
            'objects': [{'shape': 'cube'}]                                  | objects[0].shape: unknown value 'cube'
            'objects': [{'shape': 'box', 'size': [1, -1, 1]}]               | size[1]: expected a number above 0
            'materials': {'gold': {}}, 'objects': [{'shape': 'box', 'material': 'golf'}] | did you mean 'gold'?
            'materials': {'a': {'baseColor': [255, 0, 0]}}                  | write #RRGGBB
            'materials': {'a': {'normalTexture': 'scene.json'}}             | materials.a.normalTexture: the image is not PNG
            'objects': [{'model': 'gone.glb'}]                              | gone.glb: no such file
            'objects': [{}]                                                 | needs a shape
            'lights': [{'direction': [0, 0, 0]}]                            | no direction
            'exposure': 1, 'exposure': 2                                    | Duplicate field 'exposure'
            'exposure': 1 'toneMap': 'none'                                 | scene.json:2:
            'objects': [{'repeat': {'count': 9999}, 'objects': [{'shape': 'plane', 'repeat': {'count': 9999}}]}] | more than 1048576 objects
            """)
    void faultsNameTheirPlace(String body, String phrase) {
        assertThatThrownBy(() -> load(body))
                .isInstanceOf(LanelightException.class)
                .hasMessageContaining(phrase);
    }

    @Test
    void aLaterVersionIsRefused() {
        assertThatThrownBy(() -> load("{'version': 2, 'new': 1}", StandardCharsets.UTF_8))
                .hasMessageContaining("up to version 1");
    }
}
