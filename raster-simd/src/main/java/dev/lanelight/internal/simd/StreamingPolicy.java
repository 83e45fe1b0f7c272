package dev.lanelight.internal.simd;

import static java.util.Objects.requireNonNull;

import dev.lanelight.internal.clusters.ClusterBuilder;
import dev.lanelight.internal.clusters.ClusterTree;
import dev.lanelight.internal.device.Draw;
import dev.lanelight.internal.lanes.LaneProgram;
import dev.lanelight.internal.scene.mesh.MeshData;
import dev.lanelight.internal.support.JobGraph;
import dev.lanelight.internal.support.Workers;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Decides whether some plans stream their rigid draws, and keeps the meshes' {@link ClusterTree}s. Streaming bounds a frame's memory and skips
 * what is hidden, but it needs the trees, and it handles each visible triangle twice. So an ordinary model is binned.
 */
final class StreamingPolicy {
    /** Binning may take this much memory for shaded vertices and triangles. */
    private static final long MOST_BINNED_BYTES = Math.min(Runtime.getRuntime().maxMemory() / 8, 256L << 20);

    /** A binned triangle takes five words, and about half of all triangles face away. */
    private static final int BYTES_PER_TRIANGLE = 10;

    /** With fewer triangles than this in a view, binning them all takes little of a frame. */
    private static final long TRIANGLES_WORTH_CULLING = 2_000_000;

    /** Putting a triangle into a tree takes about as long as binning it this often. */
    private static final int BINNINGS_PER_BUILD = 8;

    private final Map<MeshData, ClusterTree> trees = new WeakHashMap<>();
    private final Workers workers;
    private final Linker linker;
    private boolean always;

    StreamingPolicy(Workers workers, Linker linker) {
        this.workers = workers;
        this.linker = linker;
    }

    /** Streams every rigid draw from now on, however small. */
    void streamAlways() {
        always = true;
    }

    /**
     * Returns the streamed draws of each of some plans, and builds the trees that they lack.
     *
     * @param atOnce how many of the plans will hold their bins at the same time
     * @param repeats whether the scene is drawn again and again, which repays building any tree
     */
    List<StreamedDraws> choose(List<LinkedFrame> frames, int atOnce, boolean repeats) {
        long triangles = 0;
        long bytes = 0;
        for (LinkedFrame frame : frames) {
            for (int i = 0; i < frame.surfaces().length; i++) {
                Draw draw = frame.plan().draws().get(i);
                triangles += draw.triangleCount();
                bytes += draw.vertexCount() * frame.surfaces()[i].planes() * Integer.BYTES
                        + draw.triangleCount() * BYTES_PER_TRIANGLE;
            }
        }
        double share = (double) Math.min(atOnce, frames.size()) / frames.size();
        boolean must = always || bytes * share > MOST_BINNED_BYTES;
        if (must || triangles * share > TRIANGLES_WORTH_CULLING) {
            Set<MeshData> unbuilt = unbuiltMeshes(frames);
            if (must
                    || repeats
                    || unbuilt.stream().mapToLong(MeshData::triangleCount).sum() * BINNINGS_PER_BUILD < triangles) {
                build(unbuilt);
                return frames.stream().map(this::streamRigidDraws).toList();
            }
        }
        return Collections.nCopies(frames.size(), StreamedDraws.NONE);
    }

    private Set<MeshData> unbuiltMeshes(List<LinkedFrame> frames) {
        Set<MeshData> unbuilt = new LinkedHashSet<>();
        for (LinkedFrame frame : frames) {
            for (Draw draw : frame.plan().draws()) {
                if (!trees.containsKey(draw.mesh()) && draw.isRigid()) {
                    unbuilt.add(draw.mesh());
                }
            }
        }
        return unbuilt;
    }

    private void build(Set<MeshData> meshes) {
        Map<MeshData, ClusterTree> built = new ConcurrentHashMap<>();
        JobGraph graph = new JobGraph();
        meshes.forEach(mesh -> ClusterBuilder.schedule(mesh, graph, tree -> built.put(mesh, tree)));
        workers.run(graph);
        trees.putAll(built);
    }

    private StreamedDraws streamRigidDraws(LinkedFrame frame) {
        List<Draw> draws = frame.plan().draws();
        StreamedDraws streamed = new StreamedDraws(draws.size());
        Draw.Surface surface = null;
        LaneProgram positions = null;
        for (int i = 0; i < draws.size(); i++) {
            Draw draw = draws.get(i);
            if (draw.isRigid()) {
                if (positions == null || draw.surface() != surface) {
                    surface = draw.surface();
                    positions = linker.positions(surface, frame.surfaces()[i]);
                }
                streamed.add(i, requireNonNull(trees.get(draw.mesh())), positions);
            }
        }
        return streamed;
    }
}
