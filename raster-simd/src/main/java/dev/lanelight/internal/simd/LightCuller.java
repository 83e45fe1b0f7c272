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

    void startTile(PixelList list) {
        cull(all, list, 0, list.surfaces, ofTile);
    }

    void startSpan(PixelList list, int first, int end) {
        cull(ofTile, list, first, end, ofSpan);
    }

    private void cull(LightList candidates, PixelList list, int first, int end, LightList kept) {
        int[] pixels = list.planes[Planes.PIXEL];
        int[] depths = list.planes[Planes.DEPTH];
        // Depths are never negative, so their bits order like they do.
        volumes.cull(
                candidates,
                least(pixels, first, end, 0xffff) + 0.5f,
                (least(pixels, first, end, -1) >> 16) + 0.5f,
                greatest(pixels, first, end, 0xffff) + 0.5f,
                (greatest(pixels, first, end, -1) >> 16) + 0.5f,
                Float.intBitsToFloat(least(depths, first, end, Integer.MAX_VALUE)),
                Float.intBitsToFloat(greatest(depths, first, end, Integer.MAX_VALUE)),
                kept);
    }

    private static int least(int[] words, int first, int end, int mask) {
        int least = Integer.MAX_VALUE;
        for (int i = first; i < end; i++) {
            least = Math.min(least, words[i] & mask);
        }
        return least;
    }

    private static int greatest(int[] words, int first, int end, int mask) {
        int greatest = 0;
        for (int i = first; i < end; i++) {
            greatest = Math.max(greatest, words[i] & mask);
        }
        return greatest;
    }
}
