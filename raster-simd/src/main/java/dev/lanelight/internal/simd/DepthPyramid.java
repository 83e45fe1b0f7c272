package dev.lanelight.internal.simd;

import dev.lanelight.internal.clusters.BoxProjector;
import java.util.Arrays;

/**
 * A tile's hierarchical depth buffer (Greene, Kass and Miller 1993, "Hierarchical Z-Buffer Visibility"). Above the farthest depth of each pixel,
 * it keeps that of each block of 8×8. Depths only come nearer, so a block that is out of date is still a bound, and is renewed only when that may help.
 */
final class DepthPyramid {
    private static final int SHIFT = 3;
    private static final int BLOCK = 1 << SHIFT;
    private static final int ACROSS = Tile.SIDE / BLOCK;

    private final int[] blocks = new int[ACROSS * ACROSS];
    private int[] pixels = new int[0];

    /** A bit for each block that is up to date. */
    private long fresh;

    /** Starts on a tile. The array holds the bits of each pixel's farthest depth. */
    void begin(int[] depths) {
        pixels = depths;
        Arrays.fill(blocks, 0);
        fresh = 0;
    }

    void noteDrawing() {
        fresh = 0;
    }

    /** Returns whether the box that was last projected fails the depth test everywhere. A tie passes, since it may win by drawing order. */
    boolean hides(BoxProjector box) {
        int depth = Float.floatToRawIntBits(box.nearest);
        for (int row = box.top >> SHIFT; row <= box.bottom >> SHIFT; row++) {
            for (int column = box.left >> SHIFT; column <= box.right >> SHIFT; column++) {
                if (blocks[row * ACROSS + column] <= depth && !hidesInBlock(box, depth, column, row)) {
                    return false;
                }
            }
        }
        return true;
    }

    private boolean hidesInBlock(BoxProjector box, int depth, int column, int row) {
        int left = column * BLOCK;
        int top = row * BLOCK;
        int right = Math.min(box.right, left + BLOCK - 1);
        for (int y = Math.max(box.top, top), bottom = Math.min(box.bottom, top + BLOCK - 1); y <= bottom; y++) {
            for (int x = Math.max(box.left, left); x <= right; x++) {
                if (pixels[y * Tile.SIDE + x] <= depth) {
                    return false;
                }
            }
        }
        int block = row * ACROSS + column;
        if ((fresh >> block & 1) == 0) {
            fresh |= 1L << block;
            blocks[block] = farthestFrom(top * Tile.SIDE + left);
        }
        return true;
    }

    private int farthestFrom(int corner) {
        int farthest = Integer.MAX_VALUE;
        for (int i = 0; i < BLOCK * BLOCK; i++) {
            farthest = Math.min(farthest, pixels[corner + (i >> SHIFT) * Tile.SIDE + (i & (BLOCK - 1))]);
        }
        return farthest;
    }
}
