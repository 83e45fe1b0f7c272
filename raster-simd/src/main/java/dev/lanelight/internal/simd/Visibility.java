package dev.lanelight.internal.simd;

import dev.lanelight.internal.frame.Draw;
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
    private final int[] places = new int[Span.LANES];
    private final int[] ids = new int[Span.LANES];
    private final float[] depths = new float[Span.LANES];
    private int[] cursors = new int[0];

    Visibility(Geometry geometry, List<Binner> binners, Machine machine, Batch batch, Tile tile) {
        this.geometry = geometry;
        this.binners = binners;
        this.machine = machine;
        this.batch = batch;
        this.tile = tile;
    }

    /** Merges the threads' bins back into the order of drawing: each is sorted by job, and no two share a job. */
    void collect(int index) {
        if (cursors.length != binners.size()) {
            cursors = new int[binners.size()];
        }
        Arrays.fill(cursors, 0);
        tile.triangles.clear();
        for (int next = earliest(index); next >= 0; next = earliest(index)) {
            IntList bin = binners.get(next).bin(index);
            int start = cursors[next];
            int end = start;
            while (end < bin.size && bin.values[end + 3] >> 1 == bin.values[start + 3] >> 1) {
                end += Tile.TRIANGLE_WORDS;
            }
            System.arraycopy(bin.values, start, tile.triangles.reserve(end - start), tile.triangles.size, end - start);
            tile.triangles.size += end - start;
            cursors[next] = end;
        }
    }

    private int earliest(int index) {
        int best = -1;
        int lowest = Integer.MAX_VALUE;
        for (int i = 0; i < cursors.length; i++) {
            IntList bin = binners.get(i).bin(index);
            if (cursors[i] < bin.size && bin.values[cursors[i] + 3] < lowest) {
                lowest = bin.values[cursors[i] + 3];
                best = i;
            }
        }
        return best;
    }

    void resolve(LinkedFrame frame, RasterLoops loops) {
        Arrays.fill(tile.depth, 0);
        Arrays.fill(tile.ids, Tile.BACKGROUND);
        for (int first = 0, end; first < tile.triangleCount(); first = end) {
            end = endOfGroup(frame, geometry, tile, first);
            int draw = geometry.draw(tile.job(first));
            PixelProgram opacity = frame.surfaces()[draw].opacity();
            if (opacity != null) {
                batch.use(opacity, frame.plan().draws().get(draw).bindings());
            }
            for (int start = first; start < end; start += Edges.CAPACITY) {
                setUp(start, Math.min(start + Edges.CAPACITY, end));
                if (opacity == null) {
                    loops.rasterize(edges.words, edges.count, tile.depth, tile.ids);
                } else {
                    for (int i = 0; i < edges.count; i++) {
                        queueMasked(i * Edges.WORDS, loops);
                    }
                }
            }
            if (opacity != null) {
                flushMasked(loops);
            }
        }
    }

    /** Triangles from {@code first} up to the result share a pixel program and its bindings. */
    static int endOfGroup(LinkedFrame frame, Geometry geometry, Tile tile, int first) {
        List<Draw> draws = frame.plan().draws();
        int job = tile.job(first);
        int draw = geometry.draw(job);
        int end = first + 1;
        for (; end < tile.triangleCount(); end++) {
            if (tile.job(end) != job) {
                job = tile.job(end);
                if (geometry.draw(job) != draw
                        && (frame.surfaces()[draw].perObject()
                                || draws.get(geometry.draw(job)).surface()
                                        != draws.get(draw).surface())) {
                    break;
                }
            }
        }
        return end;
    }

    private void setUp(int first, int end) {
        edges.count = 0;
        for (int id = first; id < end; id++) {
            edges.add(
                    tile,
                    id,
                    geometry.vertices,
                    geometry.stride(geometry.draw(tile.job(id)), tile.triangles.values[Tile.TRIANGLE_WORDS * id]));
        }
    }

    private void queueMasked(int at, RasterLoops loops) {
        int id = edges.words[at + Edges.ID];
        loops.test(edges.words, at, tile.depth, rows);
        int queued = 0;
        for (int y = edges.words[at + Edges.TOP]; y <= edges.words[at + Edges.BOTTOM]; y++) {
            for (long row = rows[y] & (-1L >>> (Tile.SIDE - tile.width)); row != 0; row &= row - 1) {
                int x = Long.numberOfTrailingZeros(row);
                int lane = batch.size() + queued++;
                places[lane] = y * Tile.SIDE + x;
                pixels[lane] = tile.pixel(places[lane]);
                depths[lane] = Edges.depth(edges.words, at, x, y);
                ids[lane] = id;
                if (queued == batch.room()) {
                    batch.add(tile, id, queued);
                    queued = 0;
                    flushMasked(loops);
                }
            }
            rows[y] = 0;
        }
        if (queued > 0) {
            batch.add(tile, id, queued);
        }
    }

    /** Depth is tested again: another pixel of the batch may have got there first. */
    private void flushMasked(RasterLoops loops) {
        int count = batch.size();
        if (count == 0) {
            return;
        }
        batch.run(loops, pixels, 0);
        int[] slab = machine.slab();
        int discarded = machine.outputOffset(0);
        for (int i = 0; i < count; i++) {
            if (slab[discarded + i] == 0 && depths[i] >= tile.depth[places[i]]) {
                tile.depth[places[i]] = depths[i];
                tile.ids[places[i]] = ids[i];
            }
        }
    }
}
