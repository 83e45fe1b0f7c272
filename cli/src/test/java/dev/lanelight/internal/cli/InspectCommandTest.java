package dev.lanelight.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lanelight.Backend;
import dev.lanelight.internal.image.Picture;
import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.json.JsonReader;
import dev.lanelight.internal.testing.Samples;
import dev.lanelight.internal.testing.Stage;
import dev.lanelight.internal.testing.Tier;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InspectCommandTest {
    /** A matte grey floor, 2 m under a lamp of 8 cd, a second lamp that is out of reach, and a third behind a plate. */
    private static final String SCENE = """
            {"version": 1, "environment": "none", "cameras": [{"eye": [0, 1, 0], "height": 2}],
             "materials": {"matte": {"baseColor": 0.5, "specular": 0, "roughness": 0.6}},
             "objects": [{"name": "plate", "shape": "box", "size": [1, 0.1, 1], "position": [2, 2, 0]},
                         {"name": "<floor>", "shape": "plane", "size": 1.5, "material": "matte"}],
             "lights": [{"name": "lamp", "position": [0, 2, 0], "intensity": 8, "range": 1000},
                        {"position": [0, 2, 0], "range": 1},
                        {"position": [4, 4, 0], "range": 100, "shadows": true}]}
            """;

    @TempDir
    Path folder;

    private Path scene;

    @BeforeEach
    void writeTheScene() {
        scene = Samples.write(folder.resolve("scene.json"), SCENE);
    }

    private Run run(String command, Object... more) {
        return Run.of(Stream.concat(Stream.of(command, scene, "--size", "15x15"), Stream.of(more))
                .toArray());
    }

    private Json inspect(String pixel, Object... more) {
        String out = run(
                        "inspect",
                        Stream.concat(Stream.of("--json", "--pixel", pixel), Stream.of(more))
                                .toArray())
                .succeeded()
                .out();
        return JsonReader.read(Samples.write(folder.resolve("report.json"), out));
    }

    private Path material(String statements) {
        return new Stage(folder, Backend.SIMD).material("mine.hlsl", "", statements);
    }

    @ParameterizedTest
    @ValueSource(strings = {"deferred", "forward"})
    void eachLightIsExplainedAndTheyAddUpToLambertsLaw(String path) {
        Json report = inspect("7,7", "--path", path);
        assertThat(report.get("object").get("name").string()).isEqualTo("<floor>");
        assertThat(report.get("object").get("id").number()).isEqualTo(2);
        assertThat(report.get("material").string()).isEqualTo("matte");
        assertThat(report.get("materialOutputs").get("Roughness").number()).isEqualTo(0.6);
        List<Json> lights = report.get("lights").elements();
        double lambert = 0.5 / Math.PI * 8 / 4;
        assertThat(lights.get(0).get("diffuse").allNumbers()[0]).isCloseTo(lambert, withinPercentage(1));
        assertThat(lights.get(1).get("mask").number()).isZero();
        assertThat(lights.get(2).get("mask").number()).isCloseTo(1, within(0.01));
        assertThat(lights.get(2).get("shadow").number()).isZero();
        assertThat(report.get("color").get("linear").allNumbers()[0]).isCloseTo(lambert, withinPercentage(1));
    }

    @Test
    void theBytesAreThoseOfTheGBufferAndThePicture() {
        Json report = inspect("9,5");
        assertThat(report.get("gBuffer").get("B").allNumbers()).startsWith(0, 0, 153);
        assertThat(report.get("gBuffer").get("C").allNumbers()).startsWith(188, 188, 188);
        run("render", "--aa", "none", "-o", folder.resolve("out.png")).succeeded();
        assertThat(report.get("color").get("bytes").allNumbers()[1])
                .isEqualTo(Picture.read(folder.resolve("out.png")).argb()[5 * 15 + 9] >> 8 & 255);
    }

    @Test
    void theTraceFollowsALoopByLine() {
        Path mine = material("float Sum = 0;\nfor (int i = 1; i <= 3; i++)\n    Sum += i * i;\nI.Roughness = 1 / Sum;");
        assertThat(run("inspect", "--pixel", "7,7", "--material", mine, "--trace-file", "mine")
                        .succeeded()
                        .out())
                .containsSubsequence(
                        "mine.hlsl:4: Sum = 0\n",
                        "mine.hlsl:6: Sum = 1\n",
                        "mine.hlsl:6: Sum = 5\n",
                        "mine.hlsl:6: Sum = 14\n")
                .doesNotContain("BRDF.hlsl");
        assertThat(run("inspect", "--pixel", "7,7", "--trace").succeeded().out())
                .contains("BRDF.hlsl:");
    }

    @Test
    @Tag(Tier.FULL)
    void theBackgroundAndWhatIsOutsideSaySo() {
        assertThat(inspect("0,0").get("shows").string()).isEqualTo("the background");
        run("inspect", "--pixel", "15,0").wasRefused("15,0", "14,14");
        run("inspect", "--pixel", "3").wasRefused("X,Y");
    }

    @ParameterizedTest
    @CsvSource({"sqrt(-x), a NaN", "1 / (x - x), an infinity"})
    void theLineThatMadeAFaultIsNamed(String expression, String fault) {
        Path mine = material("float x = P.WorldPosition.x;\nfloat Bad = x > 0.3 ? " + expression
                + " : 0;\nI.Roughness = saturate(Bad);");
        Run run = run("render", "--material", mine, "--check-nan", "-o", folder.resolve("out.png"));
        assertThat(run.exit()).isEqualTo(Main.CHECK_FAILED);
        assertThat(run.err()).contains("mine.hlsl:5:", fault, "object 2");
        assertThat(folder.resolve("out.png")).exists();
    }

    @Test
    @Tag(Tier.FULL)
    void aNanThatIsThrownAwayIsNoFault() {
        Path mine = material("float x = P.WorldPosition.x;\nI.Roughness = x > 0 ? sqrt(x) : 1;");
        assertThat(run("render", "--material", mine, "--check-nan", "-o", folder.resolve("out.png"))
                        .succeeded()
                        .err())
                .isEmpty();
    }
}
