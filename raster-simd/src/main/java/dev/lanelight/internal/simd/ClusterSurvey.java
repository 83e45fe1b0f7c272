package dev.lanelight.internal.simd;

import dev.lanelight.internal.clusters.BoxProjector;
import dev.lanelight.internal.clusters.Cluster;
import dev.lanelight.internal.clusters.ClusterTree;
import dev.lanelight.internal.device.Draw;
import dev.lanelight.internal.lanes.Machine;
import org.jspecify.annotations.Nullable;

/**
 * Finds the triangles of a plan's streamed draws that may show in one tile.
 *
 * <p>It visits the tile's placements from near to far, and walks each one's tree with the nearer child first. A box that lies outside the tile,
 * between its samples or behind what has been drawn is skipped with all that it holds, and so is a cluster that faces away. The remaining clusters
 * go to a {@link ClusterBatch}, which draws their depths. A triangle survives if it passes the depth test at that moment, ties included. Whatever
 * wins a pixel in drawing order is therefore among the survivors, and drawing only those gives the same picture.
 */
final class ClusterSurvey {
    private final PlacedBoxes boxes = new PlacedBoxes();
    private final DepthPyramid pyramid = new DepthPyramid();
    private final ClusterBatch batch;
    private final LongList order = new LongList();
    private final IntList stack = new IntList();

    ClusterSurvey(Machine machine) {
        batch = new ClusterBatch(machine, pyramid);
    }

    /**
     * Surveys a tile, and returns the survivors in no particular order. Each is the number of a placement in its high half, and of a triangle in
     * the low half. If the plan keeps only depth, the triangles that went into the occluders are finished, and are not among them.
     *
     * @param farthest the farthest depth of each pixel, which the occluders keep up to date
     * @param occluders where to draw the opaque triangles, or null if the plan is translucent
     */
    LongList run(Tile tile, IntList placements, int[] farthest, @Nullable Occluders occluders, RasterLoops loops) {
        LinkedFrame frame = tile.frame();
        pyramid.begin(farthest);
        batch.begin(tile, occluders, loops);
        boxes.begin(frame, placements.values[0], tile.region(), frame.sampleReach());
        sortNearFirst(frame, placements);
        for (int i = 0; i < order.size; i++) {
            int placement = (int) order.values[i];
            int draw = placements.values[Bins.PLACEMENT_WORDS * placement];
            int instance = placements.values[Bins.PLACEMENT_WORDS * placement + 1];
            ClusterTree tree = tile.bins().streamed.tree(draw);
            boxes.place(frame, draw, instance, tree);
            if (mayShow(0)) {
                batch.use(draw, instance, placement);
                walk(tree, frame.plan().draws().get(draw));
            }
        }
        return batch.finish();
    }

    /** Masked surfaces hide nothing in a survey, so they come after all others. The high 24 bits of a depth are precise enough for an order. */
    private void sortNearFirst(LinkedFrame frame, IntList placements) {
        order.clear();
        for (int at = 0; at < placements.size; at += Bins.PLACEMENT_WORDS) {
            long masked = frame.surfaces()[placements.values[at]].opacity() == null ? 0 : Long.MIN_VALUE;
            order.add(
                    masked | (long) (Integer.MAX_VALUE - placements.values[at + 2]) << 32 | at / Bins.PLACEMENT_WORDS);
        }
        order.sort(40);
    }

    private boolean mayShow(int node) {
        return boxes.projector.project(node) && !pyramid.hides(boxes.projector);
    }

    /** Walks a tree whose root has just been projected, and may show. */
    private void walk(ClusterTree tree, Draw draw) {
        int windings = CullWindow.windingsOf(draw);
        stack.clear();
        visit(tree, 0, draw, windings);
        while (stack.size > 0) {
            int node = stack.values[--stack.size];
            if (mayShow(node)) {
                visit(tree, node, draw, windings);
            }
        }
    }

    private void visit(ClusterTree tree, int node, Draw draw, int windings) {
        BoxProjector box = boxes.projector;
        if (!tree.isLeaf(node)) {
            int first = tree.firstChild(node);
            int farther = box.distance(first) < box.distance(first + 1) ? 1 : 0;
            stack.add(first + farther).add(first + 1 - farther);
            return;
        }
        Cluster cluster = tree.cluster(node, draw.mesh());
        boolean oneSided = windings == CullWindow.CLOCKWISE || windings == CullWindow.COUNTER_CLOCKWISE;
        if (!oneSided || cluster.cone == null || !box.allWind(node, cluster.cone, windings != CullWindow.CLOCKWISE)) {
            batch.add(cluster, (box.right - box.left + 1) * (box.bottom - box.top + 1));
        }
    }
}
