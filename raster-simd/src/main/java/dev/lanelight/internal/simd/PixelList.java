package dev.lanelight.internal.simd;

import dev.lanelight.internal.device.Region;
import dev.lanelight.internal.ir.Kind;
import dev.lanelight.internal.lanes.Machine;
import java.util.Arrays;

/**
 * A tile's pixels in shading order: sorted by triangle, and so by material, with the background last. Every target of
 * the tile is stored in this order, as one plane for each word of a pixel. So spans are full, and pixels are scattered
 * back into rows only at the end.
 */
final class PixelList {
    /** If the mean length of the runs is below this, copying pixel by pixel is faster than copying run by run. */
    private static final int LONG_RUN = 16;

    private final Tile tile;
    private final long[] rows = new long[Tile.SIDE];
    /**
     * The runs of pixels with one id along a row, before sorting. A run is its length in the high 16 bits and its first
     * pixel in the low 16.
     */
    private final int[] unsorted = new int[Tile.PIXELS];

    private final int[] runs = new int[Tile.PIXELS];
    private int runCount;
    /**
     * For each triangle and then the background, where its runs end, in the high 16 bits, and where its pixels end, in
     * the low 16.
     */
    private int[] ends = new int[0];

    int[][] planes = new int[0][];
    int surfaces;
    int size;

    PixelList(Tile tile) {
        this.tile = tile;
    }

    void usePlanes(int count) {
        if (planes.length < count) {
            planes = new int[count][Tile.PADDED];
        }
    }

    /**
     * Returns the position in the list at which a triangle's pixels end. They start where those of the previous
     * triangle end.
     */
    int end(int triangle) {
        return ends[triangle] & 0xffff;
    }

    void fillWithBackground(RasterLoops loops) {
        runCount = tile.height;
        surfaces = 0;
        size = tile.width * tile.height;
        for (int y = 0; y < tile.height; y++) {
            runs[y] = tile.width << 16 | y * Tile.SIDE;
        }
        expand(loops);
    }

    /**
     * Sorts the tile's pixels by triangle, with a counting sort of their runs. All ids must be below {@code triangles}.
     */
    void sort(RasterLoops loops, int triangles) {
        clearCounts(triangles);
        loops.findRunEnds(tile.ids, tile.height, rows);
        findRuns(triangles);
        turnCountsIntoStarts(triangles);
        for (int i = 0; i < runCount; i++) {
            int run = unsorted[i];
            int id = key(tile.ids[run & 0xffff], triangles);
            runs[ends[id] >> 16] = run;
            ends[id] += 1 << 16 | run >> 16;
        }
        expand(loops);
    }

    /**
     * Makes room for samples in place of pixels, sorted by their triangles, and finds each one's position in the list. The caller
     * fills the planes. Such a list has no runs, so it cannot be loaded or stored.
     */
    void sortSamples(int[] ids, int count, int triangles, int[] positions) {
        clearCounts(triangles);
        for (int i = 0; i < count; i++) {
            ends[key(ids[i], triangles)]++;
        }
        turnCountsIntoStarts(triangles);
        for (int i = 0; i < count; i++) {
            positions[i] = ends[key(ids[i], triangles)]++;
        }
    }

    private void clearCounts(int triangles) {
        if (ends.length <= triangles) {
            ends = new int[2 * triangles + 1];
        }
        Arrays.fill(ends, 0, triangles + 1, 0);
    }

    private void turnCountsIntoStarts(int triangles) {
        int total = 0;
        for (int id = 0; id <= triangles; id++) {
            int counts = ends[id];
            ends[id] = total;
            total += counts;
        }
        surfaces = end(triangles);
        size = total & 0xffff;
    }

    private void expand(RasterLoops loops) {
        loops.expand(runs, runCount, tile.pixel(0), tile.depth, planes[Planes.PIXEL], planes[Planes.DEPTH]);
    }

    private static int key(int id, int triangles) {
        return id + (id >> 31 & (triangles + 1));
    }

    /** Lists the runs of pixels. A run ends where the id changes or the tile ends. */
    private void findRuns(int triangles) {
        int count = 0;
        long last = 1L << (tile.width - 1);
        for (int y = 0; y < tile.height; y++) {
            int start = y * Tile.SIDE;
            for (long row = (rows[y] & (last - 1)) | last; row != 0; row &= row - 1) {
                int end = y * Tile.SIDE + Long.numberOfTrailingZeros(row) + 1;
                unsorted[count++] = (end - start) << 16 | start;
                ends[key(tile.ids[start], triangles)] += 1 << 16 | (end - start);
                start = end;
            }
        }
        runCount = count;
    }

    /**
     * Scatters a plane into an image whose rows are {@code width} apart. The pixel (x, y) goes to the index {@code y *
     * width + x - origin}.
     */
    void store(int plane, int[] picture, int width, int origin) {
        int[] words = planes[plane];
        int[] pixels = planes[Planes.PIXEL];
        if (hasLongRuns()) {
            for (int run = 0, i = 0; run < runCount; i += runs[run++] >> 16) {
                System.arraycopy(
                        words, i, picture, (pixels[i] >> 16) * width + (pixels[i] & 0xffff) - origin, runs[run] >> 16);
            }
        } else {
            for (int i = 0; i < size; i++) {
                picture[(pixels[i] >> 16) * width + (pixels[i] & 0xffff) - origin] = words[i];
            }
        }
    }

    /** Copies the outputs of the machine's current program into the planes that {@code into} lists. */
    void keep(Machine machine, int[] into, int start, int count) {
        for (int i = 0; i < into.length; i++) {
            machine.getOutput(i, planes[into[i]], start, count);
        }
    }

    /** Gathers a plane from an image, which is addressed as in {@link #store(int, int[], int, int)}. */
    void load(int plane, int[] picture, int width, int origin) {
        int[] words = planes[plane];
        int[] pixels = planes[Planes.PIXEL];
        if (hasLongRuns()) {
            for (int run = 0, i = 0; run < runCount; i += runs[run++] >> 16) {
                System.arraycopy(
                        picture, (pixels[i] >> 16) * width + (pixels[i] & 0xffff) - origin, words, i, runs[run] >> 16);
            }
        } else {
            for (int i = 0; i < size; i++) {
                words[i] = picture[(pixels[i] >> 16) * width + (pixels[i] & 0xffff) - origin];
            }
        }
    }

    private boolean hasLongRuns() {
        return runCount * LONG_RUN < size;
    }

    void store(int firstPlane, float[] picture, Region region) {
        int[] pixels = planes[Planes.PIXEL];
        int width = region.width();
        int origin = region.y() * width + region.x();
        for (int i = 0; i < size; i++) {
            int at = 4 * ((pixels[i] >> 16) * width + (pixels[i] & 0xffff) - origin);
            for (int channel = 0; channel < 4; channel++) {
                picture[at + channel] = Float.intBitsToFloat(Kind.FLOAT.canonical(planes[firstPlane + channel][i]));
            }
        }
    }
}
