package dev.lanelight.internal.simd;

import dev.lanelight.internal.lanes.Machine;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Gives a tile its triangles, binned and streamed, in drawing order. */
final class TileCollector {
    private final Machine machine;
    private final IntFunction<SampleRasterizer> rasterizerFor;
    private final LongList links = new LongList();
    private @Nullable TileStreamer streamer;

    TileCollector(Machine machine, IntFunction<SampleRasterizer> rasterizerFor) {
        this.machine = machine;
        this.rasterizerFor = rasterizerFor;
    }

    /** Moves a tile to this place in a plan, and fills it with the plan's opaque and masked triangles. */
    void collectOpaque(LinkedFrame frame, Bins bins, int index, Tile tile, RasterLoops loops) {
        if (collectBinned(frame, bins, index, tile)) {
            streamer().addOpaque(tile, loops);
        }
        tile.group();
    }

    /** Does the same for a translucent plan. {@code farthest} gives the bits of the farthest opaque depth in each pixel, if they are needed. */
    void collectTranslucent(
            LinkedFrame frame, Bins bins, int index, Tile tile, Supplier<int[]> farthest, RasterLoops loops) {
        if (collectBinned(frame, bins, index, tile)) {
            streamer().addTranslucent(tile, farthest.get(), loops);
        }
        tile.group();
    }

    /** Returns whether the tile has streamed draws too. The bins of a plan without draws are those of an earlier one, and are ignored. */
    private boolean collectBinned(LinkedFrame frame, Bins bins, int index, Tile tile) {
        tile.moveTo(frame, bins, index);
        if (frame.plan().draws().isEmpty()) {
            return false;
        }
        bins.triangles.collect(index, tile.triangles, links);
        return !bins.placements.isEmpty(index);
    }

    private TileStreamer streamer() {
        if (streamer == null) {
            streamer = new TileStreamer(machine, rasterizerFor);
        }
        return streamer;
    }
}
