package dev.lanelight.internal.simd;

import static java.util.Objects.requireNonNull;

import dev.lanelight.internal.device.FrameCost;
import dev.lanelight.internal.device.FramePlan;
import dev.lanelight.internal.device.Readback;
import dev.lanelight.internal.device.Region;
import dev.lanelight.internal.device.Target;
import dev.lanelight.internal.support.JobGraph;
import dev.lanelight.internal.support.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns linked plans into graphs of jobs, and runs them on a device's threads. */
final class PlanRunner {
    /** One thread draws a dense map about as fast as this many threads do in tiles. */
    private static final int DENSE_MAP_GAIN = 2;

    /**
     * This many threads or more take the tiles with the most triangles first, because a costly tile that came last would leave all the other
     * threads idle. Fewer threads gain more from taking neighbouring tiles, which read the same texels.
     */
    private static final int THREADS_WORTH_SORTING = 8;

    private final Workers workers;
    private final IntFunction<SimdWorker> newWorker;
    private final @Nullable SimdWorker[] states;
    private final Bins opaque;
    private final Bins blended;

    /** The bins of the plans that run together. There is one for each thread at most, which bounds their memory. */
    private final List<Bins> shared = new ArrayList<>();

    private int[] prepassIds = new int[0];

    PlanRunner(Workers workers, IntFunction<SimdWorker> newWorker) {
        this.workers = workers;
        this.newWorker = newWorker;
        states = new SimdWorker[workers.count()];
        opaque = new Bins(workers.count());
        blended = new Bins(workers.count());
    }

    /** Returns a thread's state. Only that thread may call this. */
    SimdWorker worker(int number) {
        SimdWorker state = states[number];
        if (state == null) {
            state = newWorker.apply(number);
            states[number] = state;
        }
        return state;
    }

    private Binner binner(int number) {
        return worker(number).binner;
    }

    /**
     * Runs a plan and its translucent part. Each comes with its streamed draws, or with null if it keeps the bins of an earlier plan.
     */
    void run(
            LinkedFrame frame,
            @Nullable StreamedDraws streamed,
            @Nullable LinkedFrame over,
            @Nullable StreamedDraws streamedOver,
            Readback readback) {
        JobGraph graph = new JobGraph();
        List<JobGraph.Stage> binned = new ArrayList<>();
        if (streamed != null) {
            binned.add(opaque.schedule(frame, streamed, graph, this::binner));
        }
        if (over != null && streamedOver != null) {
            binned.add(blended.schedule(over, streamedOver, graph, this::binner));
        }
        int size = frame.grid().count() * Tile.PIXELS;
        if (frame.plan().drawing() == FramePlan.Drawing.PREPASS && prepassIds.length < size) {
            prepassIds = new int[size];
        }
        addTiles(
                graph,
                new TileJob(frame, opaque, over, blended, readback, prepassIds),
                opaque,
                binned.toArray(JobGraph.Stage[]::new));
        workers.run(graph);
        report(frame, over != null, readback);
    }

    private JobGraph.Stage addTiles(JobGraph graph, TileJob job, Bins bins, JobGraph.Stage... after) {
        long[] order = new long[job.frame.grid().count()];
        boolean sorts = workers.count() >= THREADS_WORTH_SORTING
                && !job.frame.plan().draws().isEmpty();
        return graph.add(
                () -> {
                    Arrays.setAll(order, tile -> (sorts ? -(long) bins.size(tile) << 32 : 0) | tile);
                    Arrays.sort(order);
                    return order.length;
                },
                (number, item) -> {
                    SimdWorker worker = worker(number);
                    worker.tiles.render(job, (int) order[item], worker.watch);
                },
                after);
    }

    /** Runs independent plans. Small depth maps are drawn whole, each by one thread, if there are enough of them to keep the threads busy. */
    void runTogether(List<LinkedFrame> frames, List<StreamedDraws> streamed, Readback times) {
        boolean[] drawn = new boolean[frames.size()];
        if (frames.size() * DENSE_MAP_GAIN >= workers.count()) {
            workers.forEach(frames.size(), (number, i) -> {
                SimdWorker worker = worker(number);
                worker.watch.start();
                drawn[i] = streamed.get(i) == StreamedDraws.NONE
                        && DenseDepthRenderer.suits(frames.get(i))
                        && worker.denseMaps.draw(frames.get(i));
                worker.watch.lap(Stopwatch.RASTER);
            });
        }
        List<Integer> rest =
                IntStream.range(0, drawn.length).filter(i -> !drawn[i]).boxed().toList();
        runInTiles(
                rest.stream().map(frames::get).toList(),
                rest.stream().map(streamed::get).toList(),
                times);
        report(frames.getFirst(), false, times);
    }

    /** Runs independent plans in one graph. A plan starts when the one whose bins it takes over has finished. */
    private void runInTiles(List<LinkedFrame> frames, List<StreamedDraws> streamed, Readback times) {
        JobGraph graph = new JobGraph();
        List<JobGraph.Stage> finished = new ArrayList<>();
        for (int i = 0; i < frames.size(); i++) {
            if (i == shared.size() && i < workers.count()) {
                shared.add(new Bins(workers.count()));
            }
            Bins bins = shared.get(i % workers.count());
            JobGraph.Stage[] after = i < workers.count()
                    ? new JobGraph.Stage[0]
                    : new JobGraph.Stage[] {finished.get(i - workers.count())};
            JobGraph.Stage binned = bins.schedule(frames.get(i), streamed.get(i), graph, this::binner, after);
            finished.add(
                    addTiles(graph, new TileJob(frames.get(i), bins, null, blended, times, prepassIds), bins, binned));
        }
        workers.run(graph);
    }

    /** Bins depth-only plans in one graph, and leaves their tiles to the {@link PagedAtlas} of their texture. */
    void binForPaging(List<LinkedFrame> frames, List<StreamedDraws> streamed, Readback times) {
        PagedAtlas atlas = PagedAtlas.of(
                requireNonNull(frames.getFirst().plan().transfers().texture(Target.DEPTH)), this::worker);
        List<Region> areas =
                frames.stream().map(frame -> PagedAtlas.texelsOf(frame.plan())).toList();
        JobGraph graph = new JobGraph();
        Iterator<Bins> vacated = atlas.vacate(areas, graph).iterator();
        List<PagedAtlas.DepthMap> maps = new ArrayList<>();
        for (int i = 0; i < frames.size(); i++) {
            LinkedFrame frame = frames.get(i).alignedToTextures();
            Bins bins = vacated.hasNext() ? vacated.next() : new Bins(workers.count());
            bins.schedule(frame, streamed.get(i), graph, this::binner);
            maps.add(new PagedAtlas.DepthMap(frame, bins, areas.get(i)));
        }
        workers.run(graph);
        atlas.add(maps);
        report(frames.getFirst(), false, times);
    }

    /** Reports each stage's time as the mean over all threads. All stages of an auxiliary plan are timed under one name. */
    private void report(LinkedFrame frame, boolean blends, Readback readback) {
        reportWork();
        for (int stage = 0; stage < frame.stages().size(); stage++) {
            long nanos = 0;
            for (SimdWorker state : states) {
                nanos += state == null ? 0 : state.watch.take(stage);
            }
            if (stage != Stopwatch.TRANSLUCENCY || blends) {
                readback.addTime(frame.plan().timedAs(frame.stages().get(stage)), nanos / states.length);
            }
        }
        long paging = 0;
        for (SimdWorker state : states) {
            paging += state == null ? 0 : state.watch.takePaging();
        }
        if (paging > 0) {
            readback.addTime("shadows", paging / states.length);
        }
    }

    void reportWork() {
        FrameCost cost = FrameCost.current();
        for (SimdWorker state : states) {
            if (state != null) {
                state.reportWork(cost);
            }
        }
    }
}
