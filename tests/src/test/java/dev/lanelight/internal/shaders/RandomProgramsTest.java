package dev.lanelight.internal.shaders;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.device.Draw;
import dev.lanelight.internal.ir.Program;
import dev.lanelight.internal.scene.mesh.MeshData;
import dev.lanelight.internal.testing.Canvas;
import dev.lanelight.internal.testing.CpuMode;
import dev.lanelight.internal.testing.Hlsl;
import dev.lanelight.internal.testing.RandomHlsl;
import dev.lanelight.internal.testing.Tier;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tag;

class RandomProgramsTest {
    private static final int ROWS = 45;
    private static final float[] AWKWARD = {
        0,
        -0f,
        1,
        -1,
        0.5f,
        2.5f,
        Float.NaN,
        Float.POSITIVE_INFINITY,
        Float.NEGATIVE_INFINITY,
        Float.MIN_VALUE,
        3e9f,
        -8388609
    };

    private static Bindings uniforms() {
        return new Bindings()
                .bind(
                        "Uniforms",
                        IntStream.concat(
                                        Stream.of(0.25f, -3f, 1.5f, 0f).mapToInt(Float::floatToIntBits),
                                        IntStream.of(2))
                                .toArray());
    }

    private static CpuMode kernelsFor(long seed) {
        return List.of(CpuMode.KERNELS_128, CpuMode.KERNELS_256, CpuMode.KERNELS_512)
                .get(Math.floorMod(seed, 3));
    }

    @Property(tries = 400, seed = "1", shrinking = ShrinkingMode.OFF)
    @Tag(Tier.FULL)
    void functionsAgree(@ForAll long seed) {
        String text = new RandomHlsl(seed, false).program();
        Program program = Hlsl.parse(text).compile("F");
        Random random = new Random(seed);
        int[][] inputs = new int[6][];
        Arrays.setAll(
                inputs,
                port -> IntStream.generate(() -> port >= 4
                                ? random.nextInt(12) - 3
                                : Float.floatToIntBits(
                                        random.nextInt(5) == 0
                                                ? AWKWARD[random.nextInt(AWKWARD.length)]
                                                : (float) random.nextGaussian(0, 3)))
                        .limit(ROWS)
                        .toArray());
        int[][] wanted = CpuMode.REFERENCE.device().evaluate(program, uniforms(), inputs, ROWS);
        for (CpuMode engine : List.of(CpuMode.INTERPRETER, kernelsFor(seed))) {
            assertThat(engine.device().evaluate(program, uniforms(), inputs, ROWS))
                    .as("%s on%n%s", engine, text)
                    .isDeepEqualTo(wanted);
        }
    }

    @Property(tries = 20, seed = "3", shrinking = ShrinkingMode.OFF)
    void aFewOfBothKindsAgree(@ForAll long seed) {
        functionsAgree(seed);
        pixelShadersWithDerivativesAgree(seed);
    }

    @Property(tries = 200, seed = "2", shrinking = ShrinkingMode.OFF)
    @Tag(Tier.FULL)
    void pixelShadersWithDerivativesAgree(@ForAll long seed) {
        String text = new RandomHlsl(seed, true).program() + """
                float4 PS(float4 p : SV_Position, float2 uv : TEXCOORD0, nointerpolation float flat : FLAT, bool front : SV_IsFrontFace) : SV_Target
                {
                    return F(float4(uv, p.z + p.w, front ? flat : -p.y), int2(p.xy));
                }
                """;
        Canvas canvas = new Canvas(11, 9);
        Draw.Surface surface = Canvas.surface(text, uniforms(), true);
        Random random = new Random(seed);
        MeshData mesh = Canvas.triangles(Stream.generate(() -> new float[] {
                    random.nextFloat(-3, 3),
                    random.nextFloat(-3, 3),
                    0.3f,
                    random.nextFloat(0, 2),
                    random.nextFloat(-4, 4),
                    random.nextFloat(-4, 4)
                })
                .limit(12)
                .toArray(float[][]::new));
        float[] wanted = canvas.draw(CpuMode.REFERENCE.device(), surface, mesh);
        for (CpuMode engine : List.of(CpuMode.INTERPRETER, kernelsFor(seed))) {
            assertThat(Arrays.mismatch(canvas.draw(engine.device(), surface, mesh), wanted))
                    .as("%s on%n%s", engine, text)
                    .isEqualTo(-1);
        }
    }
}
