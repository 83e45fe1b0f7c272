package dev.lanelight.internal.simd;

import static java.util.Objects.requireNonNull;

import dev.lanelight.internal.kernel.Span;
import dev.lanelight.internal.kernel.Tiered;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntConsumer;

/** The rasterizer's inner loops. Those that fill may write up to a vector past what they are asked to. */
interface RasterLoops {
    /** Draws depths and triangle ids. */
    void rasterize(int[] edges, int count, float[] depth, int[] ids);

    /** Sets the bit of each pixel that one triangle covers and where it passes the depth test. */
    void test(int[] edges, int at, float[] depth, long[] rows);

    /** Sets the bit of each pixel whose id differs from that of the next. */
    void findRunEnds(int[] ids, int height, long[] rows);

    /** For each run, fills its lanes with one word of the vertex buffer. */
    void spread(int[] vertices, int[] runs, int count, int corner, int plane, int[] slab, int offset);

    /** The plain and the vector form, for one width. */
    final class Tiers extends Tiered<RasterLoops> {
        private static final Map<Integer, Tiers> BY_WIDTH = new ConcurrentHashMap<>();

        private final int bits;

        private Tiers(int bits) {
            super(new PlainRasterLoops());
            this.bits = bits;
        }

        static Tiers of(int bits) {
            return BY_WIDTH.computeIfAbsent(bits, Tiers::new);
        }

        /** Each width gets its own copy of the class, in which the species is a constant. */
        @Override
        protected RasterLoops createVectorForm() {
            try (InputStream in = requireNonNull(Tiers.class.getResourceAsStream("VectorRasterLoops.class"))) {
                return (RasterLoops) MethodHandles.lookup()
                        .defineHiddenClassWithClassData(in.readAllBytes(), bits, true)
                        .lookupClass()
                        .getDeclaredConstructor()
                        .newInstance();
            } catch (IOException | ReflectiveOperationException e) {
                throw new LinkageError("cannot load the vector rasterizer", e);
            }
        }

        @Override
        protected int cost() {
            return 400;
        }

        /** The data takes every branch both ways, or the JIT would leave one out and have to start again. */
        @Override
        protected IntConsumer exercise(RasterLoops loops) {
            Tile tile = new Tile();
            tile.width = Tile.SIDE;
            tile.height = Tile.SIDE;
            tile.triangles.add(0).add(1).add(2).add(0).add(0).add(0).add(0).add(0);
            int[] vertices = {0, 5000, 0, 0, 0, 700, 0x3f000000, 0x3e000000, 0x3f400000};
            Edges edges = new Edges();
            edges.add(tile, 0, vertices, 3);
            edges.add(tile, 0, vertices, 3);
            int[] runs = {0, 1, 2, 3, 0, 0, 1, 2, 3, 3, 0, 0, 0, 0, 40};
            long[] rows = new long[Tile.SIDE];
            int[] slab = new int[Span.STRIDE];
            int[] miss = Arrays.copyOf(edges.words, Edges.WORDS);
            miss[Edges.RIGHT] = -1;
            return size -> {
                int count = Math.min(size, 2);
                loops.rasterize(edges.words, count, tile.depth, tile.ids);
                loops.test(size == 0 ? miss : edges.words, 0, tile.depth, rows);
                loops.findRunEnds(tile.ids, count, rows);
                loops.spread(vertices, runs, count, 1, 1, slab, 0);
            };
        }
    }
}
