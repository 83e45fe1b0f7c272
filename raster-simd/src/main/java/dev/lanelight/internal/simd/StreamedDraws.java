package dev.lanelight.internal.simd;

import static java.util.Objects.requireNonNull;

import dev.lanelight.internal.clusters.ClusterTree;
import dev.lanelight.internal.lanes.LaneProgram;
import org.jspecify.annotations.Nullable;

/**
 * Says which of a plan's draws are streamed. A streamed draw is not binned: each tile walks its clusters, and shades the vertices of only those
 * that may show there.
 */
final class StreamedDraws {
    static final StreamedDraws NONE = new StreamedDraws(0);

    private final @Nullable ClusterTree[] trees;
    private final @Nullable LaneProgram[] positions;

    StreamedDraws(int draws) {
        trees = new ClusterTree[draws];
        positions = new LaneProgram[draws];
    }

    /** Streams a draw. {@code positionsOnly} is its vertex program without the interpolants. */
    void add(int draw, ClusterTree tree, LaneProgram positionsOnly) {
        trees[draw] = tree;
        positions[draw] = positionsOnly;
    }

    boolean includes(int draw) {
        return draw < trees.length && trees[draw] != null;
    }

    ClusterTree tree(int draw) {
        return requireNonNull(trees[draw]);
    }

    LaneProgram positions(int draw) {
        return requireNonNull(positions[draw]);
    }
}
