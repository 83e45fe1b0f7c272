package dev.lanelight.internal.simd;

import dev.lanelight.internal.frame.Bindings;
import dev.lanelight.internal.frame.FramePlan;
import dev.lanelight.internal.frame.LightList;
import dev.lanelight.internal.frame.LightVolumes;
import org.jspecify.annotations.Nullable;

/** Narrows the lights to those near a tile's surfaces, and then to those near each span of them. */
final class LightCuller {
    final Bindings bindings;
    private final LightVolumes volumes;
    private final LightList all;
    private final LightList ofTile;
    private final LightList ofSpan;

    LightCuller(FramePlan plan, @Nullable LightCuller previous) {
        volumes = plan.lights();
        LightCuller reused = previous != null && previous.all.size() == volumes.count() ? previous : null;
        all = reused != null ? reused.all : LightList.all(volumes.count());
        ofTile = reused != null ? reused.ofTile : new LightList(volumes.count());
        ofSpan = reused != null ? reused.ofSpan : new LightList(volumes.count());
        bindings = ofSpan.bindOver(plan.bindings());
    }

    void startTile(PixelList list, RasterLoops loops) {
        cull(all, list, 0, list.surfaces, loops, ofTile);
    }

    void startSpan(PixelList list, int first, int end, RasterLoops loops) {
        cull(ofTile, list, first, end, loops, ofSpan);
    }

    private void cull(LightList candidates, PixelList list, int first, int end, RasterLoops loops, LightList kept) {
        long x = loops.range(list.planes[Planes.PIXEL], first, end, 0xffff);
        long y = loops.range(list.planes[Planes.PIXEL], first, end, Integer.MAX_VALUE);
        long z = loops.range(list.planes[Planes.DEPTH], first, end, Integer.MAX_VALUE);
        volumes.cull(
                candidates,
                (int) x + 0.5f,
                ((int) y >> 16) + 0.5f,
                (int) (x >> 32) + 0.5f,
                (int) (y >> 48) + 0.5f,
                Float.intBitsToFloat((int) z),
                Float.intBitsToFloat((int) (z >> 32)),
                kept);
    }
}
