package dev.lanelight.internal.readers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lanelight.Scene;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.scene.PosedMesh;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.scene.camera.Viewpoint;
import dev.lanelight.internal.scene.mesh.MeshData;
import dev.lanelight.internal.testing.Samples;
import dev.lanelight.io.Scenes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Reads small FBX files that are written here. Their unit is the metre. */
class FbxReaderTest {
    private static final String TRIANGLE = """
    Geometry: 1, "Geometry::", "Mesh" { Vertices: *9 { a: 0,0,0,1,0,0,0,1,0 } PolygonVertexIndex: *3 { a: 0,1,-3 } }
    """.replace("} P", "}\nP");

    @TempDir
    Path folder;

    private Scene load(String objects, String... connections) {
        return Scenes.load(Samples.write(folder.resolve("a.fbx"), """
    FBXHeaderExtension: { FBXVersion: 7400 }
    GlobalSettings: { Properties70: { P: "UnitScaleFactor", "double", "Number", "",100 } }
    Objects: {
    %s
    }
    Connections: {
    C: "OO",2,0
    C: "OO",1,2
    %s
    }
    """.formatted(
                        TRIANGLE + objects,
                        Stream.of(connections).map(link -> "C: " + link).collect(Collectors.joining("\n")))
                .replace('\'', '"')));
    }

    private static String model(int id, String... properties) {
        return "Model: " + id + ", 'Model::m" + id + "', 'Null' { Properties70: {\n"
                + Stream.of(properties)
                        .map(property -> "P: '" + property.replaceFirst("=", "', '', '', 'A',") + "\n")
                        .collect(Collectors.joining())
                + "} }\n";
    }

    private static void assertCorners(Scene scene, double... expected) {
        SceneObject object = ((SceneData) scene).objects().getFirst();
        MeshData mesh = PosedMesh.of(object);
        double[] found = IntStream.of(mesh.indices())
                .mapToObj(vertex -> object.transform().transformPosition(mesh.vector(MeshData.POSITION, vertex)))
                .flatMapToDouble(p -> DoubleStream.of(p.x, p.y, p.z))
                .toArray();
        assertThat(found).containsExactly(expected, within(1e-5));
    }

    @Test
    void aNodeTurnsAboutItsPivot() {
        assertCorners(load(model(2, "Lcl Rotation=0,0,90", "RotationPivot=1,0,0")), 1, -1, 0, 1, 0, 0, 0, -1, 0);
    }

    @Test
    void aVertexWithoutWeightsStaysWithItsNode() {
        assertCorners(
                load(
                        model(2) + model(3, "Lcl Translation=0,0,2") + """
    Deformer: 4, 'Deformer::', 'Skin' { }
    Deformer: 5, 'SubDeformer::', 'Cluster' {
    Indexes: *1 { a: 1 }
    Weights: *1 { a: 0.5 }
    Transform: *16 { a: 1,0,0,0,0,1,0,0,0,0,1,0,0,0,-0.5,1 }
    }
    """,
                        "'OO',3,0",
                        "'OO',4,1",
                        "'OO',5,4",
                        "'OO',3,5"),
                0,
                0,
                0,
                1,
                0,
                1.5,
                0,
                1,
                0);
    }

    /** Type 2 keeps a parent's scale from a child's shape, but not from its place. */
    @Test
    void aChildMayIgnoreItsParentsScale() {
        Scene scene = Scenes.load(Samples.write(folder.resolve("b.fbx"), withParent()));
        assertCorners(scene, 3, 0, 0, 4, 0, 0, 3, 1, 0);
    }

    private String withParent() {
        load(model(2, "InheritType=2", "Lcl Translation=1,0,0") + model(3, "Lcl Scaling=3,3,3"), "'OO',3,0");
        return InputFiles.readText(folder.resolve("a.fbx")).replace("\"OO\",2,0", "\"OO\",2,3");
    }

    @Test
    void aCurveMovesANode() {
        Scene scene = load(model(2) + """
    AnimationStack: 6, 'AnimStack::walk', '' { }
    AnimationLayer: 7, 'AnimLayer::', '' { }
    AnimationCurveNode: 8, 'AnimCurveNode::T', '' { }
    AnimationCurve: 9, 'AnimCurve::', '' {
    KeyTime: *2 { a: 0,46186158000 }
    KeyValueFloat: *2 { a: 0,8 }
    }
    """, "'OO',7,6", "'OO',8,7", "'OP',8,2,'Lcl Translation'", "'OP',9,8,'d|Z'");
        assertCorners(scene.at("walk", 0.25, 1), 0, 0, 2, 1, 0, 2, 0, 1, 2);
    }

    @Test
    void aCameraLooksAlongItsXAndALightDownItsY() {
        SceneData scene = (SceneData) load(
                model(2) + model(3, "Lcl Translation=0,0,5", "Lcl Rotation=0,90,0") + """
    NodeAttribute: 4, 'NodeAttribute::', 'Camera' { }
    NodeAttribute: 5, 'NodeAttribute::', 'Light' { Properties70: { P: 'LightType', '', '', '',1 } }
    """,
                "'OO',3,0",
                "'OO',4,3",
                "'OO',5,3");
        assertThat(((Viewpoint) scene.cameras().get("m3")).forward().distance(0, 0, -1))
                .isLessThan(1e-6);
        assertThat(scene.lights().getFirst().direction().distance(0, -1, 0)).isLessThan(1e-6);
    }

    /** Appends a record of a binary file of version 7400, whose header holds the offset of its end. */
    private static void record(ByteBuffer file, String name, List<Object> values, Runnable children) {
        int start = file.position();
        file.putInt(0)
                .putInt(values.size())
                .putInt(0)
                .put((byte) name.length())
                .put(name.getBytes(StandardCharsets.ISO_8859_1));
        int valuesStart = file.position();
        for (Object value : values) {
            switch (value) {
                case Integer id -> file.put((byte) 'L').putLong(id);
                case String text ->
                    file.put((byte) 'S').putInt(text.length()).put(text.getBytes(StandardCharsets.ISO_8859_1));
                default -> {
                    int[] numbers = (int[]) value;
                    file.put((byte) 'i').putInt(numbers.length).putInt(0).putInt(4 * numbers.length);
                    IntStream.of(numbers).forEach(file::putInt);
                }
            }
        }
        file.putInt(start + 8, file.position() - valuesStart);
        children.run();
        file.put(new byte[13]).putInt(start, file.position());
    }

    @Test
    void aBinaryFileMayHaveANameThatIsNotUtf8() throws IOException {
        ByteBuffer file = ByteBuffer.allocate(1024)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put("Kaydara FBX Binary  \0\32\0".getBytes(StandardCharsets.ISO_8859_1))
                .putInt(7400);
        record(file, "Objects", List.of(), () -> {
            record(file, "Geometry", List.of(1, "\0\1Geometry", "Mesh"), () -> {
                record(file, "Vertices", List.of(new int[] {0, 0, 0, 100, 0, 0, 0, 100, 0}), () -> {});
                record(file, "PolygonVertexIndex", List.of(new int[] {0, 1, -3}), () -> {});
            });
            record(file, "Model", List.of(2, "Tür\0\1Model", "Mesh"), () -> {});
        });
        record(file, "Connections", List.of(), () -> {
            record(file, "C", List.of("OO", 2, 0), () -> {});
            record(file, "C", List.of("OO", 1, 2), () -> {});
        });
        Scene scene = Scenes.load(Files.write(folder.resolve("a.fbx"), file.array()));
        assertCorners(scene, 0, 0, 0, 1, 0, 0, 0, 1, 0);
        assertThat(((SceneData) scene).objects().getFirst().role().name()).isEqualTo("Tür");
        assertThatThrownBy(() -> Scenes.load(Files.write(folder.resolve("cut.fbx"), Arrays.copyOf(file.array(), 150))))
                .hasMessageContainingAll("cut.fbx", "cut short");
    }
}
