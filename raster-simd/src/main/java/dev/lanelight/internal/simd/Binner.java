package dev.lanelight.internal.simd;

import dev.lanelight.internal.clusters.BoxProjector;
import dev.lanelight.internal.device.Draw;
import dev.lanelight.internal.device.Sample;
import dev.lanelight.internal.kernel.Span;
import dev.lanelight.internal.lanes.Machine;
import dev.lanelight.internal.scene.mesh.MeshData;
import java.util.List;

/** Runs the {@link GeometryJobs} of a plan on one thread: it shades vertices, and sorts triangles and placements into the {@link Bins}. */
final class Binner {
    private final VertexStage vertexStage;
    private final TriangleCuller culler;
    private final PlacedBoxes boxes = new PlacedBoxes();
    private final TileLists.Scratch scratch = new TileLists.Scratch();
    private final int[] spanIndices = new int[3 * Span.LANES];
    private final Stopwatch watch;

    Binner(Machine machine, Stopwatch watch) {
        this.watch = watch;
        vertexStage = new VertexStage(machine);
        culler = new TriangleCuller(machine);
    }

    void shadeVertices(LinkedFrame frame, Bins bins, int job) {
        watch.start();
        int index = bins.jobs.vertices.values[2 * job];
        int first = bins.jobs.vertices.values[2 * job + 1];
        int end = (int)
                Math.min(frame.plan().draws().get(index).vertexCount(), (long) first + GeometryJobs.VERTICES_PER_JOB);
        vertexStage.shadeRange(frame, index, first, end, bins.vertices.words(), bins.vertices.start(index));
        watch.lap(Stopwatch.VERTEX);
    }

    /** Bins a job's triangles, and returns true. If there is no room for its clipped vertices, it bins none and returns false. */
    boolean binTriangles(LinkedFrame frame, Bins bins, int job) {
        watch.start();
        // The plans of a resampled picture share their bins, so the first must keep the triangles that cover only
        // samples.
        culler.begin(
                frame,
                frame.grid().window(),
                frame.plan().resampling() != null ? Sample.REACH_OF_SIXTEEN : frame.sampleReach(),
                bins.vertices);
        scratch.begin(frame.grid().count());
        int[] jobs = bins.jobs.triangles.values;
        for (int index = jobs[3 * job]; index < jobs[3 * job + 1]; index++) {
            Draw draw = frame.plan().draws().get(index);
            int first = jobs[3 * job + 2];
            long end = draw.triangleCount();
            if (bins.jobs.isSmall(draw)) {
                vertexStage.shadeRange(
                        frame, index, 0, (int) draw.vertexCount(), bins.vertices.words(), bins.vertices.start(index));
                watch.lap(Stopwatch.VERTEX);
            } else {
                end = Math.min(end, (long) first + bins.jobs.trianglesPerJob);
            }
            binRange(frame, index, first, (int) end, bins.vertices.start(index));
            watch.lap(Stopwatch.SETUP);
        }
        if (!culler.lackedRoom()) {
            bins.triangles.publish(job, scratch);
        }
        watch.lap(Stopwatch.SETUP);
        return !culler.lackedRoom();
    }

    private void binRange(LinkedFrame frame, int index, int start, int end, int base) {
        Draw draw = frame.plan().draws().get(index);
        boolean single = draw.instances() == 1;
        culler.use(frame, index, frame.surfaces()[index].planes());
        for (int first = start; first < end; first += Span.LANES) {
            int count = Math.min(Span.LANES, end - first);
            culler.cull(
                    single ? draw.mesh().indices() : instancedIndices(draw.mesh(), first, count),
                    single ? first : 0,
                    count,
                    base,
                    (int) draw.vertexCount());
            distribute(frame.grid().across());
        }
    }

    private int[] instancedIndices(MeshData mesh, int first, int count) {
        for (int i = 0; i < count; i++) {
            int instance = (first + i) / mesh.triangleCount();
            int from = 3 * (first + i - instance * mesh.triangleCount());
            for (int corner = 0; corner < 3; corner++) {
                spanIndices[3 * i + corner] = instance * mesh.vertexCount() + mesh.indices()[from + corner];
            }
        }
        return spanIndices;
    }

    /** Appends each triangle that the culler kept to the list of every tile in its range. */
    private void distribute(int tilesAcross) {
        for (int i = 0; 2 * i < culler.origins.size; i++) {
            int tiles = culler.origins.values[2 * i + 1];
            if ((tiles & 0xffff) == tiles >>> 16) {
                append(i, (tiles >>> 24) * tilesAcross + (tiles & 255));
                continue;
            }
            for (int row = tiles >> 8 & 255; row <= tiles >>> 24; row++) {
                for (int column = tiles & 255; column <= (tiles >> 16 & 255); column++) {
                    append(i, row * tilesAcross + column);
                }
            }
        }
    }

    private void append(int triangle, int tile) {
        IntList list = scratch.of(tile);
        int[] words = list.reserve(Tile.TRIANGLE_WORDS);
        for (int i = 0; i < Tile.TRIANGLE_WORDS; i++) {
            words[list.size + i] = culler.kept.values[Tile.TRIANGLE_WORDS * triangle + i];
        }
        list.size += Tile.TRIANGLE_WORDS;
    }

    /** Adds each of a job's placements to the lists of the tiles that its box may cover. */
    void binPlacements(LinkedFrame frame, Bins bins, int job) {
        watch.start();
        scratch.begin(frame.grid().count());
        List<Draw> draws = frame.plan().draws();
        int index = bins.jobs.placements.values[2 * job];
        int instance = bins.jobs.placements.values[2 * job + 1];
        boxes.begin(
                frame,
                index,
                frame.grid().window(),
                frame.plan().resampling() != null ? Sample.REACH_OF_SIXTEEN : frame.sampleReach());
        for (int left = GeometryJobs.PLACEMENTS_PER_JOB; left > 0 && index < draws.size(); index++, instance = 0) {
            for (;
                    bins.streamed.includes(index)
                            && left > 0
                            && instance < draws.get(index).instances();
                    instance++, left--) {
                boxes.place(frame, index, instance, bins.streamed.tree(index));
                if (boxes.projector.project(0)) {
                    addPlacement(index, instance, frame.grid().across());
                }
            }
        }
        bins.placements.publish(job, scratch);
        watch.lap(Stopwatch.SETUP);
    }

    private void addPlacement(int draw, int instance, int tilesAcross) {
        BoxProjector box = boxes.projector;
        int front = Float.floatToIntBits(Math.max(box.front(), 0));
        for (int row = box.top >> Tile.SHIFT; row <= box.bottom >> Tile.SHIFT; row++) {
            for (int column = box.left >> Tile.SHIFT; column <= box.right >> Tile.SHIFT; column++) {
                scratch.of(row * tilesAcross + column).add(draw).add(instance).add(front);
            }
        }
    }
}
