package dev.lanelight.internal.shaders;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lanelight.Backend;
import dev.lanelight.internal.testing.Renderers;
import dev.lanelight.io.HlslCompiler;
import dev.lanelight.io.HlslFunction;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Checks the rounding of half against the JDK's own conversion to binary16. */
class HalfPrecisionTest {
    private static float half(double value) {
        return Float.float16ToFloat(Float.floatToFloat16((float) value));
    }

    private static HlslFunction compile(String code, Backend backend, int bits) {
        if (backend == Backend.GL) {
            Renderers.shared(backend);
        }
        return HlslCompiler.of(code).halfBits(bits).backend(backend).compile("F");
    }

    @ParameterizedTest
    @MethodSource("dev.lanelight.internal.testing.Tier#backends")
    void everyOperationRounds(Backend backend) {
        Random random = new Random(1);
        double[][] rows = Stream.generate(() -> random.doubles(3)
                        .map(x -> (float) Math.scalb(x - 0.5, random.nextInt(-22, 9)))
                        .toArray())
                .limit(4000)
                .toArray(double[][]::new);
        try (HlslFunction function = compile(
                "half2 F(half a, half b, min16float c) { return half2(a * b + c - 0.1, dot(half2(a, b), half2(b, c))); }",
                backend,
                16)) {
            double[][] results = function.callAll(rows);
            for (int i = 0; i < rows.length; i++) {
                float a = half(rows[i][0]);
                float b = half(rows[i][1]);
                float c = half(rows[i][2]);
                assertThat(results[i])
                        .containsExactly(
                                new double[] {half(half(half(a * b) + c) - half(0.1)), half(half(a * b) + half(b * c))},
                                within(0.0));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("dev.lanelight.internal.testing.Tier#backends")
    void everyTieGoesToEvenAndLargeValuesOverflow(Backend backend) {
        double[][] rows = IntStream.range(0, 0x7c00)
                .mapToDouble(code -> code == 0x7bff
                        ? 65520
                        : (Float.float16ToFloat((short) code) + Float.float16ToFloat((short) (code + 1))) / 2.0)
                .mapToObj(tie -> new double[] {tie, -Math.nextDown((float) tie)})
                .toArray(double[][]::new);
        try (HlslFunction function = compile("float2 F(float2 x) { return (half2)x; }", backend, 16)) {
            double[][] results = function.callAll(rows);
            for (int i = 0; i < rows.length; i++) {
                assertThat(results[i]).containsExactly(new double[] {half(rows[i][0]), half(rows[i][1])}, within(0.0));
            }
        }
    }

    @Test
    void uniformsTexelsAndIntrinsicsRoundOnlyWhenAsked() {
        HlslCompiler compiler = HlslCompiler.of(
                        "half u; Texture2D<half> t; float4 F(int n) { return float4(u, t[int2(0, 0)], sqrt((half)2), (half)n); }")
                .bind("u", 0.1)
                .bind("t", Map.of("width", 1, "texels", List.of(0.3)));
        try (HlslFunction wide = compiler.compile("F");
                HlslFunction narrow = compiler.halfBits(16).compile("F")) {
            assertThat(wide.call(2049)).containsExactly(0.1f, 0.3f, (float) Math.sqrt(2), 2049);
            assertThat(narrow.call(2049)).containsExactly(half(0.1), half(0.3), half(Math.sqrt(2)), 2048);
        }
    }
}
