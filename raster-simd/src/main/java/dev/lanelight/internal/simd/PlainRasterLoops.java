package dev.lanelight.internal.simd;

import dev.lanelight.internal.device.Clipper;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The inner loops of tile rasterization in plain Java, without the Vector API. */
final class PlainRasterLoops implements RasterLoops {
    @Override
    public void rasterize(int[] edges, int count, int firstId, int[] depth, int[] ids) {
        for (int at = 0; at < count; at++) {
            int right = edges[at + Edges.RIGHT];
            for (int x = edges[at + Edges.LEFT]; x <= right; x = (x | 15) + 1) {
                drawBand(edges, at, x, Math.min(x | 15, right), firstId + at, depth, ids);
            }
        }
    }

    @Override
    public void rasterizeDepth(int[] edges, int count, int[] depth, int[] passed) {
        for (int at = 0; at < count; at++) {
            int right = edges[at + Edges.RIGHT];
            for (int x = edges[at + Edges.LEFT]; x <= right; x = (x | 15) + 1) {
                passed[at] |= drawBand(edges, at, x, Math.min(x | 15, right), 0, depth, null);
            }
        }
    }

    /**
     * Draws the part of a triangle between two columns of one band, and returns the number of pixels that passed. The depth is that of
     * {@link Edges#depth}, term by term.
     */
    private static int drawBand(int[] edges, int at, int left, int right, int id, int[] depth, int @Nullable [] ids) {
        int drawn = 0;
        int firstStep = edges[at + Edges.FIRST + Edges.STEP_X];
        int secondStep = edges[at + Edges.SECOND + Edges.STEP_X];
        int thirdStep = edges[at + Edges.THIRD + Edges.STEP_X];
        float vertexDepth = Float.intBitsToFloat(edges[at + Edges.Z]);
        float slopeX = Float.intBitsToFloat(edges[at + Edges.SLOPE_X]);
        float slopeY = Float.intBitsToFloat(edges[at + Edges.SLOPE_Y]);
        float fromX = Float.intBitsToFloat(edges[at + Edges.FROM_X]);
        float fromY = Float.intBitsToFloat(edges[at + Edges.FROM_Y]);
        int band = left >> 4 << 3;
        for (int y = edges[at + Edges.BAND_STARTS] >> band & 255, end = edges[at + Edges.BAND_ENDS] >> band & 255;
                y < end;
                y++) {
            int first = Edges.edge(edges, at + Edges.FIRST, left, y);
            int second = Edges.edge(edges, at + Edges.SECOND, left, y);
            int third = Edges.edge(edges, at + Edges.THIRD, left, y);
            float rise = slopeY * (y * Clipper.SUBPIXELS + fromY);
            for (int x = left; x <= right; x++, first += firstStep, second += secondStep, third += thirdStep) {
                if ((first | second | third) >= 0) {
                    float z = (vertexDepth + slopeX * (x * Clipper.SUBPIXELS + fromX)) + rise;
                    if (z >= Float.intBitsToFloat(depth[y * Tile.SIDE + x])) {
                        depth[y * Tile.SIDE + x] = Float.floatToRawIntBits(z);
                        drawn++;
                        if (ids != null) {
                            ids[y * Tile.SIDE + x] = id;
                        }
                    }
                }
            }
        }
        return drawn;
    }

    @Override
    public void test(int[] edges, int at, int[] depth, long[] rows) {
        for (int y = edges[at + Edges.TOP]; y <= edges[at + Edges.BOTTOM]; y++) {
            for (long row = covered(edges, at, y); row != 0; row &= row - 1) {
                int x = Long.numberOfTrailingZeros(row);
                rows[y] |= Edges.depth(edges, at, x, y) >= Float.intBitsToFloat(depth[y * Tile.SIDE + x]) ? 1L << x : 0;
            }
        }
    }

    private static long covered(int[] edges, int at, int y) {
        long row = 0;
        for (int x = edges[at + Edges.LEFT], right = edges[at + Edges.RIGHT]; x <= right; x = (x | 15) + 1) {
            int band = x >> 4 << 3;
            if (y >= (edges[at + Edges.BAND_STARTS] >> band & 255) && y < (edges[at + Edges.BAND_ENDS] >> band & 255)) {
                row |= covered(edges, at, x, Math.min(x | 15, right), y);
            }
        }
        return row;
    }

    private static long covered(int[] edges, int at, int left, int right, int y) {
        long row = 0;
        for (int x = left; x <= right; x++) {
            row |= (long) (~(Edges.edge(edges, at + Edges.FIRST, x, y)
                                    | Edges.edge(edges, at + Edges.SECOND, x, y)
                                    | Edges.edge(edges, at + Edges.THIRD, x, y))
                            >>> 31)
                    << x;
        }
        return row;
    }

    @Override
    public void findRunEnds(int[] ids, int height, long[] rows) {
        for (int y = 0; y < height; y++) {
            long row = 0;
            for (int x = 0; x < Tile.SIDE; x++) {
                int change = ids[y * Tile.SIDE + x] ^ ids[y * Tile.SIDE + x + 1];
                row |= (long) ((change | -change) >>> 31) << x;
            }
            rows[y] = row;
        }
    }

    @Override
    public void expand(int[] runs, int count, int firstPixel, int[] depth, int[] pixels, int[] depths) {
        for (int run = 0, position = 0; run < count; run++) {
            int start = runs[run] & 0xffff;
            for (int i = 0; i < runs[run] >> 16; i++, position++) {
                pixels[position] = firstPixel + (start >> Tile.SHIFT << 16) + (start & (Tile.SIDE - 1)) + i;
                depths[position] = depth[start + i];
            }
        }
    }

    @Override
    public void spread(int[] vertices, int[] runs, int count, int corner, int[] planes, int[] offsets, int[] slab) {
        for (int at = 0; at < count * PixelBatch.RUN_WORDS; at += PixelBatch.RUN_WORDS) {
            for (int i = 0; i < planes.length; i++) {
                Arrays.fill(
                        slab,
                        offsets[i] + runs[at + PixelBatch.START],
                        offsets[i] + runs[at + PixelBatch.RUN_WORDS + PixelBatch.START],
                        vertices[runs[at + corner] + planes[i] * runs[at + Tile.STRIDE]]);
            }
        }
    }

    @Override
    public long range(int[] words, int first, int end, int mask) {
        int least = Integer.MAX_VALUE;
        int greatest = 0;
        for (int i = first; i < end; i++) {
            least = Math.min(least, words[i] & mask);
            greatest = Math.max(greatest, words[i] & mask);
        }
        return (long) greatest << 32 | least;
    }
}
