package dev.lanelight.internal.simd;

import dev.lanelight.internal.device.FramePlan;
import dev.lanelight.internal.lanes.Machine;

/** Runs the base pass on a tile's sorted pixels. Each pixel is shaded once, in full spans of one material. */
final class BasePass {
    private final Tile tile;
    private final PixelList list;

    private final Machine machine;
    private final LightCuller lights;
    private final PixelBatch batch;

    BasePass(Tile tile, PixelList list, Machine machine, LightCuller lights) {
        this.tile = tile;
        this.list = list;

        this.machine = machine;
        this.lights = lights;
        batch = new PixelBatch(machine);
    }

    void run(TileJob job, RasterLoops loops) {
        // With multisampling, a pixel centre outside its triangle is shaded at a depth that no sample has, so lights
        // cannot be culled by depth.
        boolean knowsDepth = job.frame.plan().drawing() != FramePlan.Drawing.MULTISAMPLED;
        boolean culled = false;
        int position = 0;
        for (int group = 0, first = 0; group < tile.groupEnds.size; first = tile.groupEnds.values[group++]) {
            int end = tile.groupEnds.values[group];
            if (list.end(end - 1) == position) {
                continue;
            }
            LinkedSurface surface = job.frame.surfaces()[tile.draw(first)];
            if (surface.usesLights() && !culled) {
                culled = true;
                if (knowsDepth) {
                    lights.startTile(list, loops);
                } else {
                    lights.startTileAtAnyDepth(tile);
                }
            }
            batch.use(surface.shade(), tile, first, lights);
            for (int triangle = first; triangle < end; triangle++) {
                while (position < list.end(triangle)) {
                    int pixels = Math.min(list.end(triangle) - position, batch.room());
                    batch.add(tile, triangle, pixels);
                    position += pixels;
                    if (batch.room() == 0 || position == list.end(end - 1)) {
                        shade(job, position, surface.usesLights() && knowsDepth, loops);
                    }
                }
            }
        }
    }

    private void shade(TileJob job, int end, boolean cullsLights, RasterLoops loops) {
        int start = end - batch.size();
        if (cullsLights) {
            lights.startSpan(list.planes[Planes.PIXEL], list.planes[Planes.DEPTH], start, end, loops);
        }
        batch.run(loops, list.planes[Planes.PIXEL], list.planes[Planes.OFFSET], start);
        list.keep(machine, job.gBuffer, start, end - start);
    }
}
