package dev.lanelight.internal.shaders;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.ir.Resource.Shape;
import dev.lanelight.internal.syntax.BuiltInTypes;
import dev.lanelight.internal.testing.Canvas;
import dev.lanelight.internal.testing.CpuMode;
import dev.lanelight.internal.testing.Hlsl;
import dev.lanelight.internal.testing.Tier;
import dev.lanelight.internal.texture.Mipmaps;
import dev.lanelight.internal.texture.Sampler;
import dev.lanelight.internal.texture.Sampler.Filter;
import dev.lanelight.internal.texture.Sampler.MipFilter;
import dev.lanelight.internal.texture.Sampler.Wrap;
import dev.lanelight.internal.texture.Srgb;
import dev.lanelight.internal.texture.TexelFormat;
import dev.lanelight.internal.texture.TextureData;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

@Tag("launcher-options")
class TextureSamplingTest {
    private static final String RED_AT_LEVEL =
            "Texture2D T; SamplerState S; float F(float u, float lod) { return T.SampleLevel(S, float2(u, 0.5), lod).r; }";

    private static Bindings blackAndWhite(TexelFormat format, Sampler sampler) {
        TextureData texture = TextureData.flat(format, 2, 1);
        texture.words[1] = -1;
        return new Bindings().bind("T", Mipmaps.generate(texture)).bind("S", sampler);
    }

    private static float red(CpuMode engine, Bindings bindings, float u, float lod) {
        return Hlsl.run(engine.device(), RED_AT_LEVEL, bindings, new float[] {u, lod})[0][0];
    }

    @ParameterizedTest
    @CsvSource({
        "REPEAT, 0.375, 0.25",
        "REPEAT, 0, 0.5",
        "REPEAT, -0.25, 1",
        "REPEAT, 1.125, 0.25",
        "CLAMP, -3, 0",
        "CLAMP, 1.25, 1",
        "MIRROR, 1.25, 1",
        "MIRROR, -0.375, 0.25"
    })
    void wraps(Wrap wrap, float u, float wanted) {
        for (CpuMode engine : CpuMode.values()) {
            assertThat(red(engine, blackAndWhite(TexelFormat.UNORM8, Sampler.trilinear(wrap, wrap)), u, 0))
                    .isEqualTo(wanted);
        }
    }

    /** Direct3D lists the four texels anticlockwise from the bottom left. */
    @ParameterizedTest
    @EnumSource
    void gatherReturnsTheFootprint(CpuMode engine) {
        TextureData counting = TextureData.plain(TexelFormat.R32F, 4, 4);
        IntStream.range(0, 16).forEach(i -> counting.set(counting.index(0, i % 4, i / 4, 0), new float[] {i, 0, 0, 0}));
        String code =
                "Texture2D T; SamplerState S; float4 F(float2 uv, out float4 Moved) { Moved = T.Gather(S, uv, int2(2, 1)); return T.Gather(S, uv); }";
        assertThat(
                        Hlsl.run(
                                engine.device(),
                                code,
                                new Bindings().bind("T", counting).bind("S", Sampler.CLAMP),
                                new float[] {0.5f, 0.25f})[0])
                .containsExactly(5, 6, 2, 1, 11, 11, 7, 7);
    }

    @ParameterizedTest
    @EnumSource
    void srgbIsFilteredInLinearLight(CpuMode engine) {
        Bindings bindings = blackAndWhite(TexelFormat.SRGB8, Sampler.CLAMP);
        assertThat(red(engine, bindings, 0.5f, 0)).isEqualTo(0.5f);
        assertThat(red(engine, bindings, 0.25f, 1)).isCloseTo(0.5f, within(0.004f));
        assertThat(red(engine, bindings, 0.25f, 0.5f)).isCloseTo(0.25f, within(0.002f));
    }

    @ParameterizedTest
    @EnumSource
    void theLevelFollowsTheFootprint(CpuMode engine) {
        TextureData texture = TextureData.flat(TexelFormat.UNORM8, 64, 64);
        for (int level = 0; level < texture.levels; level++) {
            Arrays.fill(texture.words, texture.levelStart(level), texture.words.length, (40 * level) << 16);
        }
        Bindings bindings = new Bindings().bind("T", texture).bind("S", Sampler.REPEAT);
        Canvas canvas = new Canvas(8, 8);
        String shader =
                "Texture2D T; SamplerState S; float4 PS(float2 uv : TEXCOORD0) : SV_Target { return T.Sample(S, uv * float2(2, 6) / 64) * 255 / 40; }";
        float[] pixels = canvas.draw(engine.device(), Canvas.surface(shader, bindings, true), canvas.everywhere());
        assertThat(canvas.pixel(pixels, 3, 4)[0]).isCloseTo((float) (Math.log(6) / Math.log(2)), within(0.044f));
    }

    @ParameterizedTest
    @EnumSource
    void aCubeHoldingDirectionsReturnsThemAcrossItsEdges(CpuMode engine) {
        TextureData cube = TextureData.cube(TexelFormat.RGB9E5, 32);
        float[][] places = IntStream.range(0, 6 * 32 * 32)
                .mapToObj(i -> new float[] {(i % 32 + 0.5f) / 32, ((i >> 5) % 32 + 0.5f) / 32, i >> 10})
                .toArray(float[][]::new);
        float[][] colors = Hlsl.run(
                engine.device(),
                "#include \"Lanelight.hlsl\"\nfloat3 F(float2 uv, float face) { return normalize(CubeFacePoint(face, uv)) + 1; }",
                new Bindings(),
                places);
        for (int i = 0; i < colors.length; i++) {
            cube.words[cube.index(0, i % 32, (i >> 5) % 32, i >> 10)] =
                    cube.format.encode(colors[i][0], colors[i][1], colors[i][2], 1);
        }
        Random random = new Random(3);
        float[][] directions = Stream.generate(() -> new float[] {
                    random.nextBoolean() ? 1 : -1,
                    random.nextFloat(-1.02f, 1.02f),
                    random.nextBoolean() ? 1.001f : -0.999f
                })
                .limit(300)
                .toArray(float[][]::new);
        String error =
                "TextureCube T; SamplerState S; float F(float3 d) { return length(T.SampleLevel(S, d, 0).rgb - 1 - normalize(d)); }";
        assertThat(Stream.of(Hlsl.run(
                                engine.device(),
                                error,
                                new Bindings().bind("T", Mipmaps.generate(cube)).bind("S", Sampler.CLAMP),
                                directions))
                        .map(row -> row[0]))
                .allMatch(e -> e < 0.012f);
    }

    @ParameterizedTest
    @EnumSource
    void layersArePickedAndSlicesBlended(CpuMode engine) {
        TextureData layers = new TextureData(Shape.TEXTURE_2D_ARRAY, TexelFormat.UNORM8, 1, 1, 2, false);
        TextureData volume = new TextureData(Shape.TEXTURE_3D, TexelFormat.UNORM8, 1, 1, 2, false);
        layers.words[1] = -1;
        volume.words[1] = -1;
        String text =
                "Texture2DArray A; Texture3D V; SamplerState S; float4 F(float z) { float3 size; V.GetDimensions(size.x, size.y, size.z);"
                        + " return float4(A.SampleLevel(S, z.xxx, 0).r, V.SampleLevel(S, z.xxx, 0).r, V.Load(int4(0, 0, 1, 0)).r, size.z); }";
        assertThat(
                        Hlsl.run(
                                engine.device(),
                                text,
                                new Bindings()
                                        .bind("A", layers)
                                        .bind("V", volume)
                                        .bind("S", Sampler.CLAMP),
                                new float[] {0.625f})[0])
                .containsExactly(1, 0.75f, 1, 2);
    }

    @Test
    void oddSizedMipsKeepTheMean() {
        TextureData texture = TextureData.flat(TexelFormat.UNORM8, 5, 3);
        texture.words[14] = 255;
        assertThat(Mipmaps.generate(texture).words[texture.words.length - 1]).isEqualTo(255 / 15);
    }

    @Test
    void srgbEncodingInvertsDecodingAndRoundsCorrectly() {
        for (int code = 0; code < 256; code++) {
            assertThat(Srgb.encode(Srgb.decode(code))).isEqualTo(code);
            double edge = (code + 0.495) / 255;
            assertThat(Srgb.encode((float) (edge <= 0.04045 ? edge / 12.92 : Math.pow((edge + 0.055) / 1.055, 2.4))))
                    .isEqualTo(code);
        }
    }

    @Property(tries = 300, seed = "3", shrinking = ShrinkingMode.OFF)
    @net.jqwik.api.Tag(Tier.FULL)
    void backendsAgreeOnAnyTexture(
            @ForAll long seed,
            @ForAll TexelFormat format,
            @ForAll Filter magnify,
            @ForAll Filter minify,
            @ForAll MipFilter mips,
            @ForAll Wrap u,
            @ForAll Wrap v) {
        Random random = new Random(seed);
        String type = List.of("Texture2D", "Texture2DArray", "Texture3D", "TextureCube")
                .get(random.nextInt(4));
        Shape shape = requireNonNull(BuiltInTypes.resource(type));
        int side = 1 + random.nextInt(20);
        TextureData texture = shape == Shape.TEXTURE_CUBE
                ? TextureData.cube(format, side)
                : new TextureData(
                        shape,
                        format,
                        side,
                        1 + random.nextInt(9),
                        shape == Shape.TEXTURE_2D ? 1 : 1 + random.nextInt(5),
                        true);
        Arrays.setAll(texture.words, i -> random.nextInt());
        Bindings bindings = new Bindings().bind("T", texture).bind("S", new Sampler(magnify, minify, mips, u, v));
        String text = type
                + " T; SamplerState S; float4 F(float4 c, float3 d, out float4 g, out float4 l) { g = T.SampleGrad(S, c, d * d * d, d.yzx / 8); l = "
                + (shape == Shape.TEXTURE_CUBE ? "0" : "T.Load(c.xywz * 2)")
                + "; return T.SampleLevel(S, c, c.w * 2); }";
        float[][] rows = new float[40][7];
        for (int i = 0; i < 40 * 7; i++) {
            rows[i / 7][i % 7] = i % 37 == 0
                    ? Float.NaN
                    : i % 41 == 0 ? Float.POSITIVE_INFINITY : (float) random.nextGaussian(0.3, 1);
        }
        float[][] wanted = Hlsl.run(CpuMode.REFERENCE.device(), text, bindings, rows);
        for (CpuMode engine : List.of(CpuMode.INTERPRETER, CpuMode.KERNELS_512)) {
            assertThat(Arrays.deepToString(Hlsl.run(engine.device(), text, bindings, rows)))
                    .as("%s, %s", engine, type)
                    .isEqualTo(Arrays.deepToString(wanted));
        }
    }
}
