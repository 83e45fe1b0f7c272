package dev.lanelight.internal.simd;

import dev.lanelight.internal.kernel.Span;
import dev.lanelight.internal.lanes.Machine;

/** Collects samples of triangles into batches for a pixel program. It does for samples what {@link Fragments} does for pixels. */
abstract class SampleFragments {
    final Tile tile;

    final Machine machine;
    final PixelBatch batch;
    final Edges edges = new Edges();
    final SampleCoverage coverage = new SampleCoverage();

    /** For each lane, its pixel's screen position, its sample's index and offset, and its triangle. */
    final int[] pixels = new int[Span.LANES];

    final int[] samples = new int[Span.LANES];
    final int[] offsets = new int[Span.LANES];
    final int[] triangles = new int[Span.LANES];

    SampleFragments(Tile tile, Machine machine) {
        this.tile = tile;

        this.machine = machine;
        batch = new PixelBatch(machine);
    }

    /** Runs the pixel program on a batch that is not empty. */
    abstract void flush(RasterLoops loops);

    /** Adds the samples of some of a triangle's fragments to the batch, and flushes it whenever it is full. */
    final void queue(int triangle, int[] fragments, int count, RasterLoops loops) {
        int lane = batch.size();
        int full = lane + batch.room();
        for (int i = 0; i < count; i++) {
            int pixel = tile.pixel(fragments[i] >> SampleCoverage.SAMPLES);
            for (int mask = fragments[i] & SampleCoverage.ALL; mask != 0; mask &= mask - 1) {
                pixels[lane] = pixel;
                samples[lane] = Integer.numberOfTrailingZeros(mask);
                offsets[lane] = SampleCoverage.OFFSETS[samples[lane]];
                triangles[lane++] = triangle;
                if (lane == full) {
                    batch.add(tile, triangle, lane - batch.size());
                    flush(loops);
                    lane = 0;
                }
            }
        }
        if (lane > batch.size()) {
            batch.add(tile, triangle, lane - batch.size());
        }
    }

    final void finishBatch(RasterLoops loops) {
        if (batch.size() > 0) {
            flush(loops);
        }
    }
}
