package dev.lanelight.internal.simd;

import dev.lanelight.internal.kernel.TieredCode;
import dev.lanelight.internal.kernel.WidthSpecializer;
import java.lang.invoke.MethodHandles;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntConsumer;

/** The plain and the Vector API form of the {@link SampleRasterizer}, for one vector width. */
final class TieredSampleRasterizer extends TieredCode<SampleRasterizer> {
    private static final Map<Integer, TieredSampleRasterizer> BY_WIDTH = new ConcurrentHashMap<>();

    private final int bits;

    private TieredSampleRasterizer(int bits) {
        super(SampleRasterizer.PLAIN);
        this.bits = bits;
    }

    static TieredSampleRasterizer of(int bits) {
        return BY_WIDTH.computeIfAbsent(bits, TieredSampleRasterizer::new);
    }

    static void forgetAll() {
        BY_WIDTH.clear();
    }

    @Override
    protected SampleRasterizer createVectorForm() {
        return WidthSpecializer.instantiate(
                MethodHandles.lookup(), "VectorSampleRasterizer", bits, SampleRasterizer.class);
    }

    @Override
    protected int cost() {
        return 400;
    }

    /** Returns a warm-up that draws a triangle whose edge functions and depths are all zero, so that it covers every sample. */
    @Override
    protected IntConsumer exercise(SampleRasterizer rasterizer) {
        int[] edges = new int[Edges.WORDS];
        SampleCoverage coverage = new SampleCoverage();
        SampleBuffer buffer = new SampleBuffer();
        buffer.clear(1);
        return size -> rasterizer.draw(edges, 0, 0, coverage, Math.min(size, 8), buffer);
    }
}
