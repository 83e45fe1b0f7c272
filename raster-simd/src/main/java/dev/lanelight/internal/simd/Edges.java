package dev.lanelight.internal.simd;

import dev.lanelight.internal.frame.Clipper;

/** A batch of triangles set up for one tile: pixel bounds, edge functions and depth planes. */
final class Edges {
    static final int CAPACITY = 128;

    static final int ID = 0;
    static final int LEFT = 1;
    static final int RIGHT = 2;
    static final int TOP = 3;
    static final int BOTTOM = 4;
    /** Three times over: the value at the tile's first pixel, negative outside; its step in x; its step in y. */
    static final int EDGES = 5;
    /** Depth at the first vertex, its two slopes, and the tile's first pixel centre from that vertex, in subpixels. */
    static final int Z = 14;

    static final int SLOPE_X = 15;
    static final int SLOPE_Y = 16;
    static final int FROM_X = 17;
    static final int FROM_Y = 18;
    static final int WORDS = 19;

    /** Stepping across a tile adds less than this, so a value clamped to it keeps its sign and never overflows. */
    private static final int FAR = 1 << 30;

    final int[] words = new int[CAPACITY * WORDS];
    int count;

    /** Adds a triangle, unless it misses the tile. */
    void add(Tile tile, int id, int[] vertices, int stride) {
        int[] triangle = tile.triangles.values;
        int a = triangle[Tile.TRIANGLE_WORDS * id];
        int b = triangle[Tile.TRIANGLE_WORDS * id + 1];
        int c = triangle[Tile.TRIANGLE_WORDS * id + 2];
        int originX = tile.left * Clipper.SUBPIXELS + Clipper.SUBPIXELS / 2;
        int originY = tile.top * Clipper.SUBPIXELS + Clipper.SUBPIXELS / 2;
        int ax = vertices[a] - originX;
        int bx = vertices[b] - originX;
        int cx = vertices[c] - originX;
        int ay = vertices[a + stride] - originY;
        int by = vertices[b + stride] - originY;
        int cy = vertices[c + stride] - originY;
        int at = count * WORDS;
        words[at + ID] = id;
        words[at + LEFT] = Binner.firstPixel(Math.min(ax, Math.min(bx, cx)));
        words[at + RIGHT] = Binner.lastPixel(Math.max(ax, Math.max(bx, cx)), tile.width - 1);
        words[at + TOP] = Binner.firstPixel(Math.min(ay, Math.min(by, cy)));
        words[at + BOTTOM] = Binner.lastPixel(Math.max(ay, Math.max(by, cy)), tile.height - 1);
        long area = Binner.area(ax, ay, bx, by, cx, cy);
        int sign = (int) (area >> 63) | 1;
        int reach = edge(at, 0, ax, ay, (bx - ax) * sign, (by - ay) * sign)
                | edge(at, 1, bx, by, (cx - bx) * sign, (cy - by) * sign)
                | edge(at, 2, cx, cy, (ax - cx) * sign, (ay - cy) * sign);

        float az = Float.intBitsToFloat(vertices[a + LinkedSurface.Z * stride]);
        float toB = Float.intBitsToFloat(vertices[b + LinkedSurface.Z * stride]) - az;
        float toC = Float.intBitsToFloat(vertices[c + LinkedSurface.Z * stride]) - az;
        float inverseArea = 1 / (float) area;
        words[at + Z] = Float.floatToRawIntBits(az);
        words[at + SLOPE_X] = Float.floatToRawIntBits((toB * (cy - ay) - toC * (by - ay)) * inverseArea);
        words[at + SLOPE_Y] = Float.floatToRawIntBits((toC * (bx - ax) - toB * (cx - ax)) * inverseArea);
        words[at + FROM_X] = -ax;
        words[at + FROM_Y] = -ay;
        count += ~reach >>> 31;
    }

    /**
     * Pixels are 256 subpixels apart, so the function can drop its low 8 bits once the top-left rule is in it.
     * Returns its largest value within the bounds.
     */
    private int edge(int at, int index, int x, int y, int dx, int dy) {
        int notTopOrLeft = ~(dy | (~(dy | -dy) & -dx)) >>> 31;
        int value = (int) Math.min(Math.max(((long) dy * x - (long) dx * y - notTopOrLeft) >> 8, -FAR), FAR);
        words[at + EDGES + 3 * index] = value;
        words[at + EDGES + 3 * index + 1] = -dy;
        words[at + EDGES + 3 * index + 2] = dx;
        return value
                + Math.max(-dy * words[at + LEFT], -dy * words[at + RIGHT])
                + Math.max(dx * words[at + TOP], dx * words[at + BOTTOM]);
    }

    /** The part of a pixel's depth that its row adds. */
    static float rowDepth(int[] words, int at, int y) {
        return Float.intBitsToFloat(words[at + SLOPE_Y]) * (y * Clipper.SUBPIXELS + words[at + FROM_Y]);
    }

    static float depth(int[] words, int at, int x, int y) {
        return (Float.intBitsToFloat(words[at + Z])
                        + Float.intBitsToFloat(words[at + SLOPE_X]) * (x * Clipper.SUBPIXELS + words[at + FROM_X]))
                + rowDepth(words, at, y);
    }
}
