package dev.lanelight.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lanelight.Backend;
import dev.lanelight.LanelightException;
import dev.lanelight.internal.image.DxgiFormat;
import dev.lanelight.internal.image.TexelImage;
import dev.lanelight.internal.testing.Renderers;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Checks what compute shaders can do, on results that can be worked out by hand. */
class HlslComputeTest {
    private static HlslCompute open(Backend backend, String code) {
        Renderers.shared(backend);
        return HlslCompiler.of(code).backend(backend).compute();
    }

    /** Runs a body on one group of threads, each of which has its number in {@code i}, and returns the buffer {@code Out}. */
    private static double[] run(
            Backend backend, String declarations, int threads, String body, Map<String, Object> values) {
        try (HlslCompute compute = open(
                backend,
                "RWStructuredBuffer<float> Out;\n" + declarations + "\n[numthreads(" + threads
                        + ", 1, 1)] void F(uint i : SV_GroupIndex) { " + body + " }")) {
            values.forEach(compute::bind);
            return compute.bind("Out", threads).dispatch("F", 1).numbers("Out");
        }
    }

    private static double[] each(int count, IntUnaryOperator value) {
        return IntStream.range(0, count).map(value).asDoubleStream().toArray();
    }

    private static byte[] bytes(int... words) {
        ByteBuffer bytes = ByteBuffer.allocate(4 * words.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asIntBuffer().put(words);
        return bytes.array();
    }

    private static byte[] floats(int count) {
        return bytes(IntStream.range(0, count).map(i -> Float.floatToIntBits(i)).toArray());
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void threadsKnowWhereTheyAre(Backend backend) {
        try (HlslCompute compute = open(backend, """
    RWTexture3D<uint> Out;
    [numthreads(3, 2, 2)] void F(uint3 id : SV_DispatchThreadID, uint3 g : SV_GroupID, uint3 t : SV_GroupThreadID, uint i : SV_GroupIndex)
    {
        Out[id] = all(g * uint3(3, 2, 2) + t == id) ? 100 * (g.x + 5 * g.y + 15 * g.z) + i : 0;
    }""")) {
            compute.bind("Out", Map.of("width", 14, "height", 6, "depth", 8)).dispatch("F", 5, 3, 4);
            assertThat(compute.shape("Out")).containsExactly(8, 6, 14, 1);
            assertThat(compute.numbers("Out"))
                    .isEqualTo(each(
                            14 * 48,
                            n -> 100 * (n % 14 / 3 + 5 * (n / 14 % 6 / 2) + 15 * (n / 84 / 2))
                                    + n % 14 % 3
                                    + 3 * (n / 14 % 2)
                                    + 6 * (n / 84 % 2)));
        }
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void atomicsDoWhatTheirNamesSay(Backend backend) {
        try (HlslCompute compute = open(backend, """
    RWStructuredBuffer<int> S; RWByteAddressBuffer U; RWTexture2D<uint> T;
    [numthreads(10, 1, 1)] void F(int i : SV_DispatchThreadID)
    {
        InterlockedAdd(S[0], i); InterlockedMin(S[1], 5 - i); InterlockedMax(S[2], i - 5);
        U.InterlockedOr(0, 1u << i % 8); U.InterlockedAnd(4, ~(1u << i % 4)); U.InterlockedXor(8, i); U.InterlockedMax(12, (uint)-i);
        uint old;
        InterlockedCompareExchange(T[uint2(0, 0)], 0, 7, old);
        InterlockedAdd(T[uint2(1, 0)], old == 0);
        InterlockedExchange(T[uint2(2, 0)], 9, old);
        InterlockedAdd(T[uint2(3, 0)], old);
    }""")) {
            compute.bind("S", 3)
                    .bind("U", List.of(0, 255, 1, 0))
                    .bind("T", Map.of("width", 4))
                    .dispatch("F", 200);
            assertThat(compute.numbers("S")).containsExactly(1999 * 1000, -1994, 1994);
            assertThat(compute.numbers("U")).containsExactly(255, 240, 1, 0xffffffffL);
            assertThat(compute.numbers("T")).containsExactly(7, 1, 9, 9 * 1999);
        }
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void appendsComeInTheOrderOfTheThreads(Backend backend) {
        try (HlslCompute compute = open(backend, """
    AppendStructuredBuffer<uint> Out; ConsumeStructuredBuffer<uint> In; RWStructuredBuffer<uint> Sum;
    [numthreads(64, 1, 1)] void Fill(uint i : SV_DispatchThreadID) { if (i % 3 == 0) Out.Append(i); }
    [numthreads(4, 1, 1)] void Drain() { InterlockedAdd(Sum[0], In.Consume()); Sum.IncrementCounter(); }""")) {
            compute.bind("Out", 6400)
                    .bind("In", List.of(1, 2, 4, 8, 16, 32))
                    .bind("Sum", Map.of("size", 1, "counter", 10))
                    .dispatch("Fill", 300)
                    .dispatch("Drain", 1);
            DoubleStream appended = DoubleStream.of(compute.numbers("Out"));
            assertThat((backend == Backend.GL ? appended.sorted() : appended).toArray())
                    .isEqualTo(each(6400, i -> 3 * i));
            assertThat(Stream.of("Out", "In", "Sum").map(compute::counter)).containsExactly(6400, 2, 14);
            assertThat(compute.numbers("Sum")).containsExactly(60);
        }
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void wavesCombineOnlyTheirActiveLanes(Backend backend) {
        Map<String, IntUnaryOperator> cases = Map.of(
                "Out[i] = WaveActiveSum(i);", i -> i < 32 ? 496 : 284,
                "if (i % 2) Out[i] = WavePrefixSum(1.0) + 100 * WaveReadLaneFirst(i);",
                        i -> i % 2 * (i % 32 / 2 + 100 * (i / 32 * 32 + 1)),
                "Out[i] = WaveActiveBallot(i % 32 < 3).x + WaveIsFirstLane() + 10 * WaveGetLaneCount();",
                        i -> 327 + (i % 32 == 0 ? 1 : 0),
                "Out[i] = QuadReadAcrossDiagonal(i) + 100 * WaveReadLaneAt(i, 2);",
                        i -> (i ^ 3) + 100 * (i / 32 * 32 + 2),
                "int n = 0; for (uint k = 0; k < i % 4; k++) n += WaveActiveCountBits(true); Out[i] = n;",
                        i -> List.of(0, 3, 5, 6).get(i % 4) * (i < 32 ? 8 : 2),
                "if (i > 35) return; float2 m = WaveActiveMax(float2(i, -(int)i)); Out[i] = m.x + m.y;",
                        i -> i < 32 ? 31 : i > 35 ? 0 : 3);
        cases.forEach((body, expected) ->
                assertThat(run(backend, "", 40, body, Map.of())).as(body).isEqualTo(each(40, expected)));
    }

    @Test
    void theSizeOfAWaveCanBeChosen() {
        try (HlslCompute compute = HlslCompiler.of(
                        "RWBuffer<uint> Out; [numthreads(128, 1, 1)] void F(uint i : SV_GroupIndex) { Out[i] = WaveActiveCountBits(true) + countbits(WaveActiveBallot(true).y); }")
                .waveSize(64)
                .bind("Out", 128)
                .compute()) {
            assertThat(compute.dispatch("F", 1).numbers("Out")).containsOnly(96);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "R8G8B8A8_UNORM, 0xff004dff",
        "B8G8R8A8_UNORM, 0xffff4d00",
        "R8G8B8A8_SNORM, 0x7fc0267f",
        "R16G16_FLOAT, 0x34d13e00",
        "R10G10B10A2_UNORM, 0xc004d3ff",
        "R11G11B10_FLOAT, 0x001a6be0",
        "R32_FLOAT, 0x3fc00000"
    })
    void aTypedTextureStoresItsFormatAndReadsThatBack(String format, String word) {
        for (Backend backend : Backend.values()) {
            try (HlslCompute compute = open(
                    backend,
                    "RWTexture2D<float4> T; RWStructuredBuffer<float4> Out; [numthreads(1, 1, 1)] void F() { T[int2(0, 0)] = float4(1.5, 0.301, -0.5, 1); T[int2(1, 0)] = 9; Out[0] = T[int2(0, 0)]; }")) {
                compute.bind("T", Map.of("width", 1, "format", format))
                        .bind("Out", 1)
                        .dispatch("F", 1);
                assertThat(compute.bytes("T")).isEqualTo(bytes(Long.decode(word).intValue()));
                float[] decoded = new TexelImage(1, 1, 1, DxgiFormat.parse(format), compute.bytes("T")).rgba();
                assertThat(compute.numbers("Out"))
                        .containsExactly(
                                IntStream.range(0, 4)
                                        .mapToDouble(i -> decoded[i])
                                        .toArray(),
                                within(backend == Backend.GL ? 1e-6 : 0));
            }
        }
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void arraysOfResourcesTakeAnyIndex(Backend backend) {
        Function<Integer, Object> texel = value -> Map.of("width", 1, "texels", List.of(value));
        assertThat(run(
                        backend,
                        "Texture2D<float> Maps[]; StructuredBuffer<float> Tables[2]; RWStructuredBuffer<float> Twice[2]; SamplerState S;",
                        6,
                        "Twice[i % 2][i / 2] = 2 * i; Out[i] = Maps[NonUniformResourceIndex(i % 3)].SampleLevel(S, 0.5, 0) + Tables[i / 3][0] + 100 * Twice[i % 2][i / 2];",
                        Map.of(
                                "Maps",
                                List.of(texel.apply(1), texel.apply(2), texel.apply(3)),
                                "Tables",
                                List.of(List.of(10), List.of(20)),
                                "Twice",
                                List.of(3, 3))))
                .containsExactly(11, 212, 413, 621, 822, 1023);
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void capturedBytesHaveDirect3dsPacking(Backend backend) {
        // a is word 0, b 1 to 3, c 4 and 8, d 9, e 12 to 14 because it may not cross a register, and m has its columns
        // at 16 and 20.
        assertThat(run(
                        backend,
                        "cbuffer C { float a; float3 b; float c[2]; float d; float3 e; float2x2 m; row_major float2x2 r; float last : packoffset(c9.y); };",
                        7,
                        "float all[] = {b.z, c[1], d, e.x, m[0][1], r[0][1], last}; Out[i] = all[i];",
                        Map.of("C", floats(64))))
                .containsExactly(3, 8, 9, 12, 20, 25, 37);
        assertThat(run(
                        backend,
                        "struct P { float2x3 m; row_major float2x2 r; }; StructuredBuffer<P> B; ByteAddressBuffer Raw;",
                        3,
                        "Out[i] = float3(B[1].m[0][2], B[1].r[0][1], Raw.Load<float2x2>(16)[0][1])[i];",
                        Map.of("B", floats(20), "Raw", floats(8))))
                .containsExactly(14, 17, 6);
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void sixteenBitNumbersTakeTwoBytes(Backend backend) {
        try (HlslCompute compute = open(backend, """
    struct P { float16_t h; int16_t s; uint u; };
    RWStructuredBuffer<P> B; RWByteAddressBuffer Raw;
    [numthreads(2, 1, 1)] void F(uint i : SV_GroupIndex) { B[i].h *= 2; B[i].u = sizeof(P) + B[i].s; Raw.Store<uint16_t>(2 * i, (uint16_t)(i + 1)); }""")) {
            compute.bind("B", bytes(0xfffe3c00, 0, 0x00014000, 0))
                    .bind("Raw", 1)
                    .dispatch("F", 1);
            assertThat(compute.bytes("B")).isEqualTo(bytes(0xfffe4000, 6, 0x00014400, 9));
            assertThat(compute.bytes("Raw")).isEqualTo(bytes(0x00020001));
        }
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void oneResourceCanBeDeclaredInSeveralWays(Backend backend) {
        try (HlslCompute compute = open(backend, """
    RWStructuredBuffer<float2x2> Matrices; ByteAddressBuffer Raw; RWTexture2D<float> Written; Texture2D<float> Read; SamplerState S; RWBuffer<float> Out;
    [numthreads(1, 1, 1)] void Write() { Matrices[0] = float2x2(1, 2, 3, 4); Written[int2(1, 0)] = 8; }
    [numthreads(1, 1, 1)] void Use() { Out[0] = asfloat(Raw.Load(4)) + Read.SampleLevel(S, 0.5, 0); }""")) {
            compute.bind("Matrices", 1)
                    .bind("Raw", Map.of("resource", "Matrices"))
                    .bind("Written", Map.of("width", 2))
                    .bind("Read", Map.of("resource", "Written"))
                    .bind("Out", 1);
            assertThat(compute.dispatch("Write", 1).dispatch("Use", 1).numbers("Out"))
                    .containsExactly(7);
        }
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void wideIntegersAreThoseOfJava(Backend backend) {
        long[] values = LongStream.concat(
                        new Random(1).longs(60).map(value -> value >> (value & 63)),
                        LongStream.of(1, -1, Long.MIN_VALUE, 1L << 32))
                .map(value -> value == 0 ? 3 : value)
                .toArray();
        ByteBuffer input = ByteBuffer.allocate(8 * values.length).order(ByteOrder.LITTLE_ENDIAN);
        input.asLongBuffer().put(values);
        try (HlslCompute compute = open(backend, """
    StructuredBuffer<int64_t> In; RWStructuredBuffer<int64_t> Out;
    [numthreads(64, 1, 1)] void F(uint i : SV_GroupIndex)
    {
        int64_t a = In[i], b = In[(i + 7) % 64];
        uint64_t u = a;
        int64_t all[] = {a + b, a - b, a * b, a / b, a % b, u / (uint64_t)b, a << i, a >> i, u >> i, min(a, b), a < b ? ~a : a ^ 0x100000001ll};
        for (int k = 0; k < 11; k++) Out[11 * i + k] = all[k];
    }""")) {
            long[] results = new long[11 * 64];
            ByteBuffer.wrap(compute.bind("In", input.array())
                            .bind("Out", results.length)
                            .dispatch("F", 1)
                            .bytes("Out"))
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asLongBuffer()
                    .get(results);
            assertThat(results)
                    .isEqualTo(IntStream.range(0, 64)
                            .boxed()
                            .flatMapToLong(i -> {
                                long a = values[i];
                                long b = values[(i + 7) % 64];
                                return LongStream.of(
                                        a + b,
                                        a - b,
                                        a * b,
                                        a / b,
                                        a % b,
                                        Long.divideUnsigned(a, b),
                                        a << i,
                                        a >> i,
                                        a >>> i,
                                        Math.min(a, b),
                                        a < b ? ~a : a ^ 0x100000001L);
                            })
                            .toArray());
        }
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void texturesHaveBordersOwnMipsAndOtherShapes(Backend backend) {
        Function<Double, Object> cube = value -> Map.of(
                "width",
                1,
                "depth",
                6,
                "texels",
                IntStream.range(0, 6).mapToObj(face -> value + face).toList());
        assertThat(run(
                        backend,
                        "Texture1D<float> Row; Texture2D<float> Mips; TextureCubeArray<float> Cubes; SamplerState S, Edge; SamplerComparisonState Less;",
                        7,
                        """
    float all[] = {Row.SampleLevel(S, 0.5, 0), Row.SampleLevel(Edge, 0, 0), Row.SampleLevel(Edge, 2, 0), Mips.SampleLevel(S, 0.5, 0.25), Mips.SampleLevel(S, 0.5, 9),
        Cubes.SampleLevel(S, float4(0, 1, 0, 1), 0), Mips.SampleCmpLevel(Less, 0.5, 3, 1) + 2 * Mips.SampleCmpLevelZero(Less, 0.5, 3)};
    Out[i] = all[i];""",
                        Map.of(
                                "Row",
                                Map.of("width", 2, "texels", List.of(2, 4)),
                                "Edge",
                                Map.of("wrap", "border", "border", List.of(10, 0, 0, 0)),
                                "Cubes",
                                List.of(cube.apply(10.0), cube.apply(20.0)),
                                "Mips",
                                Map.of(
                                        "mips",
                                        List.of(
                                                Map.of("width", 4, "texels", List.of(1, 1, 1, 1)),
                                                Map.of("width", 2, "texels", List.of(5, 5)))))))
                .containsExactly(new double[] {3, 6, 10, 2, 5, 22, 1}, within(backend == Backend.GL ? 0.02 : 0));
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void aConstantBufferMayHaveANameThatThePipelineUses(Backend backend) {
        assertThat(run(
                        backend,
                        "cbuffer LightGridCell { float A; }; cbuffer View { float B; };",
                        1,
                        "Out[i] = A + B;",
                        Map.of("A", 2, "View", Map.of("B", 3))))
                .containsExactly(5);
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void groupMemoryHoldsNestedArraysAndStructures(Backend backend) {
        assertThat(run(
                        backend,
                        "struct P { float2 a[3]; uint b; }; groupshared P Grid[2][4]; groupshared P One;",
                        24,
                        """
    Grid[i / 12][i / 3 % 4].a[i % 3] = float2(i, 100 * i);
    if (i < 3) One.a[i] = 10000 * i;
    GroupMemoryBarrierWithGroupSync();
    P copy = Grid[1 - i / 12][i / 3 % 4];
    Out[i] = copy.a[i % 3].x + Grid[0][1].a[2].y + One.a[i % 3].y + Grid[0][i + 4].a[0].y;""",
                        Map.of()))
                .isEqualTo(each(24, i -> (i + 12) % 24 + 500 + 10000 * (i % 3)));
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void aLoopThatDoesNotEndIsAnError(Backend backend) {
        assertThatThrownBy(() -> run(backend, "", 1, "while (Out[0] < 1) Out[0] = 0;", Map.of()))
                .isInstanceOf(LanelightException.class)
                .hasMessageContaining("inline.hlsl:3:");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
    Out[i / 2] = i;                                                                  | 1 | data race: thread 1,0,0 of group 0,0,0 writes element 0 of 'Out'
    Out[i] = g;                                                                      | 2 | nothing orders two groups
    Out[i] = Shared[i];                                                              | 1 | reads element 0 of 'Shared', which nothing has written
    Out[i + 1] = 1;                                                                  | 1 | thread 3,0,0 of group 0,0,0 writes outside 'Out'
    Shared[i + 1] = 1;                                                               | 2 | writes outside 'Shared'
    Out[i] = Map[uint2(i, 0)];                                                       | 1 | thread 2,0,0 of group 0,0,0 reads outside 'Map'
    if (i < 3) GroupMemoryBarrierWithGroupSync();                                    | 1 | only 3 of 4 threads reach this barrier
    Out[i] = 1; GroupMemoryBarrierWithGroupSync(); Shared[i] = Out[3 - i];           | 1 | with no barrier between the two
    Out[i] = 1; DeviceMemoryBarrierWithGroupSync(); Shared[i] = Out[3 - i];          | 1 |
    InterlockedAdd(Out[0], 1); Out[1] = 5;                                           | 2 |
    """)
    void theCheckerNamesEachKindOfFault(String body, int groups, String fault) {
        try (HlslCompute compute = open(
                Backend.SIMD,
                "RWStructuredBuffer<uint> Out; Texture2D<float> Map; groupshared uint Shared[4];\n[numthreads(4, 1, 1)] void F(uint i : SV_GroupIndex, uint g : SV_GroupID) {\n"
                        + body + "}")) {
            List<String> faults = compute.bind("Out", 4)
                    .bind("Map", Map.of("width", 2, "texels", List.of(1, 2)))
                    .checkRaces("F", groups);
            assertThat(faults)
                    .hasSize(fault == null ? 0 : 1)
                    .allSatisfy(message ->
                            assertThat(message).startsWith("inline.hlsl:3:").contains(fault));
        }
    }
}
