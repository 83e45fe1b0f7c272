package dev.lanelight.internal.simd;

import static java.util.Objects.requireNonNull;

import dev.lanelight.internal.device.Draw;
import dev.lanelight.internal.device.Region;
import dev.lanelight.internal.device.Sample;
import dev.lanelight.internal.kernel.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One 64×64 tile of the screen: its triangles, and its visibility buffer of depths and triangle ids, stored row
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
     * stride, and twice the index of its draw plus 1 if it faces front.
     */
    static final int STRIDE = 3;

    static final int DRAW = 4;
    static final int TRIANGLE_WORDS = 5;

    /**
     * The depth of each pixel, as the bits of a float. Depths are never negative, so the bits compare like integers.
     */
    final int[] depth = new int[PADDED];
    /** The visible triangle at each pixel, as an index into {@link #triangles}, or {@link #BACKGROUND}. */
    final int[] ids = new int[PADDED];

    final IntList triangles = new IntList();
    /** The vertices of the triangles of streamed draws. Those of binned draws lie in the {@link Bins}. */
    final TileVertices own = new TileVertices();

    /**
     * The index at which each group of triangles ends. The triangles of a group share a pixel program, its bindings and an array of vertices.
     */
    final IntList groupEnds = new IntList();

    /** The depths of triangles that need no further drawing, or null if there are none. Only a plan that keeps nothing but depth has any. */
    int @Nullable [] drawnDepth;

    /** The tile's index in its plan's grid. */
    int number;

    private @Nullable LinkedFrame frame;
    private @Nullable Bins bins;

    Sample sample = Sample.CENTRE;
    int left;
    int top;
    int width;
    int height;

    /** Moves to a tile of a plan, and forgets all triangles. */
    void moveTo(LinkedFrame nextFrame, Bins nextBins, int index) {
        frame = nextFrame;
        bins = nextBins;
        number = index;
        TileGrid grid = nextFrame.grid();
        Region region = grid.region();
        int gridLeft = region.x() - grid.shiftX() + index % grid.across() * SIDE;
        int gridTop = region.y() - grid.shiftY() + index / grid.across() * SIDE;
        left = Math.max(gridLeft, region.x());
        top = Math.max(gridTop, region.y());
        width = Math.min(gridLeft + SIDE, region.right()) - left;
        height = Math.min(gridTop + SIDE, region.bottom()) - top;
        triangles.clear();
        own.clear();
        drawnDepth = null;
    }

    LinkedFrame frame() {
        return requireNonNull(frame);
    }

    Bins bins() {
        return requireNonNull(bins);
    }

    Region region() {
        return new Region(left, top, width, height);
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

    /** Returns the index in the plan of a triangle's draw. */
    int draw(int triangle) {
        return triangles.values[TRIANGLE_WORDS * triangle + DRAW] >> 1;
    }

    boolean isStreamed(int triangle) {
        return bins().streamed.includes(draw(triangle));
    }

    /** Returns the array that holds a triangle's vertices. */
    int[] vertices(int triangle) {
        return isStreamed(triangle) ? own.words() : bins().vertices.words();
    }

    /** Finds the {@link #groupEnds}. */
    void group() {
        groupEnds.clear();
        for (int i = 1, count = triangleCount(); i < count; i++) {
            if (draw(i - 1) != draw(i) && startsGroup(i)) {
                groupEnds.add(i);
            }
        }
        groupEnds.add(triangleCount());
    }

    private boolean startsGroup(int triangle) {
        List<Draw> draws = frame().plan().draws();
        int before = draw(triangle - 1);
        return frame().surfaces()[before].perObject()
                || draws.get(before).surface() != draws.get(draw(triangle)).surface()
                || isStreamed(triangle - 1) != isStreamed(triangle);
    }

    /** Converts an index in this tile to the packed screen position that shaders get, {@code y << 16 | x}. */
    int pixel(int index) {
        return (top + (index >> SHIFT)) << 16 | (left + (index & (SIDE - 1)));
    }
}
