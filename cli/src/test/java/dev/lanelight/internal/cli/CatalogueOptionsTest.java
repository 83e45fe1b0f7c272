package dev.lanelight.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lanelight.PixelBox;
import dev.lanelight.internal.engine.PixelBoxes;
import dev.lanelight.internal.image.Picture;
import dev.lanelight.internal.testing.Samples;
import dev.lanelight.internal.testing.Solids;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests the options for framing, views, units and colours. */
class CatalogueOptionsTest {
    private static final String VARIANTS = """
{"asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}], "nodes": [{"mesh": 0}],
"extensions": {"KHR_materials_variants": {"variants": [{"name": "night"}]}},
"materials": [{"name": "body"}, {"name": "dark", "pbrMetallicRoughness": {"baseColorFactor": [0, 0, 1, 1]}}],
"meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "material": 0, "extensions": {"KHR_materials_variants": {"mappings": [{"material": 1, "variants": [0]}]}}}]}],
"accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"}], "bufferViews": [{"buffer": 0, "byteLength": 36}],
"buffers": [{"byteLength": 36, "uri": "data:application/octet-stream;base64,AAAAAAAAAAAAAAAAAACAPwAAAAAAAAAAAAAAAAAAgD8AAAAA"}]}""";

    @TempDir
    Path folder;

    private Run render(String output, Object... options) {
        return render(
                Samples.write(folder.resolve("a.stl"), Solids.stl(Solids.box(0, 0, 0, 40, 20, 10))), output, options);
    }

    private Run render(Path model, String output, Object... options) {
        return Run.of(Stream.concat(
                        Stream.of(
                                "render",
                                model,
                                "--size",
                                "100x100",
                                "--aa",
                                "none",
                                "--background",
                                "transparent",
                                "-o",
                                folder.resolve(output)),
                        Stream.of(options))
                .toArray());
    }

    /** Returns the width and the height of what is not transparent. */
    private List<Integer> extent(String name) {
        Picture picture = Picture.read(folder.resolve(name));
        PixelBox box = PixelBoxes.find(
                        IntStream.of(picture.argb())
                                .map(pixel -> pixel >>> 24 == 0 ? 0 : 0xff9e3779)
                                .toArray(),
                        picture.width())
                .get(1);
        return List.of(box.width(), box.height());
    }

    @Test
    void viewsShareOneScaleInsideTheMargin() {
        render("{view}.png", "--view", "front,right,top", "--margin", 0.1, "--orthographic")
                .succeeded();
        assertThat(extent("front.png")).containsExactly(80, 40);
        assertThat(extent("right.png")).containsExactly(20, 40);
        assertThat(extent("top.png")).containsExactly(80, 20);
    }

    @Test
    void aSheetHoldsEachViewWithItsName() {
        render("sheet.png", "--view", "front,top", "--size", "200x100", "--look", "technical")
                .succeeded();
        render("{view}.png", "--view", "front,top", "--look", "technical", "--caption", "top")
                .succeeded();
        int[] sheet = Picture.read(folder.resolve("sheet.png")).argb();
        assertThat(IntStream.range(0, 100 * 100)
                        .map(i -> sheet[i / 100 * 200 + 100 + i % 100])
                        .toArray())
                .isEqualTo(Picture.read(folder.resolve("top.png")).argb());
    }

    @Test
    void unitsScaleAModelToMetres() {
        render("a.png", "--units", "in", "--view", "front", "--orthographic", 2.54)
                .succeeded();
        assertThat(extent("a.png")).containsExactly(40, 20);
    }

    @ParameterizedTest
    @CsvSource({"mm, 5 mm", "in, 5 in", "m, 5 m"})
    void theGridsSpacingIsStatedInTheFilesUnit(String unit, String stated) {
        render("grid.png", "--units", unit, "--grid", "--eye", "0,1e4,1", "--target", "0,2e4,0")
                .succeeded();
        render("text.png", "--units", unit, "--caption", "grid " + stated, "--eye", "0,1e4,1", "--target", "0,2e4,0")
                .succeeded();
        assertThat(folder.resolve("grid.png")).hasSameBinaryContentAs(folder.resolve("text.png"));
        assertThat(extent("grid.png").getFirst()).isGreaterThan(50);
    }

    private int baseColor(Path model, Object... options) {
        render(
                        model,
                        "a.png",
                        Stream.concat(Stream.of("--aov", "base-color", "--view", "front"), Stream.of(options))
                                .toArray())
                .succeeded();
        return Picture.read(folder.resolve("a.png")).argb()[80 * 100 + 20] & 0xffffff;
    }

    @Test
    void aMaterialIsRecolouredOrChosenByAVariant() {
        Path model = Samples.write(folder.resolve("a.gltf"), VARIANTS);
        assertThat(baseColor(model, "--recolor", "body=#c02020")).isEqualTo(0xc02020);
        render(model, "a.png", "--recolor", "bdy=red").wasRefused("did you mean 'body'");
        Function<String, Path> scene = keys -> Samples.write(
                folder.resolve("s.json"),
                "{\"version\": 1, \"objects\": [{\"model\": \"a.gltf\", " + keys.replace('\'', '"') + "}]}");
        assertThat(baseColor(scene.apply("'variant': 'night'"))).isEqualTo(0x0000ff);
        assertThat(baseColor(scene.apply("'recolor': {'body': '#0f0'}"))).isEqualTo(0x00ff00);
        render(scene.apply("'variant': 'nigth'"), "a.png").wasRefused("s.json:1", "did you mean 'night'");
        render(scene.apply("'material': {'color': 1}"), "a.png").wasRefused("did you mean 'baseColor'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"white", "#fff"})
    void aBackgroundMayBeWrittenAsInCss(String white) {
        render("a.png", "--background", white).succeeded();
        assertThat(Picture.read(folder.resolve("a.png")).argb()[0]).isEqualTo(-1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
--margin=10 | from 0 to 0.45
--view=frnt | did you mean 'front'
--view=top --azimuth=3 | only --elevation
--view=top,iso --turntable | cannot go with
--view=top,iso --region=0,0,5,5 | put {view}
--section=w | --section: expected an axis
--section=0,0,0 | --section: expected an axis
--recolor=a=b | --recolor a: expected
--background=wite | --background: expected
""")
    void wrongOptionsAreRefused(String options, String phrase) {
        render("a.png", (Object[]) options.split(" ", -1)).wasRefused(phrase);
    }

    @Test
    void aFileWithNoCommandSuggestsRender() {
        Run.of("m.stl").wasRefused("put 'render' before");
    }
}
