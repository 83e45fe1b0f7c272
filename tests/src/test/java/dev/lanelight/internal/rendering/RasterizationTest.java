package dev.lanelight.internal.rendering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.device.Draw;
import dev.lanelight.internal.scene.mesh.MeshData;
import dev.lanelight.internal.testing.Canvas;
import dev.lanelight.internal.testing.CpuMode;
import dev.lanelight.internal.testing.Tier;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.joml.Vector3d;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Tag("launcher-options")
class RasterizationTest {
    private static final Draw.Surface UV = Canvas.surface(
            "float4 PS(float2 uv : TEXCOORD0, nointerpolation float flat : FLAT) : SV_Target { return float4(uv, flat, 1); }",
            new Bindings(),
            true);

    private static String coverage(Canvas canvas, float[] pixels) {
        return IntStream.range(0, pixels.length / 4)
                .mapToObj(i -> (pixels[4 * i + 3] > 0 ? "#" : ".") + ((i + 1) % canvas.width() == 0 ? " " : ""))
                .collect(Collectors.joining())
                .strip();
    }

    @ParameterizedTest
    @EnumSource
    void centresOnTopAndLeftEdgesAreInside(CpuMode engine) {
        Canvas canvas = new Canvas(4, 4);
        float[] upperLeft = canvas.draw(
                engine.device(),
                UV,
                Canvas.triangles(canvas.at(0.5f, 0.5f, 1), canvas.at(3.5f, 0.5f, 1), canvas.at(0.5f, 3.5f, 1)));
        float[] lowerRight = canvas.draw(
                engine.device(),
                UV,
                Canvas.triangles(canvas.at(3.5f, 3.5f, 1), canvas.at(3.5f, 0.5f, 1), canvas.at(0.5f, 3.5f, 1)));
        assertThat(coverage(canvas, upperLeft)).isEqualTo("###. ##.. #... ....");
        assertThat(coverage(canvas, lowerRight)).isEqualTo(".... ..#. .##. ....");
    }

    @ParameterizedTest
    @EnumSource
    void theNearerWinsAndThenTheLater(CpuMode engine) {
        Canvas canvas = new Canvas(2, 2);
        MeshData[] layers = Stream.of(
                        new float[] {0.2f, 1}, new float[] {0.6f, 2}, new float[] {0.6f, 3}, new float[] {0.4f, 4})
                .map(layer -> Canvas.triangles(
                        new float[] {-1, -1, layer[0], 1, layer[1]},
                        new float[] {3, -1, layer[0], 1},
                        new float[] {-1, 3, layer[0], 1}))
                .toArray(MeshData[]::new);
        assertThat(canvas.draw(engine.device(), UV, layers)[2]).isEqualTo(3);
    }

    @ParameterizedTest
    @EnumSource
    void onlyCounterClockwiseTrianglesAreFronts(CpuMode engine) {
        Canvas canvas = new Canvas(2, 2);
        Draw.Surface oneSided = Canvas.surface("float4 PS() : SV_Target { return 1; }", new Bindings(), false);
        assertThat(canvas.draw(engine.device(), oneSided, canvas.everywhere())).containsOnly(1);
        assertThat(canvas.draw(
                        engine.device(),
                        oneSided,
                        Canvas.triangles(canvas.at(0, 0, 1), canvas.at(9, 0, 1), canvas.at(0, 9, 1))))
                .containsOnly(0);
    }

    /**
     * The floor is one unit below the eye and starts behind it, so a pixel at height y in clip space sees the depth
     * -1/y.
     */
    @ParameterizedTest
    @EnumSource
    void interpolationIsPerspectiveCorrectAcrossTheNearPlane(CpuMode engine) {
        Canvas canvas = new Canvas(70, 70);
        float[] pixels = canvas.draw(
                engine.device(),
                UV,
                Canvas.triangles(
                        new float[] {0, -1, 0.01f, -50, 0, -50},
                        new float[] {900, -1, 0.01f, 100, 900, 100},
                        new float[] {-900, -1, 0.01f, 100, -900, 100}));
        for (int y = 38; y < 70; y++) {
            float depth = 1 / ((y + 0.5f) / 35 - 1);
            assertThat(canvas.pixel(pixels, 60, y))
                    .containsExactly(new float[] {(60.5f / 35 - 1) * depth, depth, 0, 1}, within(depth * 2e-3f));
        }
    }

    @ParameterizedTest
    @EnumSource
    void derivativesAreDifferencesWithinAQuad(CpuMode engine) {
        Canvas canvas = new Canvas(8, 8);
        String shader = """
                float4 PS(float4 p : SV_Position) : SV_Target
                {
                    float count = 0;
                    for (float x = 1; x < p.x; x++) count += x;
                    return float4(ddx(p.x * p.y), ddy(p.y * p.y), ddx_coarse(p.x * p.y), WITH_LOOP ? ddx(count) : 3);
                }
                """;
        for (String loop : List.of("false", "true")) {
            float[] pixels = canvas.draw(
                    engine.device(),
                    Canvas.surface(shader.replace("WITH_LOOP", loop), new Bindings(), true),
                    canvas.everywhere());
            assertThat(canvas.pixel(pixels, 3, 5)).containsExactly(5.5f, 5.5f * 5.5f - 4.5f * 4.5f, 4.5f, 3);
        }
    }

    /**
     * A camera inside a closed, star-shaped mesh must see exactly one triangle in every pixel. Many triangles cross the
     * near plane or the guard band, and with some seeds every vertex lies on a pixel centre's ray.
     */
    @Property(tries = 40, seed = "4", shrinking = ShrinkingMode.OFF)
    @net.jqwik.api.Tag(Tier.FULL)
    void aClosedMeshHasNoCracksAndNoOverlaps(
            @ForAll long seed, @ForAll CpuMode engine, @ForAll boolean onPixelCentres) {
        Random random = new Random(seed);
        Canvas canvas = new Canvas(72, 40);
        int columns = 12;
        int rows = 6;
        float[][] grid = new float[columns * (rows + 1)][];
        for (int i = 0; i < grid.length; i++) {
            int row = i / columns;
            boolean pole = row == 0 || row == rows;
            double polar = Math.PI * (row + (pole ? 0 : random.nextDouble(-0.15, 0.15))) / rows;
            double longitude = 2 * Math.PI * (i % columns + random.nextDouble(-0.15, 0.15)) / columns;
            Vector3d p = new Vector3d(
                            Math.sin(polar) * Math.cos(longitude),
                            Math.cos(polar),
                            Math.sin(polar) * Math.sin(longitude))
                    .rotateX((double) (seed % 7))
                    .mul(random.nextDouble(1, 9));
            float w = (float) p.z;
            boolean snap = onPixelCentres && w > 0.5;
            grid[i] = pole && i % columns > 0
                    ? grid[i - 1]
                    : new float[] {
                        snap ? onCentre(p.x / 2 / w, 36) * w : (float) p.x / 2,
                        snap ? onCentre(p.y / 2 / w, 20) * w : (float) p.y / 2,
                        1e-4f,
                        w
                    };
        }
        int[] hits = new int[72 * 40];
        for (int i = 0; i < columns * rows; i++) {
            int next = i - i % columns + (i + 1) % columns;
            for (MeshData triangle : List.of(
                    Canvas.triangles(grid[i], grid[i + columns], grid[next]),
                    Canvas.triangles(grid[next], grid[i + columns], grid[next + columns]))) {
                float[] pixels = canvas.draw(engine.device(), UV, triangle);
                Arrays.setAll(hits, pixel -> hits[pixel] + (int) pixels[4 * pixel + 3]);
            }
        }
        assertThat(hits).containsOnly(1);
    }

    private static float onCentre(double clip, int halfSize) {
        return (float) ((Math.floor(clip * halfSize) + 0.5) / halfSize);
    }

    /** Corners on pixel centres put edges exactly on the rows at which a band of columns starts or ends. */
    @ParameterizedTest
    @EnumSource(names = "REFERENCE", mode = EnumSource.Mode.EXCLUDE)
    @Tag(Tier.FULL)
    void sliversAtEveryAngleMatchTheReference(CpuMode engine) {
        Random random = new Random(6);
        Canvas canvas = new Canvas(256, 128);
        float[][] corners = new float[3 * 400][];
        for (int i = 0; i < corners.length; i += 3) {
            int reach = 8 << i % 8;
            float x = random.nextInt(256) + 0.5f;
            float y = random.nextInt(128) + 0.5f;
            int across = random.nextInt(-reach, reach);
            int down = random.nextInt(-reach, reach);
            corners[i] = canvas.at(x - across, y - down, 1);
            corners[i + 1] = canvas.at(x + across, y + down, 1);
            corners[i + 2] = canvas.at(x + random.nextInt(-2, 3) / 2f, y + random.nextInt(-2, 3) / 2f, 1);
        }
        MeshData mesh = Canvas.triangles(corners);
        float[] wanted = canvas.draw(CpuMode.REFERENCE.device(), UV, mesh);
        assertThat(coverage(canvas, wanted)).contains("#", ".");
        assertThat(canvas.draw(engine.device(), UV, mesh)).isEqualTo(wanted);
    }

    @Test
    void thousandsOfClippedTrianglesMatchTheReference() {
        Random random = new Random(5);
        Canvas canvas = new Canvas(20, 20);
        MeshData mesh = Canvas.triangles(Stream.generate(() -> new float[] {
                    random.nextFloat(-1, 1),
                    random.nextFloat(-1, 1),
                    0.1f,
                    random.nextFloat(-1, 2),
                    random.nextFloat(),
                    0
                })
                .limit(3 * 40_000)
                .toArray(float[][]::new));
        assertThat(canvas.draw(CpuMode.INTERPRETER.device(), UV, mesh))
                .isEqualTo(canvas.draw(CpuMode.REFERENCE.device(), UV, mesh));
    }
}
