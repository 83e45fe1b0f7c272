package dev.lanelight.internal.simd;

import dev.lanelight.internal.kernel.Span;
import java.lang.constant.ConstantDescs;
import java.lang.invoke.MethodHandles;
import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * The rasterizer's loops on vectors. It is loaded as a hidden class whose data is the width. No vector is passed to a
 * helper, though that repeats some lines: one call that the JIT did not inline would box it.
 */
final class VectorRasterLoops implements RasterLoops {
    private static final VectorSpecies<Integer> INTS = VectorSpecies.of(int.class, VectorShape.forBitSize(width()));
    private static final VectorSpecies<Float> FLOATS = INTS.withLanes(float.class);
    private static final int LANES = INTS.length();
    private static final int[] COLUMNS = IntStream.range(0, Tile.SIDE).toArray();

    private static int width() {
        try {
            return MethodHandles.classData(MethodHandles.lookup(), ConstantDescs.DEFAULT_NAME, Integer.class);
        } catch (IllegalAccessException e) {
            throw new LinkageError("cannot read the vector width", e);
        }
    }

    @Override
    public void rasterize(int[] edges, int count, float[] depth, int[] ids) {
        for (int at = 0; at < count * Edges.WORDS; at += Edges.WORDS) {
            int e = at + Edges.EDGES;
            for (int x = edges[at + Edges.LEFT] & -LANES; x <= edges[at + Edges.RIGHT]; x += LANES) {
                IntVector columns = IntVector.fromArray(INTS, COLUMNS, x);
                IntVector first = columns.mul(edges[e + 1]).add(edges[e]);
                IntVector second = columns.mul(edges[e + 4]).add(edges[e + 3]);
                IntVector third = columns.mul(edges[e + 7]).add(edges[e + 6]);
                FloatVector columnDepth = ((FloatVector) columns.lanewise(VectorOperators.LSHL, 8)
                                .add(edges[at + Edges.FROM_X])
                                .convertShape(VectorOperators.I2F, FLOATS, 0))
                        .mul(Float.intBitsToFloat(edges[at + Edges.SLOPE_X]))
                        .add(Float.intBitsToFloat(edges[at + Edges.Z]));
                int y = edges[at + Edges.TOP];
                int bottom = edges[at + Edges.BOTTOM];
                // A step that is not a constant keeps the JIT from unrolling a loop that mostly runs once or twice.
                for (int step = edges[at + Edges.ID] >> 31 | 1; y <= bottom; y += step) {
                    int pixel = y * Tile.SIDE + x;
                    FloatVector z = columnDepth.add(Edges.rowDepth(edges, at, y));
                    FloatVector old = FloatVector.fromArray(FLOATS, depth, pixel);
                    VectorMask<Integer> drawn = first.add(edges[e + 2] * y)
                            .or(second.add(edges[e + 5] * y))
                            .or(third.add(edges[e + 8] * y))
                            .compare(VectorOperators.GE, 0)
                            .and(z.compare(VectorOperators.GE, old).cast(INTS));
                    old.blend(z, drawn.cast(FLOATS)).intoArray(depth, pixel);
                    IntVector.fromArray(INTS, ids, pixel)
                            .blend(edges[at + Edges.ID], drawn)
                            .intoArray(ids, pixel);
                }
            }
        }
    }

    @Override
    public void test(int[] edges, int at, float[] depth, long[] rows) {
        int e = at + Edges.EDGES;
        for (int x = edges[at + Edges.LEFT] & -LANES; x <= edges[at + Edges.RIGHT]; x += LANES) {
            IntVector columns = IntVector.fromArray(INTS, COLUMNS, x);
            IntVector first = columns.mul(edges[e + 1]).add(edges[e]);
            IntVector second = columns.mul(edges[e + 4]).add(edges[e + 3]);
            IntVector third = columns.mul(edges[e + 7]).add(edges[e + 6]);
            FloatVector columnDepth = ((FloatVector) columns.lanewise(VectorOperators.LSHL, 8)
                            .add(edges[at + Edges.FROM_X])
                            .convertShape(VectorOperators.I2F, FLOATS, 0))
                    .mul(Float.intBitsToFloat(edges[at + Edges.SLOPE_X]))
                    .add(Float.intBitsToFloat(edges[at + Edges.Z]));
            for (int y = edges[at + Edges.TOP], step = edges[at + Edges.ID] >> 31 | 1;
                    y <= edges[at + Edges.BOTTOM];
                    y += step) {
                long inside = first.add(edges[e + 2] * y)
                        .or(second.add(edges[e + 5] * y))
                        .or(third.add(edges[e + 8] * y))
                        .compare(VectorOperators.GE, 0)
                        .toLong();
                long nearer = columnDepth
                        .add(Edges.rowDepth(edges, at, y))
                        .compare(VectorOperators.GE, FloatVector.fromArray(FLOATS, depth, y * Tile.SIDE + x))
                        .toLong();
                rows[y] |= (inside & nearer) << x;
            }
        }
    }

    @Override
    public void findRunEnds(int[] ids, int height, long[] rows) {
        for (int y = 0; y < height; y++) {
            long row = 0;
            for (int x = 0; x < Tile.SIDE; x += LANES) {
                int pixel = y * Tile.SIDE + x;
                row |= IntVector.fromArray(INTS, ids, pixel)
                                .compare(VectorOperators.NE, IntVector.fromArray(INTS, ids, pixel + 1))
                                .toLong()
                        << x;
            }
            rows[y] = row;
        }
    }

    @Override
    public void spread(int[] vertices, int[] runs, int count, int corner, int plane, int[] slab, int offset) {
        for (int at = 0; at < count * Batch.RUN_WORDS; at += Batch.RUN_WORDS) {
            IntVector word = IntVector.broadcast(INTS, vertices[runs[at + corner] + plane * runs[at + Batch.STRIDE]]);
            for (int lane = 0; lane < Span.WIDEST_VECTOR; lane += LANES) {
                word.intoArray(slab, offset + runs[at + Batch.START] + lane);
            }
        }
    }
}
