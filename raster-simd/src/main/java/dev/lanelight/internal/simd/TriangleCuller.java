package dev.lanelight.internal.simd;

import static java.util.Objects.requireNonNull;

import dev.lanelight.internal.device.Clipper;
import dev.lanelight.internal.device.Draw;
import dev.lanelight.internal.device.Region;
import dev.lanelight.internal.device.Sample;
import dev.lanelight.internal.kernel.Span;
import dev.lanelight.internal.lanes.LaneProgram;
import dev.lanelight.internal.lanes.Machine;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Culls and clips shaded triangles against a window of pixels, 512 at a time.
 *
 * <p>Their snapped screen positions are gathered into lanes, and {@code Cull} in {@code Triangles.hlsl} gives each a verdict and its range of
 * tiles. The rare triangle that crosses the near plane or the guard band goes through the scalar {@link Clipper}, and its pieces are culled again.
 */
final class TriangleCuller {
    private static final int NEEDS_CLIPPING = 3;

    /** The triangles that the last call kept, in their order and in the form that a {@link Tile} holds. */
    final IntList kept = new IntList();

    /** Two words for each kept triangle: its position among those of the call, and its range of tiles as {@code Cull} packs it. */
    final IntList origins = new IntList();

    private final Machine machine;
    private final CullWindow window = new CullWindow();
    private final int[] verdicts = new int[Span.LANES];
    private final int[] tileRanges = new int[Span.LANES];
    private final int[] survivors = new int[Span.LANES + 1];
    private final int[] fan = new int[3 * Clipper.MAX_VERTICES];
    private Clipper clipper = new Clipper(1, 1);
    private float[][] corners = new float[3][0];
    private @Nullable LaneProgram program;
    private VertexStore store = new TileVertices();
    private int draw;
    private int frontWinding;
    private int planes;
    private BitSet flat = new BitSet();
    private boolean lackedRoom;

    TriangleCuller(Machine machine) {
        this.machine = machine;
    }

    /** Keeps from now on the triangles that come within {@code reach} subpixels of a pixel's centre in the window. */
    void begin(LinkedFrame frame, Region pixels, int reach, VertexStore vertices) {
        window.set(pixels.x(), pixels.y(), pixels.width(), pixels.height(), Sample.CENTRE);
        window.widen(reach);
        clipper = clipper.resized(frame.plan().width(), frame.plan().height());
        program = frame.cull();
        store = vertices;
        lackedRoom = false;
    }

    /** Says which of a frame's draws the next triangles belong to, and how many values their vertices have. */
    void use(LinkedFrame frame, int index, int vertexPlanes) {
        Draw next = frame.plan().draws().get(index);
        draw = index;
        planes = vertexPlanes;
        flat = frame.surfaces()[index].flat();
        frontWinding = next.mirrored() ? CullWindow.CLOCKWISE : CullWindow.COUNTER_CLOCKWISE;
        window.keep(CullWindow.windingsOf(next));
    }

    /** Returns whether a triangle has been lost since {@link #begin}, because the store had no room for its clipped vertices. */
    boolean lackedRoom() {
        return lackedRoom;
    }

    /** Culls up to a span of triangles, whose indices count from the vertex at the address {@code base}. */
    void cull(int[] indices, int first, int count, int base, int stride) {
        kept.clear();
        origins.clear();
        judge(indices, first, count, base, stride);
        machine.getOutput(0, verdicts, 0, count);
        machine.getOutput(1, tileRanges, 0, count);
        for (int i = 0, left = listSurvivors(count); i < left; i++) {
            int lane = survivors[i];
            int at = 3 * (first + lane);
            if (verdicts[lane] == NEEDS_CLIPPING) {
                clip(lane, base + indices[at], base + indices[at + 1], base + indices[at + 2], stride);
            } else {
                keep(base + indices[at], base + indices[at + 1], base + indices[at + 2], stride, verdicts[lane]);
                origins.add(lane).add(tileRanges[lane]);
            }
        }
    }

    private void judge(int[] indices, int first, int count, int base, int stride) {
        LaneProgram current = requireNonNull(program);
        machine.load(current, window.bindings);
        for (int corner = 0; corner < 3; corner++) {
            gather(
                    indices,
                    3 * first + corner,
                    count,
                    store.words(),
                    base,
                    stride,
                    machine.slab(),
                    current.input(corner),
                    current.input(3 + corner));
        }
        machine.run(count);
    }

    private static void gather(
            int[] indices, int first, int count, int[] vertices, int base, int stride, int[] slab, int x, int y) {
        for (int i = 0; i < count; i++) {
            int vertex = base + indices[first + 3 * i];
            slab[x + i] = vertices[vertex];
            slab[y + i] = vertices[vertex + stride];
        }
    }

    /**
     * Lists the lanes whose triangles were not culled, and returns their number. It uses no branch, because the CPU
     * cannot predict which triangles survive.
     */
    private int listSurvivors(int count) {
        int left = 0;
        for (int lane = 0; lane < count; lane++) {
            survivors[left] = lane;
            left += -verdicts[lane] >>> 31;
        }
        return left;
    }

    private void keep(int a, int b, int c, int stride, int winding) {
        int[] words = kept.reserve(Tile.TRIANGLE_WORDS);
        int at = kept.size;
        words[at] = a;
        words[at + 1] = b;
        words[at + 2] = c;
        words[at + Tile.STRIDE] = stride;
        words[at + Tile.DRAW] = draw << 1 | (-(winding & frontWinding) >>> 31);
        kept.size = at + Tile.TRIANGLE_WORDS;
    }

    private void clip(int lane, int a, int b, int c, int stride) {
        int[] vertices = store.words();
        if (corners[0].length < planes) {
            corners = new float[3][planes];
        }
        for (int i = LinkedSurface.CLIP; i < planes; i++) {
            corners[0][i - LinkedSurface.CLIP] = Float.intBitsToFloat(vertices[a + i * stride]);
            corners[1][i - LinkedSurface.CLIP] = Float.intBitsToFloat(vertices[b + i * stride]);
            corners[2][i - LinkedSurface.CLIP] = Float.intBitsToFloat(vertices[c + i * stride]);
        }
        int count = clipper.clip(corners, planes - LinkedSurface.CLIP);
        if (count == 0) {
            return;
        }
        int first = store.allocate(count * planes);
        if (first < 0) {
            lackedRoom = true;
            return;
        }
        for (int n = 0; n < count; n++) {
            storeClipped(n, first + n * planes, a, stride);
            fan[3 * n + 1] = (n + 1) * planes;
            fan[3 * n + 2] = (n + 2) * planes;
        }
        judge(fan, 0, count - 2, first, 1);
        for (int n = 0; n < count - 2; n++) {
            int winding = machine.slab()[machine.outputOffset(0) + n];
            if (winding != 0) {
                keep(first, first + fan[3 * n + 1], first + fan[3 * n + 2], 1, winding);
                origins.add(lane).add(machine.slab()[machine.outputOffset(1) + n]);
            }
        }
    }

    /** Stores one of the clipper's vertices. Its flat values are those of the vertex at {@code provoking}. */
    private void storeClipped(int n, int vertex, int provoking, int stride) {
        int[] vertices = store.words();
        float inverseW = 1 / clipper.get(n, 3);
        vertices[vertex + LinkedSurface.X] = clipper.snapX(clipper.get(n, 0), inverseW);
        vertices[vertex + LinkedSurface.Y] = clipper.snapY(clipper.get(n, 1), inverseW);
        vertices[vertex + LinkedSurface.Z] = Float.floatToRawIntBits(clipper.get(n, 2) * inverseW);
        vertices[vertex + LinkedSurface.INVERSE_W] = Float.floatToRawIntBits(inverseW);
        for (int i = LinkedSurface.FIRST_INTERPOLANT; i < planes; i++) {
            vertices[vertex + i] = flat.get(i)
                    ? vertices[provoking + i * stride]
                    : Float.floatToRawIntBits(clipper.get(n, i - LinkedSurface.CLIP));
        }
    }
}
