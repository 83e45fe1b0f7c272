package dev.lanelight.internal.simd;

import dev.lanelight.internal.device.Clipper;
import dev.lanelight.internal.device.Sample;
import dev.lanelight.internal.kernel.Span;
import dev.lanelight.internal.lanes.LaneProgram;
import dev.lanelight.internal.lanes.Machine;

/**
 * The set-up of up to 512 triangles for one tile: their pixel bounds, edge functions and depth planes. The layout is a
 * structure of arrays: each constant below is the offset of one field's array in {@link #words}.
 */
final class Edges {
    static final int CAPACITY = Span.LANES;
    static final int PLANE = Span.STRIDE;

    static final int LEFT = 0;
    static final int TOP = PLANE;
    static final int RIGHT = 2 * PLANE;
    static final int BOTTOM = 3 * PLANE;
    /**
     * The first edge function. Each edge has three fields: its value at the tile's first pixel, which is negative
     * outside the triangle, and its increments in x and in y.
     */
    static final int FIRST = 4 * PLANE;

    static final int SECOND = 7 * PLANE;
    static final int THIRD = 10 * PLANE;
    static final int STEP_X = PLANE;
    static final int STEP_Y = 2 * PLANE;
    /**
     * The depth plane, as five floats: the depth at the first vertex, its slopes in x and y, and the offset from that
     * vertex to the tile's first pixel, in subpixels.
     */
    static final int Z = 13 * PLANE;

    static final int SLOPE_X = 14 * PLANE;
    static final int SLOPE_Y = 15 * PLANE;
    static final int FROM_X = 16 * PLANE;
    static final int FROM_Y = 17 * PLANE;
    /**
     * One byte for each band of 16 columns: the first row that the triangle can touch there. {@link #BAND_ENDS} holds
     * the row after the last.
     */
    static final int BAND_STARTS = 18 * PLANE;

    static final int BAND_ENDS = 19 * PLANE;
    /** One byte for each edge: the 256ths that its value was rounded down by. Only the set-up for samples gives it. */
    static final int REMAINDERS = 20 * PLANE;

    static final int WORDS = 21 * PLANE;

    final int[] words = new int[WORDS];
    private final CullWindow window = new CullWindow();

    Edges() {
        // Only the set-up for samples reads the reach.
        window.widen(Sample.REACH_OF_SIXTEEN);
    }

    /** Sets up some of a tile's triangles, whose vertices must all lie in one array. */
    void setUp(Tile tile, int first, int count, Machine machine, LaneProgram program) {
        int[] vertices = tile.vertices(first);
        window.set(tile.left, tile.top, tile.width, tile.height, tile.sample);
        machine.load(program, window.bindings);
        for (int corner = 0; corner < 3; corner++) {
            gather(
                    tile.triangles.values,
                    first * Tile.TRIANGLE_WORDS + corner,
                    corner,
                    count,
                    vertices,
                    machine.slab(),
                    program.input(corner),
                    program.input(3 + corner),
                    program.input(6 + corner));
        }
        machine.run(count);
        for (int field = 0; field < program.outputCount(); field++) {
            machine.getOutput(field, words, field * PLANE, count);
        }
    }

    private static void gather(
            int[] triangles, int first, int corner, int count, int[] vertices, int[] slab, int x, int y, int z) {
        for (int i = 0, at = first; i < count; i++, at += Tile.TRIANGLE_WORDS) {
            int vertex = triangles[at];
            int stride = triangles[at - corner + Tile.STRIDE];
            slab[x + i] = vertices[vertex];
            slab[y + i] = vertices[vertex + stride];
            slab[z + i] = vertices[vertex + 2 * stride];
        }
    }

    /** Evaluates the edge function whose fields start at {@code at}, at a pixel of the tile. */
    static int edge(int[] words, int at, int x, int y) {
        return words[at] + words[at + STEP_X] * x + words[at + STEP_Y] * y;
    }

    static float depth(int[] words, int at, int x, int y) {
        return (real(words, at + Z) + real(words, at + SLOPE_X) * (x * Clipper.SUBPIXELS + real(words, at + FROM_X)))
                + real(words, at + SLOPE_Y) * (y * Clipper.SUBPIXELS + real(words, at + FROM_Y));
    }

    private static float real(int[] words, int at) {
        return Float.intBitsToFloat(words[at]);
    }
}
