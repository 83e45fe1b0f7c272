package dev.lanelight.internal.simd;

import dev.lanelight.internal.device.FramePlan;
import dev.lanelight.internal.device.Sample;
import dev.lanelight.internal.lanes.Machine;
import java.util.Arrays;
import java.util.List;

/** {@link Occluders} at the pixels' centres, or at the four samples of multisampling. */
final class PixelOccluders implements Occluders {
    private static final List<Sample> CENTRE = List.of(Sample.CENTRE);

    private final Machine machine;
    private final Edges edges = new Edges();
    private final int[] farthest = new int[Tile.PADDED];
    private int[][] ofSamples = new int[0][];
    private List<Sample> samples = CENTRE;

    PixelOccluders(Machine machine) {
        this.machine = machine;
    }

    @Override
    public int[] clear(LinkedFrame frame) {
        Arrays.fill(farthest, 0);
        samples = frame.plan().drawing() == FramePlan.Drawing.MULTISAMPLED ? Sample.FOUR : CENTRE;
        if (samples.size() > 1) {
            ofSamples = ofSamples.length > 0 ? ofSamples : new int[samples.size()][Tile.PADDED];
            for (int[] depths : ofSamples) {
                Arrays.fill(depths, 0);
            }
        }
        return farthest;
    }

    @Override
    public void draw(LinkedFrame frame, Tile tile, int first, int count, int[] passed, RasterLoops loops) {
        Arrays.fill(passed, 0, count, 0);
        for (Sample sample : samples) {
            tile.sample = sample;
            edges.setUp(tile, first, count, machine, frame.setUp());
            loops.rasterizeDepth(
                    edges.words, count, samples.size() == 1 ? farthest : ofSamples[sample.index()], passed);
        }
        tile.sample = Sample.CENTRE;
        for (int i = 0; i < Tile.PIXELS && samples.size() > 1; i++) {
            farthest[i] =
                    Math.min(Math.min(ofSamples[0][i], ofSamples[1][i]), Math.min(ofSamples[2][i], ofSamples[3][i]));
        }
    }
}
