package dev.lanelight.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lanelight.internal.image.Picture;
import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.json.JsonReader;
import dev.lanelight.internal.testing.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Checks {@code dispatch}, and {@code inspect} and {@code cost} on a compute shader. */
class DispatchCommandTest {
    private static final String SCALE = """
    RWStructuredBuffer<float> Values;
    float Factor;
    [numthreads(4, 1, 1)] void Scale(uint i : SV_DispatchThreadID)
    {
        if (i > 0) Values[i] *= Factor;
    }""";

    @TempDir
    Path folder;

    private Path write(String name, String text) {
        return Samples.write(folder.resolve(name), text);
    }

    private String out(String name, String file) {
        return "--out=" + name + "=" + folder.resolve(file);
    }

    @Test
    void resourcesAreWrittenAsWordsJsonAndImages() throws IOException {
        Path shader = write("a.hlsl", """
    struct Item { float2 At; uint Id; bool Odd; };
    AppendStructuredBuffer<Item> Items; RWTexture2D<float4> Image;
    [numthreads(2, 1, 1)] void main(uint i : SV_DispatchThreadID) { Item item = {0.5, i, ~i, i == 1}; Items.Append(item); Image[uint2(i, 0)] = float4(i, 0.2, 0, 1); }""");
        Run.of(
                        "dispatch",
                        shader,
                        "--groups",
                        1,
                        "--set",
                        "Items=2",
                        "--set",
                        "Image={\"width\": 2}",
                        out("Items", "a.json"),
                        out("Items", "a.bin"),
                        out("Items.counter", "n.json"),
                        out("Image", "a.png"))
                .succeeded();
        assertThat(folder.resolve("a.json"))
                .hasContent(
                        "[{\"At\":[0.5,0.0],\"Id\":4294967295,\"Odd\":false},{\"At\":[0.5,1.0],\"Id\":4294967294,\"Odd\":true}]");
        assertThat(HexFormat.of().formatHex(Files.readAllBytes(folder.resolve("a.bin"))))
                .endsWith("0000003f0000803ffeffffff01000000");
        assertThat(folder.resolve("n.json")).hasContent("2");
        assertThat(Picture.read(folder.resolve("a.png")).argb()).containsExactly(0xff003300, 0xffff3300);
    }

    @Test
    void listedDispatchesShareResources() {
        write("shaders/scale.hlsl", SCALE);
        Run.of("dispatch", write("list.json", """
    {"file": "shaders/scale.hlsl", "bind": {"Values": [1, 2, 3, 4], "Factor": 2}, "out": {"Values": "values.json"},
     "dispatches": [{"groups": 1}, {"groups": [1, 1, 1], "bind": {"Factor": 5}}]}""")).succeeded();
        assertThat(folder.resolve("values.json")).hasContent("[1.0,20.0,30.0,40.0]");
    }

    @Test
    void aRaceFailsTheCheckWithBothLines() {
        Run run = Run.of(
                "dispatch",
                write(
                        "a.hlsl",
                        "RWBuffer<int> B;\n[numthreads(2, 1, 1)] void main(uint i : SV_GroupIndex) {\nint v = B[1 - i];\nB[i] = v + 1; }"),
                "--groups",
                1,
                "--set",
                "B=2",
                "--check-races");
        assertThat(run.exit()).isEqualTo(Main.CHECK_FAILED);
        assertThat(run.err()).contains("a.hlsl:4:", "data race", "a.hlsl:3:");
    }

    @Test
    void aThreadIsTracedWithItsArgumentsAndBranches() {
        Run run = Run.of(
                        "inspect",
                        write("a.hlsl", SCALE),
                        "--groups",
                        2,
                        "--thread",
                        5,
                        "--set",
                        "Values=0,1,2,3,4,5,6,7",
                        "--set",
                        "Factor=3")
                .succeeded();
        assertThat(run.out()).containsSubsequence("a.hlsl:3: Scale(i) = 5", "a.hlsl:5: if = true", "= 15");
    }

    @Test
    void aDispatchHasACost() {
        Json facts = JsonReader.readLine(
                Path.of("out"),
                Run.of(
                                "cost",
                                write("a.hlsl", SCALE),
                                "--groups",
                                1,
                                "--set",
                                "Values=4",
                                "--set",
                                "Factor=3",
                                "--json")
                        .succeeded()
                        .out(),
                1);
        assertThat(Stream.of("multiplications", "buffer writes")
                        .map(kind -> facts.get("kinds").get(kind).number()))
                .containsOnly(0.75);
        assertThat(facts.get("threads").number()).isEqualTo(4);
        assertThat(facts.get("nanoseconds").number()).isPositive();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
    --groups 1                                                       | reads 'Values', 'Factor', but nothing is bound to them
    --set Values=4 --set Factor=1                                    | give the number of groups
    --groups 70000 --set Values=4 --set Factor=1                     | 0 to 65535 groups
    --groups 1 --set Values=-4 --set Factor=1                        | Values: expected a whole number
    --groups 1 --set Values={"sise":4} --set Factor=1                | size
    --groups 1 --set Values=4 --set Factor=1 --set Facter=1          | Facter: the shader has no such uniform
    --groups 1 --set Values=4 --set Factor=1 --wave-size 3           | a wave has 4, 8
    --groups 1 --set Values=4 --set Factor=1 --out Value=a.bin       | no writable resource 'Value'
    --groups 1 --set Values=4 --set Factor=1 --out Values=a.png      | must end in .bin or .json
    --groups 1 --set Values={"resource":"Other"} --set Factor=1      | no shared resource 'Other'
    """)
    void mistakesAreNamed(String options, String message) {
        Run run = Run.of(Stream.concat(Stream.of("dispatch", write("a.hlsl", SCALE)), Stream.of(options.split(" ", -1)))
                .toArray());
        assertThat(run.exit()).isEqualTo(Main.BAD_INPUT);
        assertThat(run.err()).contains(message);
    }
}
