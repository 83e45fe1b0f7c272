package dev.lanelight.internal.simd;

import dev.lanelight.internal.device.FrameCost;
import dev.lanelight.internal.kernel.Warmer;
import dev.lanelight.internal.lanes.Machine;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * All that one thread of a device works with. It is made by that thread when it gets its first job, so it lies apart in memory from what other
 * threads write, and a thread that never works costs nothing.
 */
final class SimdWorker {
    final Machine machine;
    final Stopwatch watch = new Stopwatch();
    final Binner binner;
    final TileRenderer tiles;
    final DenseDepthRenderer denseMaps;

    private final Supplier<PageRenderer> newPages;
    private @Nullable PageRenderer pages;

    SimdWorker(int number, Warmer warmer, int vectorBits) {
        TieredRasterLoops loops = TieredRasterLoops.of(vectorBits);
        IntFunction<RasterLoops> loopsFor = pixels -> loops.select(warmer, pixels);
        IntFunction<SampleRasterizer> rasterizerFor =
                samples -> TieredSampleRasterizer.of(vectorBits).select(warmer, samples);
        machine = new Machine(warmer, number);
        binner = new Binner(machine, watch);
        denseMaps = new DenseDepthRenderer(machine);
        tiles = new TileRenderer(machine, loopsFor, rasterizerFor);
        // A page is drawn in the middle of a shader, whose registers must survive, so it needs a machine of its own.
        newPages = () -> new PageRenderer(new Machine(warmer, number), loopsFor, rasterizerFor);
    }

    PageRenderer pages() {
        if (pages == null) {
            pages = newPages.get();
        }
        return pages;
    }

    void reportWork(FrameCost cost) {
        machine.reportWork(cost);
        if (pages != null) {
            pages.machine.reportWork(cost);
        }
    }
}
