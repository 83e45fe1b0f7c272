package dev.lanelight.internal.readers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lanelight.LanelightException;
import dev.lanelight.UpAxis;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.testing.Samples;
import dev.lanelight.io.LoadOptions;
import dev.lanelight.io.Scenes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ThreeMfReaderTest {

    @TempDir
    Path folder;

    private SceneData load(String resources, String... otherParts) throws IOException {
        Map<String, String> parts = new HashMap<>(Map.of(
                "3D/3dmodel.model",
                "<model unit='meter'><resources>" + resources
                        + "</resources><build><item objectid='9'/></build></model>"));
        for (int i = 0; i < otherParts.length; i += 2) {
            parts.put(otherParts[i], otherParts[i + 1]);
        }
        return (SceneData)
                Scenes.load(Samples.writeZip(folder.resolve("a.3mf"), parts), LoadOptions.DEFAULT.withUp(UpAxis.Y));
    }

    private static String object(String triangleKeys) {
        return "<object id='9'><mesh>"
                + "<vertices><vertex x='0' y='0' z='0'/><vertex x='4' y='0' z='0'/><vertex x='0' y='4' z='0'/></vertices><triangles><triangle v1='0' v2='1' v3='2' %s/></triangles>"
                        .formatted(triangleKeys)
                + "</mesh></object>";
    }

    /** The digits say: split all three sides, then paint the middle piece with filament 2, the next two not at all, and the first corner with 3. */
    @Test
    void paintingSplitsATriangleAtTheMiddlesOfItsSides() throws IOException {
        SceneData scene = load(
                object("s:mmu_segmentation='0C0083'"),
                "Metadata/Slic3r_PE.config",
                "; extruder_colour = \"\";\"#00FF00\";\"\"\n; filament_colour = #FF0000;#000000;#0000FF\n");
        Map<String, SceneObject> pieces =
                scene.objects().stream().collect(Collectors.toMap(object -> object.material().name, object -> object));
        assertThat(pieces.get("filament 1").mesh().triangleCount()).isEqualTo(2);
        assertThat(pieces.get("filament 2").material().baseColor()).containsExactly(0, 1, 0, 1);
        assertThat(pieces.get("filament 2").mesh().positions()[0]).containsExactlyInAnyOrder(2, 2, 0);
        assertThat(pieces.get("filament 3").mesh().positions()[0]).containsExactlyInAnyOrder(0, 2, 0);
    }

    @Test
    void aCompositeMixesInLinearLight() throws IOException {
        SceneData scene = load(
                "<basematerials id='1'><base displaycolor='#FF0000'/><base displaycolor='#0000FF'/></basematerials>"
                        + "<x:compositematerials id='2' matid='1' matindices='0 1'><x:composite values='1 3'/></x:compositematerials>"
                        + object("pid='2' p1='0'"));
        assertThat(scene.objects().getFirst().material().baseColor())
                .containsExactly(new double[] {0.25, 0, 0.75, 1}, within(0.005));
    }

    @Test
    void aBeamIsARodWithRoundEnds() throws IOException {
        SceneData scene = load(
                "<object id='9'><mesh><vertices><vertex x='0' y='0' z='0'/><vertex x='0' y='0' z='5'/></vertices>"
                        + "<b:beamlattice radius='0.5'><b:beams><b:beam v1='0' v2='1' cap2='butt'/></b:beams></b:beamlattice></mesh></object>");
        assertThat(scene.bounds().corner(0).distance(-0.5, -0.5, -0.5)).isLessThan(1e-6);
        assertThat(scene.bounds().corner(7).distance(0.5, 0.5, 5)).isLessThan(1e-6);
    }

    @Test
    void whatIsNotDrawnIsWarnedOf() throws IOException {
        assertThat(load(object("pid='4' p1='0'")).warnings())
                .singleElement()
                .asString()
                .contains("materials or colours that the file does not have");
        assertThat(load(object("").replace("id='9'", "id='9' s:slicestackid='1'"))
                        .warnings())
                .singleElement()
                .asString()
                .contains("slices are not drawn");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
    <object id='9'><components><component objectid='9'/></components></object> | contains itself
    <object id='8'/> | there is no object 9
    <object id='9'><mesh><triangles><triangle v1='0' v2='0' v3='0'/></triangles></mesh></object> | 'v1' is 0, but there are only 0
    <object id='9'><mesh> | the XML is damaged
    """)
    void aDamagedModelIsRefusedWithItsPlace(String resources, String cause) {
        assertThatThrownBy(() -> load(resources))
                .isInstanceOf(LanelightException.class)
                .hasMessageContainingAll("a.3mf", "3dmodel.model:1: ", cause);
    }
}
