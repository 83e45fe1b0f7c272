package dev.lanelight.internal.simd;

import static java.util.Objects.requireNonNull;

import dev.lanelight.internal.frame.FramePlan;
import dev.lanelight.internal.frame.Region;
import dev.lanelight.internal.frame.ScreenPass;
import dev.lanelight.internal.frame.ScreenPass.Coverage;
import dev.lanelight.internal.kernel.Span;
import dev.lanelight.internal.lanes.LaneProgram;
import dev.lanelight.internal.lanes.Machine;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Takes one tile at a time from binned triangles to finished pixels, while all of it is in cache. */
final class TileRenderer {

    private final Geometry geometry;
    private final Machine machine;
    private final IntFunction<RasterLoops> loopsFor;
    private final Tile tile = new Tile();
    private final LightCuller lights = new LightCuller();
    private final PixelList list = new PixelList(tile);
    private final Batch batch;
    private final Visibility visibility;
    private @Nullable TileJob job;

    TileRenderer(Geometry geometry, List<Binner> binners, Machine machine, IntFunction<RasterLoops> loopsFor) {
        this.geometry = geometry;
        this.machine = machine;
        this.loopsFor = loopsFor;
        batch = new Batch(geometry, machine);
        visibility = new Visibility(geometry, binners, machine, batch, tile);
    }

    void begin(TileJob next) {
        job = next;
        lights.begin(next.frame.plan());
        list.usePlanes(next.frame.planes().count());
    }

    void render(int index, Stopwatch watch) {
        watch.start();
        TileJob current = requireNonNull(job);
        LinkedFrame frame = current.frame;
        Region region = frame.plan().region();
        tile.left = region.x() + index % frame.tilesAcross() * Tile.SIDE;
        tile.top = region.y() + index / frame.tilesAcross() * Tile.SIDE;
        tile.width = Math.min(Tile.SIDE, region.right() - tile.left);
        tile.height = Math.min(Tile.SIDE, region.bottom() - tile.top);
        FramePlan plan = frame.plan();
        visibility.collect(frame, index);
        RasterLoops loops = loopsFor.apply(Tile.PIXELS);
        if (plan.loadsDepth()) {
            current.loadDepth(tile, index);
        } else if (tile.triangleCount() > 0 || !plan.transfers().stored().isEmpty()) {
            visibility.resolve(frame, loops);
        }
        if (plan.shaded().isEmpty() && frame.passes().isEmpty()) {
            current.storeDepth(tile, index);
            watch.lap(Stopwatch.RASTER);
            return;
        }
        watch.lap(Stopwatch.RASTER);
        if (tile.triangleCount() > 0) {
            list.sort(loops, tile.triangleCount());
            watch.lap(Stopwatch.SORT);
            basePass(current, loops);
            watch.lap(Stopwatch.BASE_PASS);
        } else if (plan.loadsDepth()) {
            list.sort(loops, 1);
        } else {
            list.fillWithBackground(loops);
        }
        current.load(list);
        watch.lap(Stopwatch.SORT);
        for (int pass = 0; pass < frame.passes().size(); pass++) {
            screenPass(current, pass, loops);
            watch.lap(Stopwatch.FIRST_SCREEN_PASS + pass);
        }
        current.store(list);
        watch.lap(Stopwatch.STORE);
    }

    private void basePass(TileJob current, RasterLoops loops) {
        int position = 0;
        IntList groupEnds = visibility.groupEnds();
        for (int group = 0, first = 0; group < groupEnds.size; first = groupEnds.values[group++]) {
            int end = groupEnds.values[group];
            if (list.end(end - 1) == position) {
                continue;
            }
            int draw = geometry.draw(tile.job(first));
            batch.use(
                    current.frame.surfaces()[draw].shade(),
                    current.frame.plan().draws().get(draw).bindings());
            for (int triangle = first; triangle < end; triangle++) {
                while (position < list.end(triangle)) {
                    int pixels = Math.min(list.end(triangle) - position, batch.room());
                    batch.add(tile, triangle, pixels);
                    position += pixels;
                    if (batch.room() == 0 || position == list.end(end - 1)) {
                        int count = batch.size();
                        batch.run(loops, list.planes[Planes.PIXEL], position - count);
                        keep(current.gBuffer, position - count, count);
                    }
                }
            }
        }
    }

    private void screenPass(TileJob current, int index, RasterLoops loops) {
        ScreenPass pass = current.frame.plan().passes().get(index);
        int first = pass.coverage() == Coverage.BACKGROUND ? list.surfaces : 0;
        int end = pass.coverage() == Coverage.SURFACES ? list.surfaces : list.size;
        if (first == end) {
            return;
        }
        LaneProgram program = current.frame.passes().get(index);
        machine.load(program, lights.bindings);
        if (pass.usesLights()) {
            lights.startTile(list, loops);
        }
        for (int start = first; start < end; start += Span.LANES) {
            int count = Math.min(Span.LANES, end - start);
            if (pass.usesLights()) {
                lights.startSpan(list, start, start + count, loops);
            }
            for (int plane = 0; plane < program.inputCount(); plane++) {
                machine.setInput(plane, list.planes[plane], start, count);
            }
            machine.run(count);
            keep(current.outputs[index], start, count);
        }
    }

    private void keep(int[] planes, int start, int count) {
        for (int i = 0; i < planes.length; i++) {
            machine.getOutput(i, list.planes[planes[i]], start, count);
        }
    }
}
