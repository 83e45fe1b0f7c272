package dev.lanelight.internal.simd;

import dev.lanelight.internal.lanes.Machine;
import java.util.Arrays;
import java.util.function.IntFunction;

/** {@link Occluders} at the sixteen samples of a resampled plan. */
final class SampleOccluders implements Occluders {
    private final Machine machine;
    private final IntFunction<SampleRasterizer> rasterizerFor;
    private final Edges edges = new Edges();
    private final SampleCoverage coverage = new SampleCoverage();
    private final SampleBuffer buffer = new SampleBuffer();
    private final int[] farthest = new int[Tile.PIXELS];
    private final int[] touched = new int[Tile.PIXELS];

    /** The number of triangles that have passed, which is the id of the next. */
    private int drawn;

    SampleOccluders(Machine machine, IntFunction<SampleRasterizer> rasterizerFor) {
        this.machine = machine;
        this.rasterizerFor = rasterizerFor;
    }

    @Override
    public int[] clear(LinkedFrame frame) {
        drawn = 0;
        buffer.clear(0);
        Arrays.fill(farthest, 0);
        return farthest;
    }

    @Override
    public void draw(LinkedFrame frame, Tile tile, int first, int count, int[] passed, RasterLoops loops) {
        edges.setUp(tile, first, count, machine, frame.setUp());
        SampleRasterizer rasterizer = rasterizerFor.apply(SampleVisibility.SAMPLES_PER_TRIANGLE * count);
        buffer.planes.makeRoom(drawn + count);
        for (int at = 0; at < count; at++) {
            buffer.planes.keep(drawn, edges.words, at);
            int pixels = keepUnhidden(coverage.findPixels(edges.words, at));
            int mixed = buffer.drawWholePixels(drawn, coverage.fragments, pixels);
            if (mixed > 0) {
                rasterizer.draw(edges.words, at, drawn, coverage, mixed, buffer);
            }
            passed[at] = renewFarthest(pixels) ? 1 : 0;
            drawn += passed[at];
        }
    }

    /** Drops the listed pixels in which the triangle lies behind every sample, and returns the number of the others. */
    private int keepUnhidden(int count) {
        int left = 0;
        for (int i = 0; i < count; i++) {
            int pixel = coverage.fragments[i] >> SampleCoverage.SAMPLES;
            if (!(buffer.planes.bound(drawn, pixel, 1) < Float.intBitsToFloat(farthest[pixel]))) {
                coverage.fragments[left] = coverage.fragments[i];
                touched[left++] = pixel;
            }
        }
        return left;
    }

    /** Updates the touched pixels that now show the triangle, and returns whether there are any. */
    private boolean renewFarthest(int count) {
        boolean any = false;
        for (int i = 0; i < count; i++) {
            if (buffer.shows(touched[i], drawn)) {
                farthest[touched[i]] = buffer.farthest(touched[i]);
                any = true;
            }
        }
        return any;
    }
}
