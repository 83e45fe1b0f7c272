package dev.lanelight.internal.simd;

import static jdk.incubator.vector.VectorOperators.GE;

import dev.lanelight.internal.device.Clipper;
import dev.lanelight.internal.kernel.WidthSpecializer;
import java.lang.invoke.MethodHandles;
import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * The inner loops of tile rasterization on the Vector API.
 *
 * <p>Three rules keep the JIT from allocating vectors. The loops call no helper, although that repeats some lines,
 * because the Vector API uses up the inlining budget. A vector that is carried around a loop is never the receiver of a
 * call, because its exact class is unknown there. Short loops advance by the field {@link #one} and not by a constant,
 * which stops the JIT from unrolling them.
 */
public final class VectorRasterLoops implements RasterLoops {
    private static final VectorSpecies<Integer> INTS =
            VectorSpecies.of(int.class, VectorShape.forBitSize(WidthSpecializer.of(MethodHandles.lookup())));
    private static final VectorSpecies<Float> FLOATS = INTS.withLanes(float.class);
    private static final int LANES = INTS.length();
    private static final int[] COLUMNS = IntStream.range(0, Tile.SIDE).toArray();
    private static final float[] SUBPIXELS = new float[Tile.SIDE];

    static {
        for (int i = 0; i < SUBPIXELS.length; i++) {
            SUBPIXELS[i] = i * Clipper.SUBPIXELS;
        }
    }

    private final int one = COLUMNS[1];

    @Override
    public void rasterize(int[] edges, int count, int firstId, int[] depth, int[] ids) {
        int step = one;
        for (int at = 0; at < count; at++) {
            int starts = edges[at + Edges.BAND_STARTS];
            int ends = edges[at + Edges.BAND_ENDS];
            for (int x = edges[at + Edges.LEFT] & -LANES; x <= edges[at + Edges.RIGHT]; x += LANES * step) {
                IntVector columns = IntVector.fromArray(INTS, COLUMNS, x);
                IntVector first =
                        columns.mul(edges[at + Edges.FIRST + Edges.STEP_X]).add(edges[at + Edges.FIRST]);
                IntVector second =
                        columns.mul(edges[at + Edges.SECOND + Edges.STEP_X]).add(edges[at + Edges.SECOND]);
                IntVector third =
                        columns.mul(edges[at + Edges.THIRD + Edges.STEP_X]).add(edges[at + Edges.THIRD]);
                FloatVector columnDepth = FloatVector.fromArray(FLOATS, SUBPIXELS, x)
                        .add(Float.intBitsToFloat(edges[at + Edges.FROM_X]))
                        .mul(Float.intBitsToFloat(edges[at + Edges.SLOPE_X]))
                        .add(Float.intBitsToFloat(edges[at + Edges.Z]));
                // These fields are read before the loop, because the JIT must assume that each store to a row could
                // change them.
                int firstStep = edges[at + Edges.FIRST + Edges.STEP_Y];
                int secondStep = edges[at + Edges.SECOND + Edges.STEP_Y];
                int thirdStep = edges[at + Edges.THIRD + Edges.STEP_Y];
                float slope = Float.intBitsToFloat(edges[at + Edges.SLOPE_Y]);
                float from = Float.intBitsToFloat(edges[at + Edges.FROM_Y]);
                int band = x >> 4 << 3;
                for (int y = starts >> band & 255, end = ends >> band & 255; y < end; y += step) {
                    int pixel = y * Tile.SIDE + x;
                    FloatVector z = columnDepth.add(slope * (from + SUBPIXELS[y]));
                    IntVector old = IntVector.fromArray(INTS, depth, pixel);
                    IntVector row = IntVector.broadcast(INTS, y);
                    VectorMask<Integer> drawn = row.mul(firstStep)
                            .add(first)
                            .or(row.mul(secondStep).add(second))
                            .or(row.mul(thirdStep).add(third))
                            .compare(GE, 0)
                            .and(z.compare(GE, old.reinterpretAsFloats()).cast(INTS));
                    IntVector oldIds = IntVector.fromArray(INTS, ids, pixel);
                    old.blend(z.reinterpretAsInts(), drawn).intoArray(depth, pixel);
                    oldIds.blend(firstId + at, drawn).intoArray(ids, pixel);
                }
            }
        }
    }

    @Override
    public void rasterizeDepth(int[] edges, int count, int[] depth, int[] passed) {
        int step = one;
        for (int at = 0; at < count; at++) {
            int starts = edges[at + Edges.BAND_STARTS];
            int ends = edges[at + Edges.BAND_ENDS];
            long any = 0;
            for (int x = edges[at + Edges.LEFT] & -LANES; x <= edges[at + Edges.RIGHT]; x += LANES * step) {
                IntVector columns = IntVector.fromArray(INTS, COLUMNS, x);
                IntVector first =
                        columns.mul(edges[at + Edges.FIRST + Edges.STEP_X]).add(edges[at + Edges.FIRST]);
                IntVector second =
                        columns.mul(edges[at + Edges.SECOND + Edges.STEP_X]).add(edges[at + Edges.SECOND]);
                IntVector third =
                        columns.mul(edges[at + Edges.THIRD + Edges.STEP_X]).add(edges[at + Edges.THIRD]);
                FloatVector columnDepth = FloatVector.fromArray(FLOATS, SUBPIXELS, x)
                        .add(Float.intBitsToFloat(edges[at + Edges.FROM_X]))
                        .mul(Float.intBitsToFloat(edges[at + Edges.SLOPE_X]))
                        .add(Float.intBitsToFloat(edges[at + Edges.Z]));
                int firstStep = edges[at + Edges.FIRST + Edges.STEP_Y];
                int secondStep = edges[at + Edges.SECOND + Edges.STEP_Y];
                int thirdStep = edges[at + Edges.THIRD + Edges.STEP_Y];
                float slope = Float.intBitsToFloat(edges[at + Edges.SLOPE_Y]);
                float from = Float.intBitsToFloat(edges[at + Edges.FROM_Y]);
                int band = x >> 4 << 3;
                for (int y = starts >> band & 255, end = ends >> band & 255; y < end; y += step) {
                    int pixel = y * Tile.SIDE + x;
                    FloatVector z = columnDepth.add(slope * (from + SUBPIXELS[y]));
                    IntVector old = IntVector.fromArray(INTS, depth, pixel);
                    IntVector row = IntVector.broadcast(INTS, y);
                    VectorMask<Integer> drawn = row.mul(firstStep)
                            .add(first)
                            .or(row.mul(secondStep).add(second))
                            .or(row.mul(thirdStep).add(third))
                            .compare(GE, 0)
                            .and(z.compare(GE, old.reinterpretAsFloats()).cast(INTS));
                    old.blend(z.reinterpretAsInts(), drawn).intoArray(depth, pixel);
                    any |= drawn.toLong();
                }
            }
            passed[at] |= (int) any;
        }
    }

    @Override
    public void test(int[] edges, int at, int[] depth, long[] rows) {
        for (int x = edges[at + Edges.LEFT] & -LANES; x <= edges[at + Edges.RIGHT]; x += LANES * one) {
            IntVector columns = IntVector.fromArray(INTS, COLUMNS, x);
            IntVector first =
                    columns.mul(edges[at + Edges.FIRST + Edges.STEP_X]).add(edges[at + Edges.FIRST]);
            IntVector second =
                    columns.mul(edges[at + Edges.SECOND + Edges.STEP_X]).add(edges[at + Edges.SECOND]);
            IntVector third =
                    columns.mul(edges[at + Edges.THIRD + Edges.STEP_X]).add(edges[at + Edges.THIRD]);
            FloatVector columnDepth = FloatVector.fromArray(FLOATS, SUBPIXELS, x)
                    .add(Float.intBitsToFloat(edges[at + Edges.FROM_X]))
                    .mul(Float.intBitsToFloat(edges[at + Edges.SLOPE_X]))
                    .add(Float.intBitsToFloat(edges[at + Edges.Z]));
            int band = x >> 4 << 3;
            int end = edges[at + Edges.BAND_ENDS] >> band & 255;
            for (int y = edges[at + Edges.BAND_STARTS] >> band & 255; y < end; y += one) {
                long inside = first.add(edges[at + Edges.FIRST + Edges.STEP_Y] * y)
                        .or(second.add(edges[at + Edges.SECOND + Edges.STEP_Y] * y))
                        .or(third.add(edges[at + Edges.THIRD + Edges.STEP_Y] * y))
                        .compare(GE, 0)
                        .toLong();
                FloatVector z = columnDepth.add(Float.intBitsToFloat(edges[at + Edges.SLOPE_Y])
                        * (Float.intBitsToFloat(edges[at + Edges.FROM_Y]) + SUBPIXELS[y]));
                rows[y] |= (inside
                                & z.compare(
                                                GE,
                                                IntVector.fromArray(INTS, depth, y * Tile.SIDE + x)
                                                        .reinterpretAsFloats())
                                        .toLong())
                        << x;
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
    public void expand(int[] runs, int count, int firstPixel, int[] depth, int[] pixels, int[] depths) {
        IntVector columns = IntVector.fromArray(INTS, COLUMNS, 0);
        for (int run = 0, position = 0; run < count; run++) {
            int start = runs[run] & 0xffff;
            int length = runs[run] >> 16;
            int pixel = firstPixel + (start >> Tile.SHIFT << 16) + (start & (Tile.SIDE - 1));
            for (int i = 0; i < length; i += LANES * one) {
                columns.add(pixel + i).intoArray(pixels, position + i);
                IntVector.fromArray(INTS, depth, start + i).intoArray(depths, position + i);
            }
            position += length;
        }
    }

    @Override
    public void spread(int[] vertices, int[] runs, int count, int corner, int[] planes, int[] offsets, int[] slab) {
        for (int at = 0; at < count * PixelBatch.RUN_WORDS; at += PixelBatch.RUN_WORDS) {
            int vertex = runs[at + corner];
            int stride = runs[at + Tile.STRIDE];
            int start = runs[at + PixelBatch.START];
            int end = runs[at + PixelBatch.RUN_WORDS + PixelBatch.START];
            if (end - start <= LANES) {
                for (int i = 0; i < planes.length; i += one) {
                    IntVector.broadcast(INTS, vertices[vertex + planes[i] * stride])
                            .intoArray(slab, offsets[i] + start);
                }
                continue;
            }
            for (int i = 0; i < planes.length; i += one) {
                IntVector word = IntVector.broadcast(INTS, vertices[vertex + planes[i] * stride]);
                int offset = offsets[i];
                word.intoArray(slab, offset + start);
                for (int lane = offset + (start & -LANES) + LANES; lane < offset + end; lane += LANES * one) {
                    word.intoArray(slab, lane);
                }
            }
        }
    }

    @Override
    public long range(int[] words, int first, int end, int mask) {
        int least = Integer.MAX_VALUE;
        int greatest = 0;
        if (end - first >= LANES) {
            IntVector last = IntVector.fromArray(INTS, words, end - LANES).and(mask);
            IntVector lows = last;
            IntVector highs = last;
            for (int i = first; i + LANES < end; i += LANES * one) {
                IntVector values = IntVector.fromArray(INTS, words, i).and(mask);
                lows = values.min(lows);
                highs = values.max(highs);
            }
            return (long) last.max(highs).reduceLanes(VectorOperators.MAX) << 32
                    | last.min(lows).reduceLanes(VectorOperators.MIN);
        }
        for (int i = first; i < end; i++) {
            least = Math.min(least, words[i] & mask);
            greatest = Math.max(greatest, words[i] & mask);
        }
        return (long) greatest << 32 | least;
    }
}
