package dev.lanelight.internal.simd;

import java.util.Arrays;

/** The rasterizer's loops without the Vector API. */
final class PlainRasterLoops implements RasterLoops {
    @Override
    public void rasterize(int[] edges, int count, float[] depth, int[] ids) {
        for (int at = 0; at < count * Edges.WORDS; at += Edges.WORDS) {
            for (int y = edges[at + Edges.TOP]; y <= edges[at + Edges.BOTTOM]; y++) {
                for (long row = covered(edges, at, y); row != 0; row &= row - 1) {
                    int x = Long.numberOfTrailingZeros(row);
                    float z = Edges.depth(edges, at, x, y);
                    if (z >= depth[y * Tile.SIDE + x]) {
                        depth[y * Tile.SIDE + x] = z;
                        ids[y * Tile.SIDE + x] = edges[at + Edges.ID];
                    }
                }
            }
        }
    }

    @Override
    public void test(int[] edges, int at, float[] depth, long[] rows) {
        for (int y = edges[at + Edges.TOP]; y <= edges[at + Edges.BOTTOM]; y++) {
            for (long row = covered(edges, at, y); row != 0; row &= row - 1) {
                int x = Long.numberOfTrailingZeros(row);
                rows[y] |= Edges.depth(edges, at, x, y) >= depth[y * Tile.SIDE + x] ? 1L << x : 0;
            }
        }
    }

    private static long covered(int[] edges, int at, int y) {
        int e = at + Edges.EDGES;
        int first = edges[e] + edges[e + 2] * y;
        int second = edges[e + 3] + edges[e + 5] * y;
        int third = edges[e + 6] + edges[e + 8] * y;
        long row = 0;
        for (int x = edges[at + Edges.LEFT]; x <= edges[at + Edges.RIGHT]; x++) {
            row |= (long) (~((first + edges[e + 1] * x) | (second + edges[e + 4] * x) | (third + edges[e + 7] * x))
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
    public void spread(int[] vertices, int[] runs, int count, int corner, int plane, int[] slab, int offset) {
        for (int at = 0; at < count * Batch.RUN_WORDS; at += Batch.RUN_WORDS) {
            int word = vertices[runs[at + corner] + plane * runs[at + Batch.STRIDE]];
            Arrays.fill(slab, offset + runs[at + Batch.START], offset + runs[at + Batch.RUN_WORDS + Batch.START], word);
        }
    }
}
