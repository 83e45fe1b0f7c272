package dev.lanelight.internal.simd;

import dev.lanelight.internal.lanes.Machine;
import java.util.function.IntFunction;

/** Rasterizes a tile's opaque and masked triangles into a {@link SampleBuffer}. A masked surface's opacity is evaluated at every sample. */
final class SampleVisibility extends SampleFragments {
    /** About as many samples as a small triangle tests, by which the warmer judges whether the vector form would repay compiling. */
    static final int SAMPLES_PER_TRIANGLE = 128;

    final SampleBuffer buffer = new SampleBuffer();
    private final IntFunction<SampleRasterizer> rasterizerFor;

    SampleVisibility(Tile tile, Machine machine, IntFunction<SampleRasterizer> rasterizerFor) {
        super(tile, machine);
        this.rasterizerFor = rasterizerFor;
    }

    void resolve(LinkedFrame frame, RasterLoops loops) {
        buffer.clear(tile.triangleCount());
        for (int group = 0, first = 0; group < tile.groupEnds.size; first = tile.groupEnds.values[group++]) {
            int end = tile.groupEnds.values[group];
            for (int start = first; start < end; start += Edges.CAPACITY) {
                draw(frame, start, Math.min(Edges.CAPACITY, end - start), loops);
            }
        }
    }

    private void draw(LinkedFrame frame, int first, int count, RasterLoops loops) {
        edges.setUp(tile, first, count, machine, frame.setUp());
        PixelProgram opacity = frame.surfaces()[tile.draw(first)].opacity();
        if (opacity == null) {
            SampleRasterizer rasterizer = rasterizerFor.apply(SAMPLES_PER_TRIANGLE * count);
            for (int at = 0; at < count; at++) {
                buffer.planes.keep(first + at, edges.words, at);
                int mixed =
                        buffer.drawWholePixels(first + at, coverage.fragments, coverage.findPixels(edges.words, at));
                if (mixed > 0) {
                    rasterizer.draw(edges.words, at, first + at, coverage, mixed, buffer);
                }
            }
            return;
        }
        batch.use(opacity, tile, first, null);
        for (int at = 0; at < count; at++) {
            buffer.planes.keep(first + at, edges.words, at);
            int found = coverage.find(edges.words, at);
            for (int i = 0; i < found; i++) {
                coverage.fragments[i] = buffer.test(buffer.planes, first + at, coverage.fragments[i]);
            }
            queue(first + at, coverage.fragments, found, loops);
        }
        finishBatch(loops);
    }

    @Override
    void flush(RasterLoops loops) {
        int count = batch.size();
        batch.run(loops, pixels, offsets, 0);
        int[] slab = machine.slab();
        int discarded = machine.outputOffset(0);
        int written = machine.outputCount() > 1 ? machine.outputOffset(1) : -1;
        for (int i = 0; i < count; i++) {
            if (slab[discarded + i] == 0) {
                int pixel = tile.index(pixels[i]);
                float depth = buffer.planes.atSample(triangles[i], pixel, samples[i]);
                if (written >= 0 && Float.intBitsToFloat(slab[written + i]) < depth) {
                    depth = Float.intBitsToFloat(slab[written + i]);
                }
                buffer.draw(triangles[i], pixel, samples[i], depth);
            }
        }
    }
}
