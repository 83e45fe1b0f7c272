package dev.lanelight.internal.simd;

import dev.lanelight.internal.device.Sample;
import dev.lanelight.internal.kernel.Span;
import dev.lanelight.internal.lanes.Machine;
import java.util.Arrays;

/**
 * Finds the pixels of each triangle that pass the depth test, and collects them into batches for a pixel program.
 * Masked and translucent surfaces are drawn this way.
 */
abstract class Fragments {
    final Tile tile;

    final Machine machine;
    final PixelBatch batch;
    final Edges edges = new Edges();
    final int[] pixels = new int[Span.LANES];

    /** For each lane, the index of its triangle in {@link #edges}. */
    final int[] owners = new int[Span.LANES];

    private final long[] rows = new long[Tile.SIDE];

    Fragments(Tile tile, Machine machine) {
        this.tile = tile;

        this.machine = machine;
        batch = new PixelBatch(machine);
    }

    /**
     * Runs the pixel program on a batch that is not empty. It must test depth again, because an earlier lane of the
     * same batch may cover the same pixel.
     */
    abstract void flush(int firstId, RasterLoops loops);

    /** Clears the state that a failed frame may have left halfway through a triangle. */
    final void reset() {
        Arrays.fill(rows, 0);
        tile.sample = Sample.CENTRE;
    }

    /**
     * Rasterizes some triangles into batches, and flushes them all. Their edges must be set up, and the batch must have
     * its program.
     */
    final void queue(int firstId, int count, RasterLoops loops) {
        for (int at = 0; at < count; at++) {
            queueTriangle(firstId, at, loops);
        }
        if (batch.size() > 0) {
            flush(firstId, loops);
        }
    }

    final float depth(int lane) {
        return Edges.depth(
                edges.words, owners[lane], (pixels[lane] & 0xffff) - tile.left, (pixels[lane] >> 16) - tile.top);
    }

    private void queueTriangle(int firstId, int at, RasterLoops loops) {
        loops.test(edges.words, at, tile.depth, rows);
        long inside = -1L >>> (Tile.SIDE - tile.width);
        int lane = batch.size();
        int full = lane + batch.room();
        for (int y = edges.words[at + Edges.TOP], bottom = edges.words[at + Edges.BOTTOM]; y <= bottom; y++) {
            int rowStart = tile.pixel(y * Tile.SIDE);
            for (long row = rows[y] & inside; row != 0; row &= row - 1) {
                pixels[lane] = rowStart + Long.numberOfTrailingZeros(row);
                owners[lane++] = at;
                if (lane == full) {
                    batch.add(tile, firstId + at, lane - batch.size());
                    flush(firstId, loops);
                    lane = 0;
                }
            }
            rows[y] = 0;
        }
        if (lane > batch.size()) {
            batch.add(tile, firstId + at, lane - batch.size());
        }
    }
}
