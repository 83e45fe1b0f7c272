package dev.lanelight.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lanelight.internal.assimp.ImportProcess;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.json.JsonReader;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.camera.Viewpoint;
import dev.lanelight.internal.testing.Samples;
import dev.lanelight.internal.testing.Tier;
import dev.lanelight.io.Scenes;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Reads a wall in FBX, COLLADA, 3DS, 3MF and OFF. The files are written here from the formats' specifications. The wall is
 * 2 units wide and 3 units high, and faces the viewer once it stands upright.
 */
class ImportedFormatsTest {
    private static final int RED = 0xff0000;
    private static final int GREEN = 0x00ff00;
    private static final int BLUE = 0x0000ff;

    private static String fbxOfWall(int up, int front, int frontSign, double centimetres, String vertices) {
        return """
; FBX 7.4.0 project file
FBXHeaderExtension: {
  FBXVersion: 7400
}
GlobalSettings: {
  Properties70: {
    P: "UpAxis", "int", "Integer", "",%s
    P: "UpAxisSign", "int", "Integer", "",1
    P: "FrontAxis", "int", "Integer", "",%s
    P: "FrontAxisSign", "int", "Integer", "",%s
    P: "CoordAxis", "int", "Integer", "",0
    P: "CoordAxisSign", "int", "Integer", "",1
    P: "UnitScaleFactor", "double", "Number", "",%s
  }
}
Objects: {
  Geometry: 1, "Geometry::", "Mesh" {
    Vertices: *12 { a: %s }
    PolygonVertexIndex: *4 { a: 0,1,2,-4 }
    LayerElementUV: 0 {
      Name: "map"
      MappingInformationType: "ByPolygonVertex"
      ReferenceInformationType: "Direct"
      UV: *8 { a: 0,0,1,0,1,1,0,1 }
    }
    LayerElementMaterial: 0 {
      MappingInformationType: "AllSame"
      ReferenceInformationType: "IndexToDirect"
      Materials: *1 { a: 0 }
    }
    Layer: 0 {
      LayerElement: {
        Type: "LayerElementUV"
        TypedIndex: 0
      }
      LayerElement: {
        Type: "LayerElementMaterial"
        TypedIndex: 0
      }
    }
  }
  Model: 2, "Model::Wall", "Mesh" {
    Version: 232
  }
  Material: 3, "Material::Paint", "" {
    ShadingModel: "lambert"
  }
  Texture: 4, "Texture::Quarters", "" {
    RelativeFilename: "C:\\art\\Quarters.PNG"
  }
}
Connections: {
  C: "OO",2,0
  C: "OO",1,2
  C: "OO",3,2
  C: "OP",4,3, "DiffuseColor"
}
""".formatted(up, front, frontSign, centimetres, vertices);
    }

    private static final String COLLADA = """
<?xml version="1.0"?>
<COLLADA xmlns="http://www.collada.org/2005/11/COLLADASchema" version="1.4.1">
<asset><unit meter="0.0254"/><up_axis>Z_UP</up_axis></asset>
<library_images><image id="image"><init_from>%s</init_from></image></library_images>
<library_effects><effect id="effect"><profile_COMMON>
  <newparam sid="surface"><surface type="2D"><init_from>image</init_from></surface></newparam>
  <newparam sid="sampler"><sampler2D><source>surface</source></sampler2D></newparam>
  <technique sid="common"><lambert><diffuse><texture texture="sampler" texcoord="UV"/></diffuse></lambert></technique>
</profile_COMMON></effect></library_effects>
<library_materials><material id="paint" name="Paint"><instance_effect url="#effect"/></material></library_materials>
<library_geometries><geometry id="wall"><mesh>
  <source id="xyz"><float_array id="a" count="12">0 0 0 2 0 0 2 0 3 0 0 3</float_array><technique_common>
    <accessor source="#a" count="4" stride="3"><param name="X"/><param name="Y"/><param name="Z"/></accessor>
  </technique_common></source>
  <source id="uvw"><float_array id="b" count="12">0 0 0 1 0 0 1 1 0 0 1 0</float_array><technique_common>
    <accessor source="#b" count="4" stride="3"><param name="S"/><param name="T"/><param name="P"/></accessor>
  </technique_common></source>
  <vertices id="vertices"><input semantic="POSITION" source="#xyz"/></vertices>
  <polylist count="1" material="slot"><input semantic="VERTEX" source="#vertices" offset="0"/>
    <input semantic="TEXCOORD" source="#uvw" offset="0" set="0"/><vcount>4</vcount><p>0 1 2 3</p></polylist>
</mesh></geometry></library_geometries>
<library_visual_scenes><visual_scene id="scene"><node name="Wall"><instance_geometry url="#wall"><bind_material>
  <technique_common><instance_material symbol="slot" target="#paint"/></technique_common>
</bind_material></instance_geometry></node></visual_scene></library_visual_scenes>
<scene><instance_visual_scene url="#scene"/></scene>
</COLLADA>
""";

    private static final String THREE_MF_MODEL = """
<model unit="centimeter" xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02"
  xmlns:p="http://schemas.microsoft.com/3dmanufacturing/production/2015/06">
<resources>%s</resources><build><item objectid="2"/></build></model>
""";

    private static final String THREE_MF_WALL = """
<basematerials id="1"><base name="Paint" displaycolor="#336699"/></basematerials>
<object id="2" name="Wall" type="model" pid="1" pindex="0"><mesh>
  <vertices><vertex x="0" y="0" z="0"/><vertex x="2" y="0" z="0"/><vertex x="2" y="0" z="3"/><vertex x="0" y="0" z="3"/></vertices>
  <triangles><triangle v1="0" v2="1" v3="2"/><triangle v1="0" v2="2" v3="3"/></triangles>
</mesh></object>
""";

    private static final String THREE_MF_RELATIONS = """
<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
<Relationship Target="/3D/3dmodel.model" Id="a" Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/>
</Relationships>
""";

    private static final String OFF = "OFF\n4 1 0\n0 0 0\n2 0 0\n2 3 0\n0 3 0\n4 0 1 2 3";

    @TempDir
    Path folder;

    /** The texture's top left quarter is red, its top right is green, and its bottom half is blue. */
    @BeforeEach
    void writeTexture() throws IOException {
        BufferedImage image = new BufferedImage(16, 16, BufferedImage.TYPE_INT_RGB);
        for (int i = 0; i < 256; i++) {
            image.setRGB(i % 16, i / 16, i >= 128 ? BLUE : i % 16 < 8 ? RED : GREEN);
        }
        ImageIO.write(image, "png", folder.resolve("quarters.png").toFile());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
1 | 2 | 1  | 1    | 0,0,0,2,0,0,2,3,0,0,3,0
2 | 1 | -1 | 2.54 | 0,0,0,2,0,0,2,0,3,0,0,3
1 | 2 | 1  | 100  | 0,0,0,2,0,0,2,3,0,0,3,0
""")
    @Tag(Tier.FULL)
    void fbx(int up, int front, int frontSign, double centimetres, String vertices) throws IOException {
        Path file = Samples.write(folder.resolve("wall.fbx"), fbxOfWall(up, front, frontSign, centimetres, vertices));
        assertTextured(renderWall(file, centimetres / 100));
    }

    @Test
    @Tag(Tier.FULL)
    void collada() throws IOException {
        assertTextured(renderWall(Samples.write(folder.resolve("upload"), COLLADA.formatted("quarters.png")), 0.0254));
    }

    @Test
    @Tag(Tier.FULL)
    void aTextureOutsideTheModelsFolderIsNotRead() {
        Path file = Samples.write(
                folder.resolve("inner/wall.dae"),
                COLLADA.formatted(folder.resolve("quarters.png").toUri()));
        assertThat(render(file).succeeded().err()).contains("quarters.png", "the texture is left out");
    }

    @Test
    @Tag(Tier.FULL)
    void threeDs() throws IOException {
        byte[] material = chunk(0xafff, chunk(0xa000, "Paint"), chunk(0xa200, chunk(0xa300, "QUARTERS.PNG")));
        Path file = Files.write(folder.resolve("wall.3ds"), chunk(0x4d4d, chunk(0x3d3d, material, threeDsWall())));
        assertTextured(renderWall(file, 1));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    @Tag(Tier.FULL)
    void threeMf(boolean meshHasItsOwnPart) throws IOException {
        Map<String, String> parts = new HashMap<>(Map.of("_rels/.rels", THREE_MF_RELATIONS));
        parts.put(
                meshHasItsOwnPart ? "3D/Objects/wall.model" : "3D/3dmodel.model",
                THREE_MF_MODEL.formatted(THREE_MF_WALL));
        parts.putIfAbsent(
                "3D/3dmodel.model",
                THREE_MF_MODEL.formatted(
                        "<object id='2' type='model'><components><component p:path='/3D/Objects/wall.model' objectid='2'/></components></object>"));
        assertThat(renderWall(Samples.writeZip(folder.resolve("wall.3mf"), parts), 0.01)
                        .getRGB(32, 32))
                .isEqualTo(0xff336699);
    }

    @Test
    @Tag(Tier.FULL)
    void off() throws IOException {
        assertThat(renderWall(Samples.write(folder.resolve("wall.off"), OFF), 1).getRGB(32, 32) >>> 24)
                .isEqualTo(255);
        for (String color : List.of(" 255 0 0", " 1.0 0.0 0.0 1.0")) {
            assertThat(renderWall(Samples.write(folder.resolve("red.off"), OFF.replace("OFF\n", "OFF") + color), 1)
                            .getRGB(32, 32))
                    .isEqualTo(0xffff0000);
        }
        render(Samples.write(folder.resolve("bad.off"), OFF.replace("2 3", "2 9")))
                .wasRefused("bad.off:7: expected a vertex below 4");
    }

    @Test
    void damagedFilesAndUsdAreRefusedByName() {
        render(Samples.write(folder.resolve("cut.dae"), COLLADA.substring(0, 900)))
                .wasRefused("cut.dae: cannot read this COLLADA file");
        render(Samples.write(folder.resolve("upload"), "#usda 1.0\n")).wasRefused("USD and USDZ are not supported");
    }

    @ParameterizedTest
    @CsvSource({"lanelight.importSeconds, 0, more than 0 s", "lanelight.importMegabytes, 1, more than 1 MB"})
    @EnabledOnOs(OS.LINUX)
    void anImportIsStoppedAtItsLimit(String property, String value, String message) {
        System.setProperty(property, value);
        try {
            render(Samples.write(folder.resolve("wall.dae"), COLLADA.formatted("quarters.png")))
                    .wasRefused("wall.dae", message, property);
        } finally {
            System.clearProperty(property);
        }
    }

    @Test
    void oneImporterServesManyFilesAndIsReplacedWhenItDies() {
        Path file = Samples.write(folder.resolve("wall.dae"), COLLADA.formatted("quarters.png"));
        ImportProcess.Result first = ImportProcess.convert(InputFiles.read(file), "dae", false);
        List<ProcessHandle> kept = importers();
        Scenes.load(file);
        assertThat(importers()).isNotEmpty().containsExactlyInAnyOrderElementsOf(kept);
        kept.forEach(importer -> {
            importer.destroy();
            importer.onExit().join();
        });
        assertThat(ImportProcess.convert(InputFiles.read(file), "dae", false).glb())
                .isEqualTo(first.glb());
    }

    /** An importer is known by its main class, which may be too far into its command line for the system to show. */
    private static List<ProcessHandle> importers() {
        return ProcessHandle.current()
                .children()
                .filter(child -> child.info().commandLine().orElse("").contains("-Xmx64m"))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.004", "500000.37"})
    void aNodeKeepsItsOffset(String offset) {
        double inches = Double.parseDouble(offset);
        String moved = COLLADA.formatted("quarters.png")
                .replace("<node name=\"Wall\">", "<node name='Wall'><translate>" + offset + " 0 0</translate>");
        SceneData scene = (SceneData) Scenes.load(Samples.write(folder.resolve("wall.dae"), moved));
        assertThat(scene.bounds().corner(0).x / 0.0254f).isCloseTo(inches, within(1e-6));
    }

    @Test
    void colladaBringsItsCameraAndItsLight() {
        String staged = COLLADA.formatted("quarters.png")
                .replace("<library_images>", """
    <library_cameras><camera id="c"><optics><technique_common><perspective><yfov>90</yfov></perspective></technique_common></optics></camera></library_cameras>
    <library_lights><light id="l"><technique_common><directional><color>1 0.5 0</color></directional></technique_common></light></library_lights>
    <library_images>""")
                .replace("</visual_scene>", """
    <node name="Front"><translate>1 -100 1.5</translate><rotate>1 0 0 90</rotate><instance_camera url="#c"/><instance_light url="#l"/></node>
    </visual_scene>""");
        SceneData scene = (SceneData) Scenes.load(Samples.write(folder.resolve("wall.dae"), staged));
        Viewpoint camera = (Viewpoint) scene.cameras().get("Front");
        assertThat(camera.eye().distance(0.0254, 0.0381, 2.54)).isLessThan(1e-6);
        assertThat(camera.forward().distance(0, 0, -1)).isLessThan(1e-6);
        assertThat(camera.lens().halfHeight()).isCloseTo(1, within(1e-9));
        assertThat(scene.lights().getFirst().direction().distance(0, 0, -1)).isLessThan(1e-6);
        assertThat(scene.lights().getFirst().color().distance(Math.PI, Math.PI / 2, 0))
                .isLessThan(1e-6);
    }

    @Test
    void threeDsBringsItsCameraItsLightAndItsOpacityMap() throws IOException {
        byte[] material = chunk(0xafff, chunk(0xa000, "Paint"), chunk(0xa210, chunk(0xa300, "QUARTERS.PNG")));
        Path file = Files.write(
                folder.resolve("wall.3ds"),
                chunk(
                        0x4d4d,
                        chunk(
                                0x3d3d,
                                material,
                                threeDsWall(),
                                chunk(0x4000, "Eye", chunk(0x4700, 1f, -5f, 2f, 1f, 0f, 2f, 0f, 35f)),
                                chunk(0x4000, "Bulb", chunk(0x4600, 1f, -4f, 3f)))));
        SceneData scene = (SceneData) Scenes.load(file);
        assertThat(((Viewpoint) scene.cameras().get("Eye")).eye().distance(1, 2, 5))
                .isLessThan(1e-5);
        assertThat(scene.lights().getFirst().position().distance(1, 3, 4)).isLessThan(1e-5);
        // The map is read in its red, which only the top left quarter has.
        render(file, "--eye", "1,1.5,5", "--target", "1,1.5,0").succeeded();
        BufferedImage picture = ImageIO.read(folder.resolve("out.png").toFile());
        assertThat(IntStream.of(picture.getRGB(23, 19), picture.getRGB(41, 19)).map(argb -> argb >>> 24))
                .containsExactly(255, 0);
    }

    @Test
    void anOldFbxIsRefusedWithItsVersion() {
        render(Samples.write(
                        folder.resolve("old.fbx"),
                        fbxOfWall(1, 2, 1, 1, "0,0,0,2,0,0,2,3,0,0,3,0").replace("7400", "6100")))
                .wasRefused("old.fbx", "this is FBX 6.1");
    }

    private Run render(Path file, Object... options) {
        return Run.of(Stream.concat(
                        Stream.of(
                                "render",
                                file,
                                "--size",
                                "64x64",
                                "--aov",
                                "base-color",
                                "-o",
                                folder.resolve("out.png")),
                        Stream.of(options))
                .toArray());
    }

    /** Checks that the wall is upright and has its size in metres, and returns its base colour from the front. */
    private BufferedImage renderWall(Path file, double unit) throws IOException {
        Path list = folder.resolve("objects.json");
        String centre = unit + "," + 1.5 * unit + ",";
        assertThat(render(file, "--objects", list, "--eye", centre + 5 * unit, "--target", centre + 0)
                        .succeeded()
                        .err())
                .doesNotContain("warning");
        Json wall = JsonReader.read(list).get("objects").elements().getFirst();
        assertThat(wall.get("min").allNumbers()).containsExactly(new double[3], within(1e-5 * unit));
        assertThat(wall.get("max").allNumbers())
                .containsExactly(new double[] {2 * unit, 3 * unit, 0}, within(1e-5 * unit));
        return ImageIO.read(folder.resolve("out.png").toFile());
    }

    private static void assertTextured(BufferedImage picture) {
        assertThat(IntStream.of(picture.getRGB(23, 19), picture.getRGB(41, 19), picture.getRGB(23, 45))
                        .map(argb -> argb & 0xffffff))
                .containsExactly(RED, GREEN, BLUE);
    }

    /** Returns a 3DS chunk. An integer in it takes two bytes, and a string ends with a zero. */
    private static byte[] chunk(int id, Object... contents) {
        ByteBuffer bytes = ByteBuffer.allocate(1024)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putShort((short) id)
                .putInt(0);
        for (Object content : contents) {
            switch (content) {
                case Integer number -> bytes.putShort(number.shortValue());
                case Float number -> bytes.putFloat(number);
                case String text -> bytes.put((text + "\0").getBytes(StandardCharsets.US_ASCII));
                default -> bytes.put((byte[]) content);
            }
        }
        return Arrays.copyOf(bytes.putInt(2, bytes.position()).array(), bytes.position());
    }

    /** Returns the 3DS object of the wall, whose material is named Paint. */
    private static byte[] threeDsWall() {
        byte[] mesh = chunk(
                0x4100,
                chunk(0x4110, 4, 0f, 0f, 0f, 2f, 0f, 0f, 2f, 0f, 3f, 0f, 0f, 3f),
                chunk(0x4140, 4, 0f, 0f, 1f, 0f, 1f, 1f, 0f, 1f),
                chunk(0x4120, 2, 0, 1, 2, 0, 0, 2, 3, 0, chunk(0x4130, "Paint", 2, 0, 1)));
        return chunk(0x4000, "Wall", mesh);
    }
}
