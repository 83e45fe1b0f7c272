package dev.lanelight.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.camera.Viewpoint;
import dev.lanelight.internal.scene.mesh.MeshData;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GltfTest {
    /** The buffer holds three positions, and then three 16-bit indices. */
    private static final byte[] BUFFER = ByteBuffer.allocate(44)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putFloat(12, 1)
            .putFloat(28, 1)
            .putShort(38, (short) 1)
            .putShort(40, (short) 2)
            .array();

    private static final String TRIANGLE = """
            {"asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}],
             "nodes": [{"children": [1], "translation": [10, 0, 0], "rotation": [0, 0.70710678, 0, 0.70710678]},
                       {"mesh": 0, "scale": [2, 2, 2], "camera": 0, "extensions": {"KHR_lights_punctual": {"light": 0}}}],
             "meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "indices": 1}]}],
             "cameras": [{"name": "main", "type": "perspective", "perspective": {"yfov": 1.5707963, "znear": 1}}],
             "extensions": {"KHR_lights_punctual": {"lights": [{"type": "spot", "color": [1, 0.5, 0], "intensity": 8}]}},
             "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"},
                           {"bufferView": 0, "byteOffset": 36, "componentType": 5123, "count": 3, "type": "SCALAR"}],
             "bufferViews": [{"buffer": 0, "byteLength": 44}],
             "buffers": [{"uri": "a%20b.bin", "byteLength": 44}]}
            """;

    @TempDir
    Path folder;

    private SceneData load(String json) throws IOException {
        Files.write(folder.resolve("a b.bin"), BUFFER);
        return (SceneData) Scenes.load(Files.writeString(folder.resolve("model.gltf"), json));
    }

    private static byte[] glb() {
        byte[] json = TRIANGLE.replace("\"uri\": \"a%20b.bin\", ", "").getBytes(StandardCharsets.UTF_8);
        int length = 28 + json.length + BUFFER.length;
        return ByteBuffer.allocate(length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(0x46546c67)
                .putInt(2)
                .putInt(length)
                .putInt(json.length)
                .putInt(0x4e4f534a)
                .put(json)
                .putInt(BUFFER.length)
                .putInt(0x004e4942)
                .put(BUFFER)
                .array();
    }

    private static void assertIsTheTriangle(SceneData scene) {
        assertThat(scene.bounds().corner(0).distance(10, 0, -2)).isLessThan(1e-6);
        assertThat(scene.bounds().corner(7).distance(10, 2, 0)).isLessThan(1e-6);
        assertThat(scene.objects().getFirst().mesh().attribute(MeshData.NORMAL)[2])
                .containsOnly(1);
    }

    @Test
    void nodesPlaceMeshesLightsAndCameras() throws IOException {
        SceneData scene = load(TRIANGLE);
        assertIsTheTriangle(scene);
        assertThat(scene.lights().getFirst().direction().distance(-1, 0, 0)).isLessThan(1e-6);
        assertThat(scene.lights().getFirst().color()).isEqualTo(new Vector3d(8, 4, 0));
        Viewpoint camera = (Viewpoint) scene.cameras().get("main");
        assertThat(camera.forward().distance(-1, 0, 0)).isLessThan(1e-6);
        assertThat(camera.lens().halfHeight()).isCloseTo(1, within(1e-6));
        assertThat(scene.warnings()).isEmpty();
    }

    @Test
    void aVariantSwapsMaterialsAndASceneIsChosenByName() throws IOException {
        SceneData plain = load(
                TRIANGLE.replace(
                                "\"indices\": 1}",
                                "\"indices\": 1, \"extensions\": {\"KHR_materials_variants\": {\"mappings\": [{\"material\": 0, \"variants\": [0]}]}}}")
                        .replace(
                                "{\"KHR_lights_punctual\": {\"lights\"",
                                "{\"KHR_materials_variants\": {\"variants\": [{\"name\": \"gloss\"}]}, \"KHR_lights_punctual\": {\"lights\"")
                        .replace(
                                "[{\"nodes\": [0]}]",
                                "[{\"nodes\": [0]}, {\"name\": \"bare\"}], \"materials\": [{\"pbrMetallicRoughness\": {\"roughnessFactor\": 0.25}}]"));
        Path file = folder.resolve("model.gltf");
        assertThat(plain.objects().getFirst().material().roughness).isEqualTo(1);
        assertThat(((SceneData) Scenes.load(file, LoadOptions.DEFAULT.withVariant("gloss")))
                        .objects()
                        .getFirst()
                        .material()
                        .roughness)
                .isEqualTo(0.25);
        assertThat(((SceneData) Scenes.load(file, LoadOptions.DEFAULT.withScene("bare"))).objects())
                .isEmpty();
        assertThatThrownBy(() -> Scenes.load(file, LoadOptions.DEFAULT.withVariant("glos")))
                .hasMessageContaining("did you mean 'gloss'");
    }

    @Test
    void buffersCanBeEmbedded() throws IOException {
        assertIsTheTriangle(load(TRIANGLE.replace(
                "a%20b.bin",
                "data:application/octet-stream;base64," + Base64.getEncoder().encodeToString(BUFFER))));
        assertIsTheTriangle((SceneData) Scenes.load(Files.write(folder.resolve("model.glb"), glb())));
    }

    @Test
    void aGlbCutAnywhereIsRefused() throws IOException {
        for (int length = 0; length < glb().length; length += 7) {
            Path file = Files.write(folder.resolve("cut.glb"), Arrays.copyOf(glb(), length));
            assertThatThrownBy(() -> Scenes.load(file))
                    .isInstanceOf(LanelightException.class)
                    .hasMessageContaining("cut.glb");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "mesh": 0               | "mesh": 4                         | model.gltf:3: nodes[1].mesh: there is no meshes[4]
            "children": [1]         | "children": [0]                   | its own ancestor
            "count": 3, "type": "V  | "count": 2, "type": "V            | index 2 is 2, but there are 2 vertices
            "count": 3, "type": "V  | "count": 2000000000, "type": "V   | accessors[0]: its 2000000000 elements end at
            "scale": [2, 2, 2]      | "scale": "big"                    | nodes[1].scale: expected 3 numbers, found "big"
            "version": "2.0"}       | "version": "1.0"}                 | this is glTF version 1
            "scenes"                | "extensionsRequired": ["X_y"], "scenes" | requires X_y
            a%20b.bin               | missing.bin                       | missing.bin: no such file
            a%20b.bin               | ../outside.bin                    | leads outside
            a%20b.bin               | ftp:data.bin                      | a relative path
            a%20b.bin               | .                                 | not a regular file
            "yfov": 1.5707963       | "yfov": 0                         | cameras[0]: the field of view
            """)
    void faultsNameTheElement(String good, String bad, String phrase) {
        assertThatThrownBy(() -> load(TRIANGLE.replace(good, bad)))
                .isInstanceOf(LanelightException.class)
                .hasMessageContaining(phrase);
    }

    @Test
    void aLinkCannotLeadOutOfTheFolder(@TempDir Path elsewhere) throws IOException {
        Files.createSymbolicLink(folder.resolve("link.bin"), Files.write(elsewhere.resolve("real.bin"), BUFFER));
        assertThatThrownBy(() -> load(TRIANGLE.replace("a%20b.bin", "link.bin")))
                .hasMessageContaining("leads outside");
        assertIsTheTriangle(
                (SceneData) Scenes.load(folder.resolve("model.gltf"), LoadOptions.DEFAULT.withRoot(folder.getRoot())));
    }
}
