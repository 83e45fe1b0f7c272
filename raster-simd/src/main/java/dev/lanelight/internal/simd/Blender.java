package dev.lanelight.internal.simd;

import dev.lanelight.internal.kernel.Span;
import dev.lanelight.internal.lanes.Machine;

/** Shades a tile's translucent triangles, and blends them over its colour in depth order at each pixel. */
final class Blender extends Fragments {

    /** The output of a translucent program that says whether it discarded. */
    static final int DISCARDED = 8;

    private final TileCollector collector;
    private final PixelList list;
    private final LightCuller lights;
    private final int[] depths = new int[Span.LANES + Span.WIDEST_VECTOR];

    /** For each pixel of the tile, its position in the sorted pixel list. */
    private final int[] positions = new int[Tile.PIXELS];

    /** The lanes that were not discarded. {@link #places} holds the index in the tile of each one's pixel. */
    private final int[] kept = new int[Span.LANES];

    private final int[] places = new int[Span.LANES];
    private final FragmentLists fragments = new FragmentLists();
    private boolean usesLights;

    Blender(TileCollector collector, Machine machine, PixelList list, LightCuller lights) {
        super(new Tile(), machine);
        this.collector = collector;
        this.list = list;
        this.lights = lights;
    }

    /** Blends a tile's translucent triangles into the colour planes, and returns whether any pixel was drawn. */
    boolean blend(LinkedFrame frame, Bins bins, Tile opaque, int firstColorPlane, RasterLoops loops) {
        collector.collectTranslucent(frame, bins, opaque.number, tile, () -> opaque.depth, loops);
        if (tile.triangleCount() == 0) {
            return false;
        }
        fragments.clear();
        System.arraycopy(opaque.depth, 0, tile.depth, 0, Tile.PIXELS);

        findPositions();
        lights.startTileAtAnyDepth(tile);
        for (int group = 0, first = 0; group < tile.groupEnds.size; first = tile.groupEnds.values[group++]) {
            int index = tile.draw(first);
            usesLights = frame.surfaces()[index].usesLights();

            for (int start = first; start < tile.groupEnds.values[group]; start += Edges.CAPACITY) {
                int count = Math.min(Edges.CAPACITY, tile.groupEnds.values[group] - start);
                edges.setUp(tile, start, count, machine, frame.setUp());
                batch.use(frame.surfaces()[index].shade(), tile, start, lights);
                queue(start, count, loops);
            }
        }
        fragments.blendInto(list.planes, firstColorPlane, positions);
        return !fragments.isEmpty();
    }

    private void findPositions() {
        for (int i = 0; i < list.size; i++) {
            positions[tile.index(list.planes[Planes.PIXEL][i])] = i;
        }
    }

    @Override
    void flush(int firstId, RasterLoops loops) {
        int count = batch.size();
        for (int i = 0; i < count; i++) {
            depths[i] = Float.floatToRawIntBits(depth(i));
        }
        if (usesLights) {
            lights.startSpan(pixels, depths, 0, count, loops);
        }
        batch.run(loops, pixels);
        fragments.add(machine, kept, places, depths, keepVisible(count));
    }

    private int keepVisible(int count) {
        int[] slab = machine.slab();
        int discarded = machine.outputOffset(DISCARDED);
        int survivors = 0;
        for (int i = 0; i < count; i++) {
            int at = tile.index(pixels[i]);
            if (slab[discarded + i] == 0 && Float.intBitsToFloat(depths[i]) >= Float.intBitsToFloat(tile.depth[at])) {

                kept[survivors] = i;
                places[survivors++] = at;
            }
        }
        return survivors;
    }
}
