package dev.lanelight.internal.simd;

import static java.util.Objects.requireNonNull;

import dev.lanelight.internal.device.FramePlan;
import dev.lanelight.internal.lanes.Machine;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Takes one tile at a time from its triangles to finished pixels, while all of it is in cache. */
final class TileRenderer {
    private final TileCollector collector;

    private final IntFunction<RasterLoops> loopsFor;
    private final Tile tile = new Tile();
    private final LightCuller lights = new LightCuller();
    private final PixelList list = new PixelList(tile);
    private final Visibility visibility;
    private final BasePass basePass;
    private final Blender blender;
    private final ScreenPassRunner screenPasses;
    private @Nullable Multisampler multisampler;
    private final Supplier<Resampler> newResampler;
    private @Nullable Resampler resampler;
    private @Nullable TileJob job;

    TileRenderer(Machine machine, IntFunction<RasterLoops> loopsFor, IntFunction<SampleRasterizer> rasterizerFor) {
        this.loopsFor = loopsFor;
        collector = new TileCollector(machine, rasterizerFor);
        visibility = new Visibility(tile, machine);
        basePass = new BasePass(tile, list, machine, lights);
        blender = new Blender(collector, machine, list, lights);
        screenPasses = new ScreenPassRunner(list, machine, lights);
        newResampler = () -> new Resampler(
                tile,
                list,
                new SampleVisibility(tile, machine, rasterizerFor),
                basePass,
                new SampleBlender(collector, machine, lights),
                screenPasses);
    }

    private void begin(TileJob next) {
        job = next;
        visibility.reset();
        blender.reset();
        lights.begin(next.frame.plan());
        list.usePlanes(next.frame.planes().count());
        if (multisampler == null && next.frame.plan().drawing() == FramePlan.Drawing.MULTISAMPLED) {
            multisampler = new Multisampler(tile, list, visibility, basePass);
        }
        if (next.frame.plan().resampling() != null) {
            Arrays.fill(list.planes[Planes.OFFSET], 0);
            resampler = Objects.requireNonNullElseGet(resampler, newResampler);
        }
    }

    void render(TileJob current, int index, Stopwatch watch) {
        watch.start();
        if (current != job) {
            begin(current);
        }
        LinkedFrame frame = current.frame;
        FramePlan plan = frame.plan();
        RasterLoops loops = loopsFor.apply(Tile.PIXELS);
        collector.collectOpaque(frame, current.bins, index, tile, loops);
        watch.lap(Stopwatch.SETUP);
        if (plan.drawing() == FramePlan.Drawing.RESAMPLED) {
            requireNonNull(resampler).render(current, index, loops, watch);
            return;
        }
        LinkedFrame blended = current.blended != null && !current.blendedBins.isEmpty(index) ? current.blended : null;
        if (plan.loadsDepth()) {
            current.loadDepth(tile, index);
        } else if (plan.drawing() == FramePlan.Drawing.MULTISAMPLED && tile.triangleCount() > 0) {
            requireNonNull(multisampler).rasterize(frame, loops);
        } else if (tile.triangleCount() > 0
                || blended != null
                || !plan.transfers().stored().isEmpty()) {
            visibility.resolve(frame, loops);
        }
        if (plan.shaded().isEmpty() && frame.passes().isEmpty()) {
            current.storeDepth(tile, index);
            watch.lap(Stopwatch.RASTER);
            return;
        }
        watch.lap(Stopwatch.RASTER);
        shade(current, loops, watch);
        for (int pass = 0; pass <= frame.passes().size(); pass++) {
            if (blended != null && pass == plan.blend().beforePass()) {
                if (blender.blend(
                        blended,
                        current.blendedBins,
                        tile,
                        frame.planes().first(plan.blend().color()),
                        loops)) {
                    current.markSurface();
                }
                watch.lap(Stopwatch.TRANSLUCENCY);
            }
            if (pass < frame.passes().size()) {
                screenPasses.run(current, pass, loops);
                watch.lap(Stopwatch.FIRST_SCREEN_PASS + pass);
            }
        }
        current.store(list);
        watch.lap(Stopwatch.STORE);
    }

    private void shade(TileJob current, RasterLoops loops, Stopwatch watch) {
        if (tile.triangleCount() > 0) {
            if (current.frame.plan().drawing() == FramePlan.Drawing.MULTISAMPLED) {
                requireNonNull(multisampler).shade(current, loops);
            } else {
                list.sort(loops, tile.triangleCount());
                watch.lap(Stopwatch.SORT);
                basePass.run(current, loops);
            }
            watch.lap(Stopwatch.BASE_PASS);
        } else if (current.frame.plan().loadsDepth()) {
            list.sort(loops, 1);
        } else {
            list.fillWithBackground(loops);
        }
        current.load(list);
        watch.lap(Stopwatch.SORT);
    }
}
