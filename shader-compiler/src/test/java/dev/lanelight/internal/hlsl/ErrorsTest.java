package dev.lanelight.internal.hlsl;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lanelight.internal.ir.ShaderException;
import dev.lanelight.internal.ir.Source;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ErrorsTest {
    private static void check(String text) {
        ShaderFile.parse(
                        new Source("a.hlsl", text),
                        Map.of(),
                        (path, from) -> path.equals("self")
                                ? from
                                : path.equals("b.hlsl") ? new Source(path, "\n\nfloat x = ;") : null)
                .check();
    }

    @Test
    void showsTheFileTheLineAndACaret() {
        assertThatThrownBy(() -> check("float F(float x)\r\n{\r\n\treturn x + missing;\r\n}"))
                .hasMessage("a.hlsl:3:13: 'missing' is not declared\n\treturn x + missing;\n\t           ^");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            float F() { return 1 }                                    | 1:22: expected ';', found '}'
            float F() { return 1;                                     | 1:11: this brace is never closed
            /* open                                                   | 1:1: this comment is never closed
            flaot F() { return 1; }                                   | 1:1: unknown or unsupported type 'flaot'
            float F(float2 v) { return v.z; }                         | 1:30: float2 has no member 'z'
            float3 F(float2 v) { return v; }                          | cannot convert float2 to float3
            float3 F() { return float3(1, 2); }                       | float3 needs 3 values, not 2
            void F(float2 v) { v.xx = 1; }                            | repeats a component
            void F() { const float x = 1; x = 2; }                    | cannot assign
            float u; void F() { u = 2; }                              | cannot assign
            float F(float x) { if (x > 0) return 1; }                 | not every path
            float F(float x) { return F(x); }                         | no recursion
            float F(float x) { return G(x); }                         | unknown function 'G'
            float F(float x) { return lerp(x, x); }                   | no 'lerp' takes (float, float)
            float F(float x) { return x & 1; }                        | '&' needs integers
            float F(float2 v) { if (v > 0) return 1; return 0; }      | use any() or all()
            float F() { float a[2] = { 1, 2 }; return a[2]; }         | index 2 is outside float[2]
            void F(int n) { float a[n]; }                             | must be a constant
            void F() { float a[999999]; }                             | too large
            void F() { break; }                                       | 'break' outside a loop
            void F(int n) { switch (n) { case 1: case 1: break; } }   | appears twice
            void F() { int a; int a; }                                | already declared
            float F() { return 1.2.3; }                               | expected ';'
            `#include "nowhere.hlsl"`                                 | cannot find the include file "nowhere.hlsl"
            `#include "b.hlsl"`                                       | b.hlsl:3:11: expected an expression
            `#include "self"`                                         | does a file include itself?
            float F() { return G(); } float G() { return 1; }      | 'G' is declared only after this use
        float F() { return K; } static const float K = 1;      | 'K' is declared only after this use
        struct S { float x; float G() { return x; } }; float F() { return S::G(); } | needs an object of S
        struct S { float x; }; void F(S s) { s + s; }          | there is no operator+ for S and S
        template<int N> struct S { S<N + 1> s; }; S<0> x;      | templates nest more than
        `#if 1`                                                   | has no #endif
            `#error too old`                                          | #error too old
            """)
    void namesTheCause(String text, String phrase) {
        assertThatThrownBy(() -> check(text))
                .isInstanceOf(ShaderException.class)
                .hasMessageContaining(phrase);
    }

    @Test
    void anErrorInAMacroPointsAtItsUse() {
        assertThatThrownBy(() -> check("#define BAD(x) (x + nothing)\n\nfloat F() { return BAD(1); }"))
                .hasMessageStartingWith("a.hlsl:3:20: 'nothing'");
    }

    @Test
    void sourceThatExplodesIsRefused() {
        String macros = IntStream.range(1, 40)
                .mapToObj(i -> "#define M%d M%d M%<d\n".formatted(i, i - 1))
                .collect(Collectors.joining());
        assertThatThrownBy(() -> check(macros + "M39"))
                .isInstanceOf(ShaderException.class)
                .hasMessageContaining("expands to more than");
        String calls = IntStream.range(1, 40)
                .mapToObj(i -> "float F%d(float x) { return F%d(x) + F%<d(x); }\n".formatted(i, i - 1))
                .collect(Collectors.joining());
        assertThatThrownBy(() -> check("float F0(float x) { return x; }\n" + calls))
                .isInstanceOf(ShaderException.class)
                .hasMessageContaining("too large");
        assertThatThrownBy(() -> check("float x = " + "(".repeat(100_000)))
                .isInstanceOf(ShaderException.class)
                .hasMessageContaining("nests more than");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        RWBuffer<float> B; float F() { return B[0]; }                             | 1:39: 'B' cannot be used, because writable resources
        groupshared float T; float F() { return T; }                              | 1:41: 'T' cannot be used, because groupshared variables
        double G(double x) { return x; } float F() { return G(1); }               | 'G' cannot be used, because double
        float F(float x) { return WaveActiveSum(x); }                             | wave intrinsics outside compute shaders, such as WaveActiveSum, are not supported
        """)
    void whatCannotRunIsAnErrorOnlyWhereItIsUsed(String text, String phrase) {
        check(text);
        assertThatThrownBy(() -> ShaderFile.parse(new Source("a.hlsl", text)).compile("F"))
                .hasMessageContaining(phrase);
    }

    @Test
    void hlsl2021RefusesVectorLogic() {
        assertThatThrownBy(() -> check("#define __HLSL_VERSION 2021\nfloat2 F(float2 v) { return v > 0 ? v : 0; }"))
                .hasMessageContaining("use select()");
    }

    @Test
    void anErrorAboutSizePointsAtTheUsersCall() {
        assertThatThrownBy(() -> check("float4 F(float4 x) {\n" + "x = atan2(x, x);".repeat(2000) + " return x; }"))
                .hasMessageStartingWith("a.hlsl:2:")
                .hasMessageContaining("too large");
    }
}
