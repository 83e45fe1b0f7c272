package dev.lanelight.internal.simd;

import static java.util.Objects.requireNonNull;

import dev.lanelight.internal.frame.Bindings;
import dev.lanelight.internal.frame.FramePlan;
import dev.lanelight.internal.frame.LightList;
import dev.lanelight.internal.frame.LightVolumes;
import org.jspecify.annotations.Nullable;

/** Narrows the lights to those near a tile's surfaces, and then to those near each span of them. */
final class LightCuller {
    Bindings bindings = new Bindings();
    private @Nullable LightVolumes volumes;
    private LightList all = new LightList(0);
    private LightList ofTile = all;
    private LightList ofSpan = all;

    void begin(FramePlan plan) {
        volumes = plan.lights();
        if (volumes.count() > 0 && all.size() != volumes.count()) {
            all = LightList.all(volumes.count());
            ofTile = new LightList(volumes.count());
            ofSpan = new LightList(volumes.count());
        }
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
        requireNonNull(volumes)
                .cull(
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
