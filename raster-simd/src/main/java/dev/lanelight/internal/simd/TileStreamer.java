package dev.lanelight.internal.simd;

import dev.lanelight.internal.device.FramePlan;
import dev.lanelight.internal.kernel.Span;
import dev.lanelight.internal.lanes.Machine;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Adds the visible triangles of a plan's streamed draws to a tile that holds its binned ones. */
final class TileStreamer {
    private final Machine machine;
    private final IntFunction<SampleRasterizer> rasterizerFor;
    private final ClusterSurvey survey;
    private final SurvivorShader shader;
    private final PixelOccluders atPixels;
    private @Nullable SampleOccluders atSamples;
    private final IntList placements = new IntList();
    private final LongList links = new LongList();
    private final int[] passed = new int[Span.LANES];

    TileStreamer(Machine machine, IntFunction<SampleRasterizer> rasterizerFor) {
        this.machine = machine;
        this.rasterizerFor = rasterizerFor;
        survey = new ClusterSurvey(machine);
        shader = new SurvivorShader(machine);
        atPixels = new PixelOccluders(machine);
    }

    void addOpaque(Tile tile, RasterLoops loops) {
        LinkedFrame frame = tile.frame();
        Bins bins = tile.bins();
        bins.placements.collect(tile.number, placements, links);
        if (frame.plan().drawing() == FramePlan.Drawing.AFTER_PREPASS) {
            // The pre-pass's ids count the tile's triangles, so this plan must have the same ones.
            shader.addTo(tile, placements, bins.surveyed[tile.number], bins.surveyed[tile.number].length);
            return;
        }
        Occluders occluders = occludersOf(frame);
        int[] farthest = occluders.clear(frame);
        int opaque = 0;
        while (opaque < tile.triangleCount() && frame.surfaces()[tile.draw(opaque)].opacity() == null) {
            opaque++;
        }
        for (int first = 0; first < opaque; first += Span.LANES) {
            occluders.draw(frame, tile, first, Math.min(Span.LANES, opaque - first), passed, loops);
        }
        LongList survivors = add(tile, survey.run(tile, placements, farthest, occluders, loops));
        if (frame.plan().drawing() == FramePlan.Drawing.PREPASS) {
            bins.surveyed[tile.number] = Arrays.copyOf(survivors.values, survivors.size);
        }
        tile.drawnDepth = frame.keepsOnlyDepth() ? farthest : null;
    }

    /** {@code farthest} holds the bits of the farthest opaque depth in each pixel. */
    void addTranslucent(Tile tile, int[] farthest, RasterLoops loops) {
        tile.bins().placements.collect(tile.number, placements, links);
        add(tile, survey.run(tile, placements, farthest, null, loops));
    }

    private Occluders occludersOf(LinkedFrame frame) {
        if (frame.plan().drawing() != FramePlan.Drawing.RESAMPLED) {
            return atPixels;
        }
        if (atSamples == null) {
            atSamples = new SampleOccluders(machine, rasterizerFor);
        }
        return atSamples;
    }

    /** A tile's placements are numbered in drawing order, so sorting puts the survivors in that order too. */
    private LongList add(Tile tile, LongList survivors) {
        survivors.sort(0);
        shader.addTo(tile, placements, survivors.values, survivors.size);
        return survivors;
    }
}
