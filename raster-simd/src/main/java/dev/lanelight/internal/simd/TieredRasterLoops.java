package dev.lanelight.internal.simd;

import dev.lanelight.internal.kernel.Span;
import dev.lanelight.internal.kernel.TieredCode;
import dev.lanelight.internal.kernel.WidthSpecializer;
import java.lang.invoke.MethodHandles;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntConsumer;

/** The plain and the Vector API form of the raster loops, for one vector width. */
final class TieredRasterLoops extends TieredCode<RasterLoops> {
    private static final Map<Integer, TieredRasterLoops> BY_WIDTH = new ConcurrentHashMap<>();

    private final int bits;

    private TieredRasterLoops(int bits) {
        super(new PlainRasterLoops());
        this.bits = bits;
    }

    static TieredRasterLoops of(int bits) {
        return BY_WIDTH.computeIfAbsent(bits, TieredRasterLoops::new);
    }

    static void forgetAll() {
        BY_WIDTH.clear();
    }

    @Override
    protected RasterLoops createVectorForm() {
        try {
            return new IsolatedRasterLoops(
                    WidthSpecializer.instantiate(MethodHandles.lookup(), "VectorRasterLoops", bits, RasterLoops.class));
        } catch (IllegalAccessException e) {
            throw new LinkageError("cannot reach the vector loops", e);
        }
    }

    @Override
    protected int cost() {
        return 400;
    }

    /**
     * Returns a warm-up whose data takes every branch both ways. Otherwise the JIT would leave a path out, and
     * deoptimise when a real frame takes it.
     */
    @Override
    protected IntConsumer exercise(RasterLoops loops) {
        Tile tile = new Tile();
        int[] edges = new int[Edges.WORDS];
        edges[Edges.RIGHT] = 20;
        edges[Edges.BOTTOM] = 2;
        edges[Edges.BAND_ENDS] = 3;
        edges[Edges.RIGHT + 1] = -1;
        int[] spans = {0, 1, 2, 3, 0, 0, 1, 2, 3, 3, 0, 0, 0, 0, 60};
        int[] runs = {40 << 16, 3 << 16 | 40};
        int[] planes = {0, 1, 2};
        long[] rows = new long[Tile.SIDE];
        int[] out = new int[Span.STRIDE];
        return size -> {
            int count = Math.min(size, 2);
            loops.rasterize(edges, count, 0, tile.depth, tile.ids);
            loops.rasterizeDepth(edges, count, tile.depth, out);
            loops.test(edges, size == 0 ? 1 : 0, tile.depth, rows);
            loops.findRunEnds(tile.ids, count, rows);
            loops.expand(runs, count, 0, tile.depth, out, tile.ids);
            loops.spread(tile.ids, spans, count, 1, planes, planes, out);
            loops.range(out, 0, count * 35, -1);
        };
    }
}
