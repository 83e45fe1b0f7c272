package dev.lanelight.internal.simd;

import dev.lanelight.internal.frame.Region;
import java.util.Arrays;

/**
 * A tile's pixels in the order in which they are shaded: by triangle, and so by material, with the background last.
 * Every target of the tile is kept in this order, so spans are full and nothing is scattered until the end.
 */
final class PixelList {
    private final Tile tile;
    private final long[] rows = new long[Tile.SIDE];
    /** Each run of one id along a row: its first pixel, its length, and its place in the list. */
    private final int[] runs = new int[3 * Tile.PIXELS];

    private int runCount;
    private int[] ends = new int[0];
    int[][] planes = new int[0][];
    int surfaces;
    int size;

    PixelList(Tile tile) {
        this.tile = tile;
    }

    void usePlanes(int count) {
        if (planes.length < count) {
            planes = new int[count][Tile.PIXELS];
        }
    }

    /** Where a triangle's pixels end. They start where those of the one before end. */
    int end(int triangle) {
        return ends[triangle];
    }

    void fillWithBackground() {
        runCount = 0;
        surfaces = 0;
        size = tile.width * tile.height;
        for (int y = 0; y < tile.height; y++) {
            addRun(y * Tile.SIDE, tile.width);
            place(y, y * tile.width);
        }
    }

    /** A counting sort of the runs. */
    void sort(RasterLoops loops) {
        int triangles = tile.triangleCount();
        if (ends.length <= triangles) {
            ends = new int[2 * triangles + 1];
        }
        Arrays.fill(ends, 0, triangles + 1, 0);
        findRuns(loops, triangles);
        int total = 0;
        for (int id = 0; id <= triangles; id++) {
            int count = ends[id];
            ends[id] = total;
            total += count;
        }
        surfaces = ends[triangles];
        size = total;
        for (int run = 0; run < runCount; run++) {
            int id = key(tile.ids[runs[3 * run]], triangles);
            place(run, ends[id]);
            ends[id] += runs[3 * run + 1];
        }
    }

    private static int key(int id, int triangles) {
        return id + (id >> 31 & (triangles + 1));
    }

    private void findRuns(RasterLoops loops, int triangles) {
        loops.findRunEnds(tile.ids, tile.height, rows);
        long last = 1L << (tile.width - 1);
        runCount = 0;
        for (int y = 0; y < tile.height; y++) {
            int start = y * Tile.SIDE;
            for (long row = (rows[y] & (last - 1)) | last; row != 0; row &= row - 1) {
                int end = y * Tile.SIDE + Long.numberOfTrailingZeros(row) + 1;
                addRun(start, end - start);
                ends[key(tile.ids[start], triangles)] += end - start;
                start = end;
            }
        }
    }

    private void addRun(int start, int length) {
        runs[3 * runCount] = start;
        runs[3 * runCount++ + 1] = length;
    }

    private void place(int run, int position) {
        int start = runs[3 * run];
        int pixel = tile.pixel(start);
        int[] pixels = planes[Planes.PIXEL];
        int[] depths = planes[Planes.DEPTH];
        runs[3 * run + 2] = position;
        for (int i = 0, length = runs[3 * run + 1]; i < length; i++) {
            pixels[position + i] = pixel + i;
            depths[position + i] = Float.floatToRawIntBits(tile.depth[start + i]);
        }
    }

    /** Copies a packed target into a picture of the region. */
    void store(int plane, int[] picture, Region region) {
        int[] words = planes[plane];
        int origin = region.y() * region.width() + region.x();
        if (4 * runCount < size / 4) {
            for (int run = 0; run < runCount; run++) {
                int pixel = tile.pixel(runs[3 * run]);
                System.arraycopy(
                        words,
                        runs[3 * run + 2],
                        picture,
                        (pixel >> 16) * region.width() + (pixel & 0xffff) - origin,
                        runs[3 * run + 1]);
            }
            return;
        }
        int[] pixels = planes[Planes.PIXEL];
        for (int i = 0, width = region.width(); i < size; i++) {
            picture[(pixels[i] >> 16) * width + (pixels[i] & 0xffff) - origin] = words[i];
        }
    }

    void store(int firstPlane, float[] picture, Region region) {
        int[] pixels = planes[Planes.PIXEL];
        for (int channel = 0; channel < 4; channel++) {
            int[] words = planes[firstPlane + channel];
            for (int i = 0; i < size; i++) {
                float value = Float.intBitsToFloat(words[i]);
                picture[
                                4
                                                * (((pixels[i] >> 16) - region.y()) * region.width()
                                                        + (pixels[i] & 0xffff)
                                                        - region.x())
                                        + channel] =
                        Float.isNaN(value) ? Float.NaN : value;
            }
        }
    }
}
