package dev.lanelight.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lanelight.Backend;
import dev.lanelight.internal.backend.Devices;
import dev.lanelight.internal.bench.ComputePrograms;
import dev.lanelight.internal.binding.ShaderInputs;
import dev.lanelight.internal.compute.ComputeSession;
import dev.lanelight.internal.device.Device;
import dev.lanelight.internal.hlsl.MathSource;
import dev.lanelight.internal.ir.Source;
import dev.lanelight.internal.json.NumberArray;
import dev.lanelight.internal.scene.mesh.Bounds;
import dev.lanelight.internal.testing.Renderers;
import dev.lanelight.internal.usershader.UserShaders;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Checks the five compute shaders in {@code scenes/compute} against plain Java, and the race checker against their barriers. */
class ComputeProgramsTest {
    private static final int SIDE = 128;
    private static final String BARRIER = "GroupMemoryBarrierWithGroupSync();";

    private static Source code(ComputePrograms program) {
        return UserShaders.read(Path.of("../scenes/compute", program.fileName()));
    }

    private static ComputeSession session(ComputePrograms program, int side, MathSource math, boolean traced) {
        return new ComputeSession(new ShaderInputs(ComputePrograms.json(program.values(side))), math, 32, traced);
    }

    private static double[] run(ComputePrograms program, Backend backend) {
        Renderers.shared(backend);
        try (Device device = Devices.open(backend, 3)) {
            ComputeSession session = session(program, SIDE, device.math(), false);
            ComputeSession.run(
                    program.dispatches(code(program), SIDE).stream()
                            .map(session::prepare)
                            .toList(),
                    device::dispatch);
            return session.inputs.storage(program.result).numbers();
        }
    }

    private static double[] input(ComputePrograms program, String name) {
        return ((NumberArray) program.values(SIDE).get(name)).values();
    }

    private static int[] texels(ComputePrograms program) {
        byte[] bytes = (byte[]) ((Map<?, ?>) program.values(SIDE).get("Picture")).get("file");
        return IntStream.range(0, bytes.length).map(i -> bytes[i] & 255).toArray();
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void thePrefixSumIsThatOfALoop(Backend backend) {
        double[] sums = input(ComputePrograms.PREFIX_SUM, "Values");
        Arrays.parallelPrefix(sums, Double::sum);
        assertThat(run(ComputePrograms.PREFIX_SUM, backend)).isEqualTo(sums);
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void theHistogramCountsEveryTexelOnce(Backend backend) {
        int[] texels = texels(ComputePrograms.HISTOGRAM);
        double[] counts = new double[256];
        for (int i = 0; i < texels.length; i += 4) {
            counts[(54 * texels[i] + 183 * texels[i + 1] + 19 * texels[i + 2]) / 256]++;
        }
        assertThat(run(ComputePrograms.HISTOGRAM, backend)).isEqualTo(counts);
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void theBitonicSortSorts(Backend backend) {
        assertThat(run(ComputePrograms.BITONIC_SORT, backend))
                .isEqualTo(DoubleStream.of(input(ComputePrograms.BITONIC_SORT, "Keys"))
                        .sorted()
                        .toArray());
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void theBlurIsAConvolution(Backend backend) {
        int[] texels = texels(ComputePrograms.BLUR);
        int[] weights = {1, 8, 28, 56, 70, 56, 28, 8, 1};
        double[] blurred = run(ComputePrograms.BLUR, backend);
        double largestError = IntStream.range(0, texels.length)
                .mapToDouble(i -> Math.abs(blurred[i]
                        - (i % 4 == 3
                                ? 1
                                : IntStream.range(0, 81)
                                                .map(tap -> weights[tap % 9]
                                                        * weights[tap / 9]
                                                        * texels[
                                                                4
                                                                                * (Math.clamp(
                                                                                                        i / 4 / SIDE
                                                                                                                + tap
                                                                                                                        / 9
                                                                                                                - 4,
                                                                                                        0,
                                                                                                        SIDE - 1)
                                                                                                * SIDE
                                                                                        + Math.clamp(
                                                                                                i / 4 % SIDE
                                                                                                        + tap % 9
                                                                                                        - 4,
                                                                                                0,
                                                                                                SIDE - 1))
                                                                        + i % 4])
                                                .sum()
                                        / 65536.0
                                        / 255)))
                .max()
                .orElseThrow();
        assertThat(largestError).isLessThan(5e-7);
    }

    /** A driver fills a list in any order, and the CPU backends in that of the threads. */
    @ParameterizedTest
    @EnumSource(Backend.class)
    void theCullerListsTheLightsThatTouchEachTile(Backend backend) {
        double[] depths = input(ComputePrograms.LIGHT_CULLER, "Depth");
        double[] lights = input(ComputePrograms.LIGHT_CULLER, "Lights");
        double[] lists = run(ComputePrograms.LIGHT_CULLER, backend);
        for (int tile = 0; tile < SIDE * SIDE / 256; tile++) {
            int left = tile % (SIDE / 16) * 16;
            int top = tile / (SIDE / 16) * 16;
            DoubleSummaryStatistics range = IntStream.range(0, 256)
                    .mapToDouble(i -> depths[(top + i / 16) * SIDE + left + i % 16])
                    .summaryStatistics();
            Bounds box = new Bounds(left, top, range.getMin(), left + 16, top + 16, range.getMax());
            double[] touching = IntStream.range(0, lights.length / 4)
                    .filter(i -> box.distance(new Vector3d(lights[4 * i], lights[4 * i + 1], lights[4 * i + 2]))
                            <= lights[4 * i + 3])
                    .asDoubleStream()
                    .toArray();
            DoubleStream listed = Arrays.stream(lists, 256 * tile + 1, 256 * tile + 1 + (int) lists[256 * tile]);
            assertThat((backend == Backend.GL ? listed.sorted() : listed).toArray())
                    .isNotEmpty()
                    .isEqualTo(touching);
        }
    }

    @ParameterizedTest
    @EnumSource(ComputePrograms.class)
    void theCpuBackendsGiveTheSameBits(ComputePrograms program) {
        assertThat(run(program, Backend.SIMD)).isEqualTo(run(program, Backend.REFERENCE));
    }

    private static List<String> races(ComputePrograms program, Source code) {
        return ComputeSession.findRaces(program.dispatches(code, 64).stream()
                .map(session(program, 64, MathSource.PORTABLE, true)::prepare)
                .toList());
    }

    @ParameterizedTest
    @EnumSource(ComputePrograms.class)
    void theCheckerPassesAProgramAndMissesNoBarrierThatIsRemoved(ComputePrograms program) {
        Source code = code(program);
        assertThat(races(program, code)).isEmpty();
        String text = code.text();
        assertThat(text).contains(BARRIER);
        for (int at = text.indexOf(BARRIER); at >= 0; at = text.indexOf(BARRIER, at + 1)) {
            assertThat(races(
                            program,
                            new Source("cut.hlsl", text.substring(0, at) + text.substring(at + BARRIER.length()))))
                    .as("without the barrier at " + at)
                    .anyMatch(
                            fault -> fault.matches("(?s)cut.hlsl:\\d+:\\d+: data race.*cut.hlsl:\\d+:.*no barrier.*"));
        }
    }
}
