package dev.lanelight.internal.simd;

import dev.lanelight.internal.lanes.Machine;
import java.util.Arrays;

/**
 * Rasterizes a tile's visibility buffer: the depth and the id of the triangle that each pixel shows. Masked surfaces
 * run only their opacity program here.
 */
final class Visibility extends Fragments {
    /** Receives what {@link RasterLoops#rasterizeDepth} says about each triangle, which is not needed here. */
    private final int[] passed = new int[Edges.CAPACITY];

    Visibility(Tile tile, Machine machine) {
        super(tile, machine);
    }

    void resolve(LinkedFrame frame, RasterLoops loops) {
        if (tile.drawnDepth == null) {
            Arrays.fill(tile.depth, 0);
        } else {
            System.arraycopy(tile.drawnDepth, 0, tile.depth, 0, Tile.PIXELS);
        }
        if (!frame.keepsOnlyDepth()) {
            Arrays.fill(tile.ids, Tile.BACKGROUND);
        }
        IntList ends = tile.groupEnds;
        for (int group = 0, first = 0; first < tile.triangleCount(); first = ends.values[group++]) {
            // Opaque groups are set up together, which fills the spans.
            while (group + 1 < ends.size
                    && isOpaque(frame, first)
                    && isOpaque(frame, ends.values[group])
                    && tile.isStreamed(first) == tile.isStreamed(ends.values[group])) {
                group++;
            }
            draw(frame, first, ends.values[group], loops);
        }
    }

    private boolean isOpaque(LinkedFrame frame, int triangle) {
        return frame.surfaces()[tile.draw(triangle)].opacity() == null;
    }

    private void draw(LinkedFrame frame, int first, int end, RasterLoops loops) {
        PixelProgram opacity = frame.surfaces()[tile.draw(first)].opacity();
        for (int start = first; start < end; start += Edges.CAPACITY) {
            int count = Math.min(Edges.CAPACITY, end - start);
            edges.setUp(tile, start, count, machine, frame.setUp());
            if (opacity != null) {
                batch.use(opacity, tile, start, null);
                queue(start, count, loops);
            } else if (frame.keepsOnlyDepth()) {
                loops.rasterizeDepth(edges.words, count, tile.depth, passed);
            } else {
                loops.rasterize(edges.words, count, start, tile.depth, tile.ids);
            }
        }
    }

    @Override
    void flush(int firstId, RasterLoops loops) {
        int count = batch.size();
        batch.run(loops, pixels);
        int[] slab = machine.slab();
        int discarded = machine.outputOffset(0);
        int written = machine.outputCount() > 1 ? machine.outputOffset(1) : -1;
        int coverage = machine.outputCount() > 2 ? machine.outputOffset(2) : -1;
        for (int i = 0; i < count; i++) {
            if (slab[discarded + i] == 0 && (coverage < 0 || tile.sample.isIn(slab[coverage + i]))) {
                int at = tile.index(pixels[i]);
                float z = depth(i);
                if (written >= 0 && Float.intBitsToFloat(slab[written + i]) < z) {
                    z = Float.intBitsToFloat(slab[written + i]);
                }
                if (z >= Float.intBitsToFloat(tile.depth[at])) {
                    tile.depth[at] = Float.floatToRawIntBits(z);
                    tile.ids[at] = firstId + owners[i];
                }
            }
        }
    }
}
