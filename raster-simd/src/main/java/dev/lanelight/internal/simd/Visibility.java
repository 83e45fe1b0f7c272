package dev.lanelight.internal.simd;

import dev.lanelight.internal.kernel.Span;
import dev.lanelight.internal.lanes.Machine;
import java.util.Arrays;
import java.util.List;

/** Finds the triangle that each pixel of a tile shows. Masked surfaces run just their opacity here. */
final class Visibility {
    private final Geometry geometry;
    private final List<Binner> binners;
    private final Machine machine;
    private final Batch batch;
    private final Tile tile;
    private final Edges edges = new Edges();
    private final long[] rows = new long[Tile.SIDE];
    private final int[] pixels = new int[Span.LANES];

    private final int[] ids = new int[Span.LANES];

    private final IntList groupEnds = new IntList();
    private int[] cursors = new int[0];

    Visibility(Geometry geometry, List<Binner> binners, Machine machine, Batch batch, Tile tile) {
        this.geometry = geometry;
        this.binners = binners;
        this.machine = machine;
        this.batch = batch;
        this.tile = tile;
    }

    /** Merges the threads' bins back into the order of drawing: each is sorted by job, and no two share a job. */
    void collect(LinkedFrame frame, int index) {
        if (cursors.length != binners.size()) {
            cursors = new int[binners.size()];
        }
        Arrays.fill(cursors, 0);
        tile.triangles.clear();
        tile.jobEnds.clear();
        for (int next = frame.plan().draws().isEmpty() ? -1 : earliest(index); next >= 0; next = earliest(index)) {
            IntList bin = binners.get(next).bin(index);
            int start = cursors[next];
            int end = start;
            while (end < bin.size && bin.values[end + Tile.JOB] >> 1 == bin.values[start + Tile.JOB] >> 1) {
                end += Tile.TRIANGLE_WORDS;
            }
            System.arraycopy(bin.values, start, tile.triangles.reserve(end - start), tile.triangles.size, end - start);
            tile.triangles.size += end - start;
            tile.jobEnds.add(tile.triangleCount());
            cursors[next] = end;
        }
        tile.group(frame, geometry, groupEnds);
    }

    private int earliest(int index) {
        int best = -1;
        int lowest = Integer.MAX_VALUE;
        for (int i = 0; i < cursors.length; i++) {
            IntList bin = binners.get(i).bin(index);
            if (cursors[i] < bin.size && bin.values[cursors[i] + Tile.JOB] < lowest) {
                lowest = bin.values[cursors[i] + Tile.JOB];
                best = i;
            }
        }
        return best;
    }

    void resolve(LinkedFrame frame, RasterLoops loops) {
        Arrays.fill(tile.depth, 0);
        Arrays.fill(tile.ids, Tile.BACKGROUND);
        if (tile.triangleCount() == 0) {
            return;
        }
        int opaque = 0;
        int group = 0;
        for (; group < groupEnds.size && surface(frame, opaque).opacity() == null; group++) {
            opaque = groupEnds.values[group];
        }
        draw(frame, 0, opaque, loops);
        for (int first = opaque; group < groupEnds.size; first = groupEnds.values[group++]) {
            draw(frame, first, groupEnds.values[group], loops);
        }
    }

    /** Where each run of triangles that share a pixel program and its bindings ends. */
    IntList groupEnds() {
        return groupEnds;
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
                for (int at = 0; at < count; at++) {
                    queueMasked(start, at, loops);
                }
                flushMasked(start, loops);
            }
        }
    }

    private void queueMasked(int firstId, int at, RasterLoops loops) {
        loops.test(edges.words, at, tile.depth, rows);
        long inside = -1L >>> (Tile.SIDE - tile.width);
        int lane = batch.size();
        int full = lane + batch.room();
        for (int y = edges.words[at + Edges.TOP], bottom = edges.words[at + Edges.BOTTOM]; y <= bottom; y++) {
            int rowStart = tile.pixel(y * Tile.SIDE);
            for (long row = rows[y] & inside; row != 0; row &= row - 1) {
                pixels[lane] = rowStart + Long.numberOfTrailingZeros(row);
                ids[lane++] = at;
                if (lane == full) {
                    batch.add(tile, firstId + at, lane - batch.size());
                    flushMasked(firstId, loops);
                    lane = 0;
                }
            }
            rows[y] = 0;
        }
        if (lane > batch.size()) {
            batch.add(tile, firstId + at, lane - batch.size());
        }
    }

    /** Depth is tested again: another pixel of the batch may have got there first. */
    private void flushMasked(int firstId, RasterLoops loops) {
        int count = batch.size();
        if (count == 0) {
            return;
        }
        batch.run(loops, pixels, 0);
        int[] slab = machine.slab();
        int discarded = machine.outputOffset(0);
        int depth = machine.outputCount() > 1 ? machine.outputOffset(1) : -1;
        for (int i = 0; i < count; i++) {
            if (slab[discarded + i] == 0) {
                int x = (pixels[i] & 0xffff) - tile.left;
                int y = (pixels[i] >> 16) - tile.top;
                float z = Edges.depth(edges.words, ids[i], x, y);
                if (depth >= 0 && Float.intBitsToFloat(slab[depth + i]) < z) {
                    z = Float.intBitsToFloat(slab[depth + i]);
                }
                if (z >= Float.intBitsToFloat(tile.depth[y * Tile.SIDE + x])) {
                    tile.depth[y * Tile.SIDE + x] = Float.floatToRawIntBits(z);
                    tile.ids[y * Tile.SIDE + x] = firstId + ids[i];
                }
            }
        }
    }
}
