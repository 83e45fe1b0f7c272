package dev.lanelight.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lanelight.Backend;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.image.ExrReader;
import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.json.JsonReader;
import dev.lanelight.internal.support.Names;
import dev.lanelight.internal.testing.Renderers;
import dev.lanelight.internal.testing.Samples;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks {@code draw} against what Direct3D's rules give for a few triangles. */
class DrawCommandTest {
    private static final int SIDE = 8;
    private static final String COVER = "float2 Corner(uint v) { return float2(v == 1 ? 3 : -1, v == 2 ? -3 : 1); }\n";

    @TempDir
    Path folder;

    private Run run(String command, String code, Object... options) {
        return Run.of(Stream.concat(
                        Stream.of(command, Samples.write(folder.resolve("a.hlsl"), code), "--size", SIDE + "x" + SIDE),
                        Stream.of(options))
                .toArray());
    }

    private float[] draw(Backend backend, String code, Object... options) {
        Renderers.shared(backend);
        run(
                        "draw",
                        code,
                        Stream.concat(
                                        Stream.of("--backend", Names.of(backend), "-o", folder.resolve("{target}.exr")),
                                        Stream.of(options))
                                .toArray())
                .succeeded();
        return target("0");
    }

    private float[] target(String name) {
        return ExrReader.read(InputFiles.read(folder.resolve(name + ".exr"))).rgba();
    }

    private static float[] at(float[] rgba, int x, int y) {
        return Arrays.copyOfRange(rgba, 4 * (y * SIDE + x), 4 * (y * SIDE + x + 1));
    }

    /** The square's edges and its diagonal all run through pixel centres. */
    @ParameterizedTest
    @EnumSource(Backend.class)
    void theTopLeftRuleCoversEachPixelOnce(Backend backend) {
        Path square = Samples.write(
                folder.resolve("square.obj"), "v 1.5 1.5 0\nv 5.5 1.5 0\nv 5.5 5.5 0\nv 1.5 5.5 0\nf 1 2 3 4\n");
        float[] counts = draw(
                backend,
                "float4 VS(float4 p : POSITION) : SV_Position { return float4(p.x / 4 - 1, 1 - p.y / 4, 0.5, p.w); }\nfloat4 PS() : SV_Target { return 1; }",
                "--mesh",
                square,
                "--blend",
                "add",
                "--depth",
                "off");
        for (int i = 0; i < SIDE * SIDE; i++) {
            assertThat(counts[4 * i])
                    .as("pixel " + i)
                    .isEqualTo(i % SIDE >= 1 && i % SIDE < 5 && i / SIDE >= 1 && i / SIDE < 5 ? 1 : 0);
        }
    }

    /** With {@code nearZ} below 0 the triangle is clipped, which must change no value that is left. */
    @ParameterizedTest
    @CsvSource({"SIMD, 0.5", "REFERENCE, -0.5", "SIMD, -0.5", "GL, -0.5"})
    void interpolationFollowsItsModifier(Backend backend, double nearZ) {
        float[] rgba = draw(backend, COVER + """
    struct V { float4 p : SV_Position; float a : A; noperspective float b : B; nointerpolation float c : C; uint d : D; };
    V VS(uint v : SV_VertexID) { V o; o.p = float4(Corner(v), v == 2 ? %s : 0.5, 1) * (v == 1 ? 4 : 1); o.a = o.b = v == 1; o.c = v + 3; o.d = 0x7f800001; return o; }
    float4 PS(V i) : SV_Target { return float4(i.a, i.b, i.c + (i.d == 0x7f800001), ddx(i.b)); }""".formatted(nearZ), "--vertices", 3);
        float share = 5.5f / 16;
        assertThat(at(rgba, 5, 2))
                .containsExactly(new float[] {share / 4 / (share / 4 + 1 - share), share, 4, 1 / 16f}, within(1e-4f));
        assertThat(at(target("depth"), 5, 2)[0]).isCloseTo((float) (0.5 + (nearZ - 0.5) * 2.5 / 16), within(1e-4f));
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void instancesAreTestedAndBlendedInOrder(Backend backend) {
        Path data = Samples.write(
                folder.resolve("data.json"),
                "{\"TINT\": [[1, 0, 0, 0.5], [0, 1, 0, 0.5], [0, 0, 1, 0.5]], \"Z\": [0.5, 0.75, 0.25]}");
        String code = COVER + """
    void VS(uint v : SV_VertexID, uint i : SV_InstanceID, inout float4 t : TINT, float z : Z, out float4 p : SV_Position, out uint n : N) { p = float4(Corner(v), z, 1); n = i; }
    void PS(float4 t : TINT, uint n : N, float4 p : SV_Position, out float4 a : SV_Target0, out float4 b : SV_Target2) { a = t; b = float4(n, p.z, 0, 1); if (n == 2) clip(p.x - 4); }""";
        float[] rgba = draw(backend, code, "--vertices", 3, "--instance-data", data, "--blend", "alpha");
        assertThat(at(rgba, 6, 0)).containsExactly(0.25f, 0, 0.5f, 0.75f);
        assertThat(at(rgba, 1, 0)).containsExactly(0.5f, 0, 0, 0.5f);
        assertThat(at(target("2"), 6, 0)).containsExactly(2, 0.25f, 0, 1);
        assertThat(at(draw(backend, code, "--vertices", 3, "--instance-data", data, "--depth", "greater"), 6, 0))
                .containsExactly(0, 1, 0, 0.5f);
        assertThat(at(
                        draw(
                                backend,
                                code,
                                "--vertices",
                                3,
                                "--instance-data",
                                data,
                                "--depth-write",
                                "off",
                                "--blend",
                                "one,one,max",
                                "--clear",
                                "2,0,0,0"),
                        6,
                        0))
                .containsExactly(2, 1, 1, 0.5f);
    }

    @ParameterizedTest
    @CsvSource({"none, cw, 2", "none, ccw, 1", "back, cw, 2", "back, ccw, 0", "front, cw, 0"})
    void clockwiseIsTheFront(String cull, String front, float expected) {
        assertThat(draw(
                        Backend.SIMD,
                        COVER
                                + "float4 VS(uint v : SV_VertexID) : SV_Position { return float4(Corner(v), 0, 1); }\nfloat PS(bool f : SV_IsFrontFace) : SV_Target { return 1 + f; }",
                        "--vertices",
                        3,
                        "--cull",
                        cull,
                        "--front",
                        front)[0])
                .isEqualTo(expected);
    }

    /** With a field of view of 90°, a plane at a distance of 2 shows from -2 to 2. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "mul(p, WorldViewProj)",
                "mul(g_mMVP, p)",
                "mul(mul(mul(p, World), ViewMatrix), Projection)",
                "mul(mul(Projection, ViewMatrix), p)"
            })
    void theCameraFillsMatricesOfTheUsualNames(String product) {
        Path wall = Samples.write(folder.resolve("wall.obj"), "v -9 -9 0\nv 9 -9 0\nv 0 9 0\nf 1 2 3\n");
        float[] rgba = draw(
                Backend.SIMD,
                """
    float4x4 WorldViewProj, g_mMVP, World, ViewMatrix, Projection;
    float4 VS(float4 p : POSITION, inout float3 n : NORMAL, out float2 w : W) : SV_Position { w = p.xy; return %s; }
    float4 PS(float2 w : W, float3 n : NORMAL, float4 p : SV_Position) : SV_Target { return float4(w, n.z, p.w); }""".formatted(product),
                "--mesh",
                wall,
                "--eye",
                "1,0,2",
                "--target",
                "1,0,0",
                "--fov",
                90,
                "--near",
                1,
                "--far",
                5);
        assertThat(at(rgba, 6, 1)).containsExactly(new float[] {2.25f, 1.25f, 1, 2}, within(1e-4f));
        assertThat(at(target("depth"), 6, 1)[0]).isCloseTo(5 / 4f * (1 - 1 / 2f), within(1e-5f));
    }

    @Test
    void aDrawCanBeInspectedAndSearchedForNans() {
        String code = COVER
                + "float4 VS(uint v : SV_VertexID) : SV_Position { return float4(Corner(v), 0, 1); }\nfloat PS(float4 p : SV_Position) : SV_Target\n{\nfloat Root = sqrt(4.5 - p.x);\nreturn Root;\n}";
        Json report = JsonReader.readLine(
                Path.of("out"),
                run("inspect", code, "--vertices", 3, "--pixel", "0,3", "--json")
                        .succeeded()
                        .out(),
                1);
        assertThat(report.get("targets").get("0").allNumbers()).containsExactly(2, 2, 2, 1);
        assertThat(report.get("trace").elements())
                .extracting(line ->
                        line.get("variable").string() + line.get("value").plain())
                .containsSubsequence("Corner(v)1.0", "Corner()[3.0, 1.0]", "Root2.0", "PS()2.0");
        Run run = run("draw", code, "--vertices", 3, "--check-nan", "-o", folder.resolve("a.png"));
        assertThat(run.exit()).isEqualTo(Main.CHECK_FAILED);
        assertThat(run.err()).contains("a.hlsl:5:", "a NaN", "at pixel 5,0");
    }

    @Test
    void shadersThatDoNotFitTogetherAreRefused() {
        Run run = run(
                "draw",
                "float4 VS() : SV_Position { return 1; }\nfloat4 PS(float2 t : TEXCOORD1) : SV_Target { return t.x; }",
                "--vertices",
                3,
                "-o",
                folder.resolve("a.png"));
        assertThat(run.exit()).isEqualTo(Main.BAD_INPUT);
        assertThat(run.err()).contains("'PS' reads TEXCOORD1.x, which 'VS' does not write");
    }
}
