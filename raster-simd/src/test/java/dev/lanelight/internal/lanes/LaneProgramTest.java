package dev.lanelight.internal.lanes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lanelight.Backend;
import dev.lanelight.internal.backend.Devices;
import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.device.Device;
import dev.lanelight.internal.hlsl.ShaderFile;
import dev.lanelight.internal.ir.Program;
import dev.lanelight.internal.ir.ShaderException;
import dev.lanelight.internal.ir.Source;
import dev.lanelight.internal.simd.SimdProvider;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs divergent control flow on every tier and vector width, and checks it against the same arithmetic in Java. */
class LaneProgramTest {
    private static final String COLLATZ = """
            int F(int n)
            {
                int count = 0;
                while (n != 1)
                {
                    if (count == 100) return -1;
                    if (n % 2 == 0) n /= 2; else n = 3 * n + 1;
                    count++;
                }
                return count;
            }
            """;

    private static int collatz(int start) {
        int count = 0;
        for (int n = start; n != 1; n = n % 2 == 0 ? n / 2 : 3 * n + 1) {
            count++;
        }
        return count > 100 ? -1 : count;
    }

    private static int[] run(String text, int bits, int... inputs) {
        Program program = ShaderFile.parse(new Source("test.hlsl", text), Map.of(), (_, _) -> null)
                .compile("F");
        try (Device device = SimdProvider.open(1, bits)) {
            if (bits > 0) {
                device.preferGeneratedCode();
            }
            return device.evaluate(program, new Bindings(), new int[][] {inputs}, inputs.length)[0];
        }
    }

    /** A width of 0 leaves the program to the span interpreter. The row count fills neither a span nor a vector. */
    @ParameterizedTest
    @ValueSource(ints = {0, 128, 256, 512})
    void eachLaneLeavesALoopAtItsOwnIteration(int bits) {
        int[] inputs = IntStream.rangeClosed(1, 1301).toArray();
        assertThat(run(COLLATZ, bits, inputs))
                .isEqualTo(IntStream.of(inputs).map(LaneProgramTest::collatz).toArray());
    }

    @Test
    void oneEndlessLaneStopsTheProgramAndNamesTheLoop() {
        assertThatThrownBy(() -> run("int F(int n)\n{\n while (n != 0) n = n * 2 % 7;\n return n;\n}", 0, 0, 0, 3))
                .isInstanceOf(ShaderException.class)
                .hasMessageContainingAll("test.hlsl:3:", "does not end");
    }

    /** A fused kernel compares floats as integers where the ranges allow it, which must not show for zeros, negative numbers or NaN. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "min(p, q)",
                "max(p, q)",
                "min(p, 0)",
                "max(p, 0)",
                "max(0, p)",
                "min(0, p)",
                "max(p, -0.0)",
                "min(abs(p), q)",
                "min(q, abs(p))",
                "max(abs(p), q)",
                "max(q, abs(p))",
                "max(p, -1)",
                "min(p, 1)",
                "saturate(x)",
                "min(x, 1)",
                "max(x, 1)",
                "max(q, p * p)",
                "min(max(p, 0) * 2, q)",
                "min(max(0, p), q)",
                "max(q, max(0, p))",
                "max(q, sqrt(max(p, -0.0)))"
            })
    void minimaAndMaximaKeepTheirBitsInAFusedKernel(String expression) {
        float[] values = {
            0f,
            -0f,
            1,
            -1,
            0.5f,
            -0.5f,
            3,
            -3,
            Float.MIN_VALUE,
            -Float.MIN_VALUE,
            Float.POSITIVE_INFINITY,
            Float.NEGATIVE_INFINITY,
            Float.NaN,
            Float.intBitsToFloat(0xffc00000)
        };
        int[][] pairs = new int[2][values.length * values.length];
        Arrays.setAll(pairs[0], i -> Float.floatToRawIntBits(values[i / values.length]));
        Arrays.setAll(pairs[1], i -> Float.floatToRawIntBits(values[i % values.length]));
        Program program = ShaderFile.parse(
                        new Source(
                                "test.hlsl",
                                "float F(float x, float y) { float p = clamp(x, -2, 2), q = clamp(y, -2, 2); return "
                                        + expression + "; }"),
                        Map.of(),
                        (_, _) -> null)
                .compile("F");
        try (Device fused = SimdProvider.open(1, 256);
                Device reference = Devices.open(Backend.REFERENCE, 1)) {
            fused.preferGeneratedCode();
            assertThat(fused.evaluate(program, new Bindings(), pairs, pairs[0].length)[0])
                    .isEqualTo(reference.evaluate(program, new Bindings(), pairs, pairs[0].length)[0]);
        }
    }
}
