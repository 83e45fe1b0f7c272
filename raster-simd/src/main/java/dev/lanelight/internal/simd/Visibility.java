package dev.lanelight.internal.simd;

import dev.lanelight.internal.lanes.Machine;
import java.util.Arrays;

/**
 * Rasterizes a tile's visibility buffer: the depth and the id of the triangle that each pixel shows. Masked surfaces
 * run only their opacity program here.
 */
final class Visibility extends Fragments {
    Visibility(Tile tile, ShadedVertices geometry, Machine machine) {
        super(tile, geometry, machine);
    }

    void resolve(LinkedFrame frame, RasterLoops loops) {
        Arrays.fill(tile.depth, 0);
        Arrays.fill(tile.ids, Tile.BACKGROUND);
        if (tile.triangleCount() == 0) {
            return;
        }
        IntList ends = tile.groupEnds;
        int opaque = 0;
        int group = 0;
        for (; group < ends.size && surface(frame, opaque).opacity() == null; group++) {
            opaque = ends.values[group];
        }
        draw(frame, 0, opaque, loops);
        for (int first = opaque; group < ends.size; first = ends.values[group++]) {
            draw(frame, first, ends.values[group], loops);
        }
    }

    private LinkedSurface surface(LinkedFrame frame, int triangle) {
        return frame.surfaces()[geometry.draw(tile.job(triangle))];
    }

    private void draw(LinkedFrame frame, int first, int end, RasterLoops loops) {
        for (int start = first; start < end; start += Edges.CAPACITY) {
            int count = Math.min(Edges.CAPACITY, end - start);
            edges.setUp(tile, start, count, geometry.vertices, machine, frame.setUp());
            PixelProgram opacity = surface(frame, start).opacity();
            if (opacity == null) {
                loops.rasterize(edges.words, count, start, tile.depth, tile.ids);
            } else {
                batch.use(
                        opacity,
                        frame.plan().draws().get(geometry.draw(tile.job(start))).bindings());
                queue(start, count, loops);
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
