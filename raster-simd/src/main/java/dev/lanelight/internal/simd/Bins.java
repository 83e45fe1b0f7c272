package dev.lanelight.internal.simd;

import dev.lanelight.internal.device.FramePlan;
import dev.lanelight.internal.support.JobGraph;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.IntFunction;

/** A plan's geometry, sorted by screen tile: the shaded triangles of its binned draws, and the placements of its streamed ones. */
final class Bins {
    /** A placement is one instance of a streamed draw. Its words are the draw, the instance, and the bits of its nearest depth. */
    static final int PLACEMENT_WORDS = 3;

    final ShadedVertices vertices = new ShadedVertices();
    final TileLists triangles = new TileLists();
    final TileLists placements = new TileLists();
    final GeometryJobs jobs;
    StreamedDraws streamed = StreamedDraws.NONE;

    /** For each tile, the streamed triangles that a depth pre-pass has found, for the plan that shades them. */
    long[][] surveyed = new long[0][];

    private final Queue<Integer> jobsWithoutRoom = new ConcurrentLinkedQueue<>();

    Bins(int threads) {
        jobs = new GeometryJobs(threads);
    }

    /** Adds the jobs that fill these bins to a graph, to run after some stages, and returns the last of them. */
    JobGraph.Stage schedule(
            LinkedFrame frame,
            StreamedDraws chosen,
            JobGraph graph,
            IntFunction<Binner> binners,
            JobGraph.Stage... after) {
        JobGraph.Stage prepared = graph.add(1, (_, _) -> prepare(frame, chosen), after);
        JobGraph.Stage shaded = graph.add(
                jobs::vertexJobs, (worker, job) -> binners.apply(worker).shadeVertices(frame, this, job), prepared);
        JobGraph.Stage binned = graph.add(
                jobs::triangleJobs,
                (worker, job) -> {
                    if (!binners.apply(worker).binTriangles(frame, this, job)) {
                        jobsWithoutRoom.add(job);
                    }
                },
                shaded);
        JobGraph.Stage placed = graph.add(
                jobs::placementJobs, (worker, job) -> binners.apply(worker).binPlacements(frame, this, job), prepared);
        return graph.add(
                () -> jobsWithoutRoom.isEmpty() ? 0 : 1,
                (worker, _) -> repeatWithMoreRoom(frame, binners.apply(worker)),
                binned,
                placed);
    }

    private void prepare(LinkedFrame frame, StreamedDraws chosen) {
        streamed = chosen;
        jobsWithoutRoom.clear();
        vertices.prepare(frame, streamed);
        jobs.plan(frame.plan().draws(), streamed);
        triangles.clear(frame.grid().count(), jobs.triangleJobs());
        placements.clear(frame.grid().count(), jobs.placementJobs());
        surveyed = new long
                [jobs.placementJobs() > 0 && frame.plan().drawing() == FramePlan.Drawing.PREPASS
                        ? frame.grid().count()
                        : 0]
                [];
    }

    private void repeatWithMoreRoom(LinkedFrame frame, Binner binner) {
        vertices.makeRoomForClipping();
        for (int job : jobsWithoutRoom) {
            if (!binner.binTriangles(frame, this, job)) {
                throw new IllegalStateException("clipping asked for more room the second time");
            }
        }
    }

    boolean isEmpty(int tile) {
        return triangles.isEmpty(tile) && placements.isEmpty(tile);
    }

    /** Returns the number of words in a tile's bins, which is a rough measure of its work. */
    int size(int tile) {
        return triangles.size(tile) + placements.size(tile);
    }
}
