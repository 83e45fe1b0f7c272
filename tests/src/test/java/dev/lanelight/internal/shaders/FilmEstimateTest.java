package dev.lanelight.internal.shaders;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lanelight.Aov;
import dev.lanelight.Backend;
import dev.lanelight.RenderSettings;
import dev.lanelight.Renderer;
import dev.lanelight.Scene;
import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.testing.CpuMode;
import dev.lanelight.internal.testing.Hlsl;
import dev.lanelight.internal.testing.Samples;
import dev.lanelight.internal.testing.Stage;
import dev.lanelight.internal.testing.Tier;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Checks the parts of the error bound in {@code FilmEstimate.hlsl}, the bound as a whole, and the shortcut that relies on it. */
class FilmEstimateTest {
    private static final int SAMPLES = Tier.choose(50_000, 4_000_000);

    @TempDir
    Path folder;

    /** Returns the largest value of an expression of {@code c}, a colour, and {@code x}, which sweeps from 0 to 1. */
    private static float largest(String statements) {
        // The colours have every hue, down to channels of zero, and every brightness that a picture can tell apart.
        String text = """
                #include "Lanelight.hlsl"
                #include "Common/FilmEstimate.hlsl"
                float F(int i)
                {
                    float x = i / %d.0;
                    float3 Dice = CellNoise(float3(i, 0, 0));
                    float3 c = pow(CellNoise(float3(i, 1, 0)), Dice.x < 0.5 ? 1 : Dice.x < 0.8 ? 6 : 0.01) * (CellNoise(float3(i, 2, 0)) > 0.1);
                    c *= exp2(Dice.y < 0.9 ? 18 * Dice.z - 11 : 90 * Dice.z - 41);
                    %s
                }
                """.formatted(SAMPLES, statements);
        int[] results = CpuMode.SHARED_KERNELS.device()
                .evaluate(
                        Hlsl.parse(text).compile("F"),
                        new Bindings(),
                        new int[][] {IntStream.range(0, SAMPLES).toArray()},
                        SAMPLES)[0];
        return (float)
                IntStream.of(results).mapToDouble(Float::intBitsToFloat).max().orElseThrow();
    }

    @Test
    void theWeightOfEveryHueIsClose() {
        assertThat(largest("""
                        float Angle = x * radians(170.0), t = saturate(1 - Angle / radians(67.5));
                        return abs(EstimateRedWeight(tan(Angle / 2) / sqrt(3.0)) - Pow2(t * t * (3 - 2 * t)));""")).isLessThan(6e-6f);
    }

    @Test
    void theCurveIsCloseAtEveryValue() {
        assertThat(largest("""
                        float3 v = float3(exp2(110 * x - 55), exp2(16 * x - 10), x), Exact = FilmCurve(clamp(v, 1e-10, 1e10));
                        return Max3(abs(EstimateFilmCurve(v) - Exact) / (Exact + 0.02));""")).isLessThan(1.6e-5f);
    }

    @Test
    void theErrorOfTheSweetenersStaysSmallBehindTheCurve() {
        assertThat(largest("""
                        float3 Input = mul(GetFilmInputMatrix(), c);
                        float3 Exact = FilmCurve(clamp(mul(GetFilmWorkingMatrix(), AcesSweeteners(Input)), 1e-10, 1e10));
                        float3 Near = FilmCurve(clamp(mul(GetFilmWorkingMatrix(), EstimateSweeteners(Input)), 1e-10, 1e10));
                        return Max3(abs(Near - Exact) / (Exact + 0.02));""")).isLessThan(0.7e-5f);
    }

    @Test
    void theErrorStaysWellInsideItsBound() {
        assertThat(
                        largest(
                                "float3 Error, Estimate = EstimateFilmToneMap(c, Error); return Max3(abs(Estimate - FilmToneMap(c)) / Error);"))
                .isLessThan(0.6f);
    }

    /** The shortcut keeps the estimate for about 97% of these pixels, and the reference backend never uses it. */
    @ParameterizedTest
    @EnumSource(names = {"SHARED_KERNELS", "KERNELS_256"})
    void randomColoursGetTheExactCodes(CpuMode mode) {
        Stage stage = new Stage(folder, Backend.REFERENCE);
        stage.material("noise.hlsl", "", """
                float3 Cell = P.WorldPosition * 1e3, Dice = CellNoise(Cell + 1e5);
                I.BaseColor = 0;
                I.EmissiveColor = pow(CellNoise(Cell), 2) * (Dice.y < 0.99 ? exp2(16 * Dice.x - 10) : 1e38 * (9 * Dice.x - 4));""");
        Scene scene = stage.scene(
                Stage.DARK + Stage.FROM_ABOVE
                        + "'objects': [{'shape': 'plane', 'size': 3, 'material': {'hlsl': 'noise.hlsl', 'shadingModel': 'unlit'}}]");
        RenderSettings settings = Stage.settings(Tier.choose(128, 1024)).withLinear(false);
        int[] exact = stage.render(scene, settings).argb(Aov.COLOR);
        assertThat(IntStream.of(exact).distinct().count()).isGreaterThan(exact.length / 4);
        try (Renderer renderer = mode.renderer(2)) {
            int[] fast =
                    renderer.render(scene, Samples.cameraOf(scene), settings).argb(Aov.COLOR);
            assertThat(IntStream.range(0, exact.length)
                            .filter(i -> fast[i] != exact[i])
                            .count())
                    .isZero();
        }
    }
}
