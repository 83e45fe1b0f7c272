package dev.lanelight.internal.simd;

import dev.lanelight.internal.device.Draw;
import dev.lanelight.internal.device.Region;
import dev.lanelight.internal.device.Sample;
import dev.lanelight.internal.kernel.Span;
import java.util.List;

/**
 * One 64×64 tile of the screen: its binned triangles, and its visibility buffer of depths and triangle ids, stored row
 * by row.
 */
final class Tile {
    static final int SHIFT = 6;
    static final int SIDE = 1 << SHIFT;
    static final int PIXELS = SIDE * SIDE;
    /**
     * The length of an array of pixels. It has one vector of padding, so that a vector can be read or written at any
     * pixel.
     */
    static final int PADDED = PIXELS + Span.WIDEST_VECTOR;

    static final int BACKGROUND = -1;

    /**
     * The offset of the vertex stride in a binned triangle. The triangle's five words are its three vertices, that
     * stride, and twice its job number plus 1 if it faces front.
     */
    static final int STRIDE = 3;

    static final int JOB = 4;
    static final int TRIANGLE_WORDS = 5;

    /**
     * The depth of each pixel, as the bits of a float. Depths are never negative, so the bits compare like integers.
     */
    final int[] depth = new int[PADDED];
    /** The visible triangle at each pixel, as an index into {@link #triangles}, or {@link #BACKGROUND}. */
    final int[] ids = new int[PADDED];

    final IntList triangles = new IntList();
    /** The index at which the triangles of each job end. */
    final IntList jobEnds = new IntList();

    /**
     * The index at which each group of triangles ends. The triangles of a group share a pixel program and its bindings.
     */
    final IntList groupEnds = new IntList();

    /** The read position in each thread's bin, which {@link Bins} advances as it merges the bins into this tile. */
    int[] cursors = new int[0];

    Sample sample = Sample.CENTRE;
    int left;
    int top;
    int width;
    int height;

    void moveTo(LinkedFrame frame, int index) {
        Region region = frame.plan().region();
        left = region.x() + index % frame.tilesAcross() * SIDE;
        top = region.y() + index / frame.tilesAcross() * SIDE;
        width = Math.min(SIDE, region.right() - left);
        height = Math.min(SIDE, region.bottom() - top);
    }

    /** Converts a packed screen position to an index in this tile. It is the inverse of {@link #pixel}. */
    int index(int pixel) {
        return ((pixel >> 16) - top) * SIDE + (pixel & 0xffff) - left;
    }

    /**
     * Sets the ids from the depths alone: every pixel that shows a surface gets triangle 0, and the rest are
     * background.
     */
    void identifyByDepth() {
        for (int i = 0; i < PIXELS; i++) {
            ids[i] = (depth[i] - 1) >> 31;
        }
    }

    int triangleCount() {
        return triangles.size / TRIANGLE_WORDS;
    }

    int job(int triangle) {
        return triangles.values[TRIANGLE_WORDS * triangle + JOB] >> 1;
    }

    void group(LinkedFrame frame, ShadedVertices geometry) {
        List<Draw> draws = frame.plan().draws();
        groupEnds.clear();
        for (int i = 0; i + 1 < jobEnds.size; i++) {
            int before = geometry.draw(job(jobEnds.values[i] - 1));
            int after = geometry.draw(job(jobEnds.values[i]));
            if (before != after
                    && (frame.surfaces()[before].perObject()
                            || draws.get(before).surface() != draws.get(after).surface())) {
                groupEnds.add(jobEnds.values[i]);
            }
        }
        groupEnds.add(triangleCount());
    }

    /** Converts an index in this tile to the packed screen position that shaders get, {@code y << 16 | x}. */
    int pixel(int index) {
        return (top + (index >> SHIFT)) << 16 | (left + (index & (SIDE - 1)));
    }
}
