package dev.lanelight.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lanelight.internal.testing.Samples;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EvalCommandTest {
    @TempDir
    Path folder;

    private Run eval(String text, String input, String... options) {
        Path file = Samples.write(folder.resolve("f.hlsl"), text);
        return Run.withInput(
                input,
                Stream.concat(Stream.of("eval", file, "F"), Stream.of(options)).toArray());
    }

    @Test
    void printsTheResultThenTheOutputs() {
        assertThat(eval(
                                "float2 F(float x, inout uint n, out bool big) { n -= 2; big = x > 1; clip(x); return float2(x, x / 0); }",
                                "1.5 1\r\n\n0 7\n-1 0")
                        .succeeded()
                        .out()
                        .lines())
                .containsExactly("1.5 Infinity 4294967295 1", "0.0 NaN 5 0", "discard");
    }

    @Test
    void hexIsExactAndNanIsCanonical() {
        assertThat(eval("float F(float x) { return -x; }", "3F800001\nffc12345\n", "--hex")
                        .succeeded()
                        .out()
                        .lines())
                .containsExactly("bf800001", "7fc00000");
    }

    @Test
    void theRowPicksTheOverload() {
        assertThat(eval("int F(int a, int b = 10) { return a + b; } int F(int3 v) { return v.z; }", "1\n1 2\n7 8 9\n")
                        .succeeded()
                        .out()
                        .lines())
                .containsExactly("11", "3", "9");
    }

    @Test
    void includesComeFromBesideTheFileOrTheLibrary() {
        Samples.write(folder.resolve("parts/mine.hlsl"), "#include \"Lanelight.hlsl\"\n#define TWO 2");
        assertThat(eval("#include \"parts/mine.hlsl\"\nfloat F() { return Pow5(TWO); }", "")
                        .succeeded()
                        .out()
                        .strip())
                .isEqualTo("32.0");
    }

    @Test
    void faultsNameTheirPlace() {
        eval("float F(float x) { return x; }", "1\n1,5\n").wasRefused("standard input:2:", "'1,5'");
        eval("float F(float x) { return x; }", "1 2\n").wasRefused("takes 1 values, not 2");
        eval("float G(float x) { return x; }", "1\n").wasRefused("no function 'F'");
        eval("float F(float x) { return x; }\nfloat Unused() { return y; }", "1\n")
                .wasRefused("f.hlsl:2:25: 'y' is not declared");
        eval("Texture2D T; float F(float x) { return T.Load(0).x; }", "1\n").wasRefused("'T'", "nothing is bound");
    }
}
