package dev.lanelight.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lanelight.Aov;
import dev.lanelight.Backend;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.image.ExrReader;
import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.json.JsonReader;
import dev.lanelight.internal.support.Names;
import dev.lanelight.internal.testing.Renderers;
import dev.lanelight.internal.testing.Samples;
import dev.lanelight.internal.testing.Stage;
import dev.lanelight.internal.testing.Tier;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Checks the commands for a shader's author: {@code shade}, {@code cost}, and the options of {@code eval}. */
class ShaderCommandsTest {
    @TempDir
    Path folder;

    private Path write(String name, String text) {
        return Samples.write(folder.resolve(name), text);
    }

    private static Json parse(Run run) {
        return JsonReader.readLine(Path.of("out"), run.succeeded().out(), 1);
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void aPixelShaderGetsPositionsDerivativesAndTime(Backend backend) {
        Renderers.shared(backend);
        Path shader = write("a.hlsl", """
                float Time;
                float2 Resolution;
                float4 main(float4 p : SV_Position, float2 uv : TEXCOORD0, out float Depth : SV_Depth) : SV_Target
                {
                    Depth = 0.75 + p.x;
                    clip(p.y - 1);
                    return float4(uv.x, ddy(uv.y * uv.y), Time, p.x / Resolution.x);
                }""");
        Run.of(
                        "shade",
                        shader,
                        "--backend",
                        Names.of(backend),
                        "--size",
                        "8x4",
                        "--frames",
                        "2-3",
                        "--fps",
                        4,
                        "--time",
                        1,
                        "-o",
                        folder.resolve("{frame}.exr"))
                .succeeded();
        float[] pixels =
                ExrReader.read(InputFiles.read(folder.resolve("0003.exr"))).rgba();
        // The quad's rows are at v = 5/8 and 7/8, whose squares differ by 3/8.
        assertThat(Arrays.copyOfRange(pixels, 4 * 17, 4 * 18))
                .containsExactly(new float[] {3 / 16f, 3 / 8f, 1.75f, 3 / 16f}, within(1e-5f));
        assertThat(Arrays.copyOf(pixels, 4)).containsOnly(0);
        Run.of(
                        "shade",
                        shader,
                        "--backend",
                        Names.of(backend),
                        "--size",
                        "8x4",
                        "--show",
                        "depth",
                        "-o",
                        folder.resolve("depth.exr"))
                .succeeded();
        assertThat(ExrReader.read(InputFiles.read(folder.resolve("depth.exr"))).rgba()[4 * 17])
                .isEqualTo(2.25f);
    }

    @Test
    void aPixelShaderCanBeInspectedAndSearchedForNans() {
        Path shader = write(
                "a.hlsl",
                "float4 PS(float4 p : SV_Position) : SV_Target\n{\n    float Root = sqrt(4.5 - p.x);\n    return Root / 4;\n}");
        Json report = parse(Run.of("inspect", shader, "--size", "8x8", "--pixel", "0,3", "--json"));
        assertThat(report.get("color").get("bytes").allNumbers()).containsOnly(128);
        assertThat(report.get("trace").elements())
                .extracting(line ->
                        line.get("variable").string() + line.get("value").plain())
                .containsExactly("PS(p)[0.5, 3.5, 0.5, 1.0]", "Root2.0", "PS()[0.5, 0.5, 0.5, 0.5]");
        Run run = Run.of("shade", shader, "--size", "8x8", "--check-nan", "-o", folder.resolve("a.png"));
        assertThat(run.exit()).isEqualTo(Main.CHECK_FAILED);
        assertThat(run.err()).contains("a.hlsl:3:", "a NaN", "at pixel 5,0");
    }

    @Test
    void macrosIncludesAndTheVersionReachFunctionsAndMaterials() throws IOException {
        write("lib/count.hlsl", "int Count(bool skip) { int n = 0; bool either = skip || ++n > 0; return n + BASE; }");
        Path function = write(
                "f.hlsl",
                "#include <count.hlsl>\nfloat3 Tint; Texture2D Map;\nfloat2 F(bool skip) { return float2(Count(skip) * Tint.y, Map[int2(0, 0)].r); }");
        BufferedImage red = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB);
        red.setRGB(0, 0, 0x330000);
        ImageIO.write(red, "png", folder.resolve("red.png").toFile());
        Path bindings = write("values.json", "{\"Map\": \"red.png\"}");
        for (int year : new int[] {2018, 2021}) {
            assertThat(Run.withInput(
                                    "1",
                                    "eval",
                                    function,
                                    "F",
                                    "-DBASE=10",
                                    "-I",
                                    folder.resolve("lib"),
                                    "--hlsl",
                                    year,
                                    "--set",
                                    "Tint=1,2,3",
                                    "--bind",
                                    bindings)
                            .succeeded()
                            .out()
                            .strip())
                    .startsWith(year == 2018 ? "22.0 0.2" : "20.0 0.2");
        }
        Path material = new Stage(folder, Backend.SIMD)
                .material("m.hlsl", "#include \"count.hlsl\"", "I.Roughness = Count(true);");
        Path ball = write("ball.json", "{\"version\": 1, \"objects\": [{\"shape\": \"sphere\"}]}");
        Run.of(
                        "render",
                        ball,
                        "--material",
                        material,
                        "-D",
                        "BASE=0",
                        "-I",
                        folder.resolve("lib"),
                        "--hlsl",
                        2021,
                        "--size",
                        "4x4",
                        "--aov",
                        "roughness",
                        "-o",
                        folder.resolve("r.png"))
                .succeeded();
        assertThat(ImageIO.read(folder.resolve("r.png").toFile()).getRGB(2, 2)).isEqualTo(0xff000000);
    }

    @Test
    @Tag(Tier.FULL)
    void costCountsWhatRunsAndFindsTheLargestChange() {
        String code = """
                float Step(float x) { return x * x + %s; }
                float F(float x)
                {
                    float Unused = x / 3;
                    [loop] for (int i = 0; i < 5; i++) x = Step(x) * 0;
                    return Step(x);
                }""";
        Json report = parse(Run.of(
                "cost",
                write("new.hlsl", code.formatted("0.25")),
                "F",
                "--against",
                write("old.hlsl", code.formatted("1")),
                "--backend",
                "reference",
                "--json"));
        assertThat(report.get("kinds").members())
                .extractingFromEntries(
                        kind -> kind.getKey() + " " + kind.getValue().spelling())
                .containsExactly("additions 6", "multiplications 11");
        assertThat(report.get("functions").elements())
                .extracting(row -> row.get("function").string() + " "
                        + row.get("operations").spelling())
                .containsExactly("Step 12", "F 5");
        assertThat(report.get("lines").elements().getLast().get("line").number())
                .isEqualTo(5);
        assertThat(report.get("against").get("largestChange").number()).isEqualTo(0.75);
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void theShadingCostGrowsByAMaterialsOperationsAndByEachLight(Backend backend) {
        Stage stage = new Stage(folder, backend);
        double[] costs = new double[4];
        for (int i = 0; i < costs.length; i++) {
            stage.material(
                    "m.hlsl",
                    "",
                    "float x = P.LocalPosition.x;" + "x = x * x;".repeat(i == 3 ? 101 : 1) + "I.Roughness = x;");
            costs[i] = Stage.red(
                    stage.render(
                            Stage.FROM_ABOVE
                                    + "'objects': [{'shape': 'plane', 'size': 9, 'material': {'hlsl': 'm.hlsl'}}, {'position': [0, 1, 0], 'lights': [{}], 'repeat': {'count': "
                                    + i % 3 + "}}]",
                            2,
                            Aov.SHADING_COST),
                    Aov.SHADING_COST,
                    0,
                    0);
        }
        assertThat(costs[3] - costs[0]).isEqualTo(100);
        assertThat(costs[2] - costs[1]).isEqualTo(costs[1] - costs[0]).isGreaterThan(50);
    }

    @Test
    void allTargetsAreWrittenAtOnce() {
        Path shader = write(
                "a.hlsl",
                "void PS(out float a : SV_Target0, out float b : SV_Target3, out float d : SV_Depth) { a = 1; b = 2; d = 0.5; }");
        Run.of("shade", shader, "--size", "2x2", "-o", folder.resolve("{target}.exr"))
                .succeeded();
        assertThat(Stream.of("0", "3", "depth")
                        .map(name -> ExrReader.read(InputFiles.read(folder.resolve(name + ".exr")))
                                .rgba()[0]))
                .containsExactly(1f, 2f, 0.5f);
    }

    @Test
    void expectedValuesAreComparedInUlps() {
        Path function = write("f.hlsl", "float F(float x) { return pow(x, 2); }");
        String rows = "-3 = 9\n1 = 1.0000002\nnan = nan\n2\n";
        Run strict = Run.withInput(rows, "eval", function, "F", "--ulps", 1);
        assertThat(strict.exit()).isEqualTo(Main.CHECK_FAILED);
        assertThat(strict.err().lines())
                .containsExactly(
                        "lanelight: standard input:2: result 1 is 1.0, and 1.0000002 was expected, which is 2 ulps away");
        assertThat(Run.withInput(rows, "eval", function, "F", "--ulps", 2)
                        .succeeded()
                        .out()
                        .lines())
                .containsExactly("9.0", "1.0", "NaN", "4.0");
    }

    @Test
    void eachArgumentHasItsOwnRange() {
        Path function = write(
                "f.hlsl",
                "float F(float3 n, float far, float x) { if (abs(dot(n, n) - 1) < 1e-5 && far >= 50 && x < 0) return sqrt(far); return 0; }");
        assertThat(parse(Run.of(
                                "cost",
                                function,
                                "F",
                                "--unit",
                                "n",
                                "--range",
                                "far=50,60",
                                "--range=-2,-1",
                                "--json"))
                        .get("kinds")
                        .get("divisions and roots")
                        .number())
                .isEqualTo(1);
    }

    @Test
    void aSixteenBitPngKeepsItsBits() throws IOException {
        BufferedImage image = new BufferedImage(1, 1, BufferedImage.TYPE_USHORT_GRAY);
        image.getRaster().setSample(0, 0, 0, 1001);
        ImageIO.write(image, "png", folder.resolve("deep.png").toFile());
        Path function = write(
                "f.hlsl",
                "Texture2D A; Texture2D<uint> B; float2 F() { return float2(A[int2(0, 0)].g, B[int2(0, 0)]); }");
        assertThat(Run.of(
                                "eval",
                                function,
                                "F",
                                "--set",
                                "A=" + folder.resolve("deep.png"),
                                "--set",
                                "B=" + folder.resolve("deep.png"))
                        .succeeded()
                        .out()
                        .strip())
                .isEqualTo(1001 / 65535f + " 1001.0");
    }
}
