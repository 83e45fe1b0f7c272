package dev.lanelight.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.files.OutputFiles;
import dev.lanelight.internal.image.PngWriter;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.material.MaterialData;
import dev.lanelight.internal.scene.mesh.MeshData;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MeshFilesTest {
    private static final String CORNERS = "v 0 0 0\nv 2 0 0\nv 2 2 0\nv 0 2 0\n";
    private static final String PLY = """
            ply
            format FORMAT 1.0
            element vertex 3
            property float x
            property float y
            property float z
            property uchar red
            property uchar green
            property uchar blue
            element face 1
            property list uchar int vertex_indices
            end_header
            """;

    @TempDir
    Path folder;

    private SceneData load(String name, byte[] bytes) throws IOException {
        return (SceneData) Scenes.load(Files.write(folder.resolve(name), bytes));
    }

    private SceneData load(String name, String text) throws IOException {
        return load(name, text.getBytes(StandardCharsets.UTF_8));
    }

    private static MeshData meshOf(SceneData scene) {
        return scene.objects().getFirst().mesh();
    }

    /** Returns the signed area of each triangle as seen from +Z, which is negative if it faces away. */
    private static double[] areas(SceneData scene) {
        float[][] p = meshOf(scene).attribute(MeshData.POSITION);
        int[] i = meshOf(scene).indices();
        return IntStream.range(0, i.length / 3)
                .map(t -> 3 * t)
                .mapToDouble(t -> ((p[0][i[t + 1]] - p[0][i[t]]) * (p[1][i[t + 2]] - p[1][i[t]])
                                - (p[0][i[t + 2]] - p[0][i[t]]) * (p[1][i[t + 1]] - p[1][i[t]]))
                        / 2)
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"1 2 3 5 4", "2 3 5 4 1", "3 5 4 1 2", "-1 -2 -5 -4 -3", "4 1 2 \\\r\n 3 5", "1\u00a02 3 5 4"})
    void aConcaveFaceKeepsItsNotch(String face) throws IOException {
        double[] areas = areas(load("a.obj", CORNERS + "v 1 0.5 0\nf " + face));
        assertThat(Arrays.stream(areas).map(Math::abs).sum()).isEqualTo(2.5);
        assertThat(Arrays.stream(areas).min().orElseThrow()).isPositive();
    }

    @Test
    void smoothingGroupsShareNormals() throws IOException {
        String roof = "v 0 0 0\nv 0 1 0\nv 1 0 -1\nv -1 0 -1\ns %s\nf 1 3 2\ns %s\nf 1 2 4\n";
        assertThat(meshOf(load("a.obj", roof.formatted(1, 1))).attribute(MeshData.NORMAL)[2][0])
                .isEqualTo(1);
        assertThat(meshOf(load("a.obj", roof.formatted(1, 2))).attribute(MeshData.NORMAL)[2][0])
                .isCloseTo(0.70711f, within(1e-5f));
        assertThat(meshOf(load("a.obj", roof.formatted("off", "off"))).vertexCount())
                .isEqualTo(6);
    }

    @Test
    void materialsAreFoundAsWindowsWouldFindThem() throws IOException {
        Files.createDirectory(folder.resolve("maps"));
        OutputFiles.write(
                folder.resolve("maps/old wood.png"), out -> PngWriter.write(new int[] {0xff336699}, 1, 1, out));
        Files.writeString(
                folder.resolve("look.mtl"),
                "newmtl oak\r\nKd 0.5 0.25 1\r\nmap_Kd -s 2 2 1 .\\Maps\\Old Wood.PNG\r\nmap_Ke lost.png\r\n");
        SceneData scene = load("a.obj", "mtllib LOOK.MTL\nmtllib gone.mtl\nusemtl oak\n" + CORNERS + "f 1 2 3");
        MaterialData material = scene.objects().getFirst().material();
        assertThat(material.baseColor()).containsExactly(0.5, 0.25, 1, 1);
        assertThat(material.textures.get(MaterialData.Slot.BASE_COLOR).texture().get().words[0])
                .isEqualTo(0xff336699);
        assertThat(scene.warnings())
                .satisfiesExactly(
                        line -> assertThat(line).contains("a.obj:2", "gone.mtl"),
                        line -> assertThat(line).contains("look.mtl:4", "lost.png"));
    }

    @ParameterizedTest
    @CsvSource({"0.5, 0, 0", "0.75, 1, 0.75"})
    void blackWithAStrongHighlightIsMetal(double highlight, double metallic, double color) throws IOException {
        Files.writeString(folder.resolve("a.mtl"), "newmtl a\nKs " + highlight + "\nKd 0 0 0");
        MaterialData material = load("a.obj", "mtllib a.mtl\nusemtl a\n" + CORNERS + "f 1 2 3")
                .objects()
                .getFirst()
                .material();
        assertThat(material.metallic).isEqualTo(metallic);
        assertThat(material.baseColor()[0]).isEqualTo(color);
    }

    @Test
    void aMisspeltPlyHeaderIsNotSkipped() {
        assertThatThrownBy(() -> load("a.ply", PLY.replace("FORMAT", "ascii").replace("element face", "elment face")))
                .hasMessageContaining("a.ply:10: expected element");
    }

    @Test
    void numbersIgnoreTheLocale() throws IOException {
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.GERMANY);
        try {
            assertThat(areas(load("a.obj", "v 0 0 0\nv 1.500 0 0\nv 0 2.5e-1 0\nf 1 2 3")))
                    .containsExactly(0.1875);
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void stlIsTextOrBinaryWhateverItsHeaderSays() throws IOException {
        assertThat(
                        areas(
                                load(
                                        "a.stl",
                                        "solid a\nfacet normal 0 0 0\nouter loop\nvertex 0 0 0\nvertex 3 0 0\nvertex 0 2 0\nendloop\nendfacet\nendsolid")))
                .containsExactly(3);
        ByteBuffer binary = ByteBuffer.allocate(134)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put("solid a".getBytes(StandardCharsets.UTF_8))
                .putInt(80, 1)
                .putFloat(108, 3)
                .putFloat(124, 2);
        assertThat(areas(load("a.stl", binary.array()))).containsExactly(3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ascii", "binary_little_endian", "binary_big_endian"})
    void plyKeepsPositionsAndColours(String format) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(400)
                .order(format.contains("big") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN)
                .put(PLY.replace("FORMAT", format).getBytes(StandardCharsets.UTF_8));
        if (format.equals("ascii")) {
            bytes.put("0 0 0 128 0 0\n3 0 0 128 0 0\n0 2 0 128 0 0\n3 0 1 2\n".getBytes(StandardCharsets.UTF_8));
        } else {
            for (int i = 0; i < 3; i++) {
                bytes.putFloat(i == 1 ? 3 : 0)
                        .putFloat(i == 2 ? 2 : 0)
                        .putFloat(0)
                        .put(new byte[] {(byte) 128, 0, 0});
            }
            bytes.put((byte) 3).putInt(0).putInt(1).putInt(2);
        }
        SceneData scene = load("a.ply", Arrays.copyOf(bytes.array(), bytes.position()));
        assertThat(areas(scene)).containsExactly(3);
        assertThat(meshOf(scene).attribute(MeshData.COLOR)[0][0]).isCloseTo(0.21586f, within(1e-5f));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            f 1 2 9     | there is no vertex 9
            f 1 2 0     | there is no vertex 0
            v 1,5 2 3   | 1,5
            v 1 2       | ends too soon
            """)
    void faultsNameTheLine(String line, String phrase) {
        assertThatThrownBy(() -> load("a.obj", CORNERS + line))
                .isInstanceOf(LanelightException.class)
                .hasMessageContaining("a.obj:5")
                .hasMessageContaining(phrase);
    }

    private MaterialData materialOf(String statements) throws IOException {
        Files.writeString(folder.resolve("a.mtl"), "newmtl a\n" + statements);
        return load("a.obj", "mtllib a.mtl\nusemtl a\n" + CORNERS + "f 1 2 3")
                .objects()
                .getFirst()
                .material();
    }

    @Test
    void transparencyIsOneMinusOpacity() throws IOException {
        assertThat(materialOf("Tr 0.25").toBuilder().factors.get("OpacityFactor"))
                .containsExactly(0.75);
        assertThat(materialOf("d 0.5\nTr 0.25").toBuilder().factors.get("OpacityFactor"))
                .containsExactly(0.5);
    }

    @Test
    void aCommentThatEndsInABackslashDoesNotSwallowTheNextLine() throws IOException {
        assertThat(materialOf("# From C:\\models\\\nKd 0.25 0.5 1").baseColor()).containsExactly(0.25, 0.5, 1, 1);
    }

    @Test
    void aHeightMapInASubfolderTiltsNormalsDownItsSlope() throws IOException {
        int[] risingToTheRight = IntStream.range(0, 64 * 64)
                .map(i -> 0xff000000 | 0x040404 * (i % 64))
                .toArray();
        OutputFiles.write(folder.resolve("textures/ramp.png"), out -> PngWriter.write(risingToTheRight, 64, 64, out));
        MaterialData material = materialOf("bump ramp.png\nmap_Ke ramp.png");
        int normal = material.textures.get(MaterialData.Slot.NORMAL).texture().get().words[32];
        // The whole range of heights is a hundredth of the width, so x is -0.01.
        assertThat(normal >> 16 & 255).isEqualTo(126);
        assertThat(normal >> 8 & 255).isBetween(127, 128);
        assertThat(material.emissive()).containsExactly(1, 1, 1);
    }

    /** A splat's colour is 0.5 plus 0.28209 times its first spherical harmonic, as an sRGB value. */
    @Test
    void gaussianSplatsBecomeColouredPoints() throws IOException {
        String properties = Stream.of("x", "y", "z", "f_dc_0", "f_dc_1", "f_dc_2", "opacity")
                .map(name -> "property float " + name + "\n")
                .collect(Collectors.joining());
        SceneData scene = load(
                "a.ply",
                "ply\nformat ascii 1.0\nelement vertex 1\n" + properties + "end_header\n0 0 0 1.7725 0 -1.7725 5\n");
        assertThat(Stream.of(meshOf(scene).attribute(MeshData.COLOR))
                        .mapToDouble(channel -> channel[0])
                        .toArray())
                .containsExactly(new double[] {1, 0.214, 0, 1}, within(0.003));
        assertThat(scene.warnings()).singleElement().asString().contains("splats");
    }
}
