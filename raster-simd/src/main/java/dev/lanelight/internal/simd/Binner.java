package dev.lanelight.internal.simd;

import static java.util.Objects.requireNonNull;

import dev.lanelight.internal.frame.Clipper;
import dev.lanelight.internal.frame.Draw;
import dev.lanelight.internal.frame.Region;
import dev.lanelight.internal.ir.Port;
import dev.lanelight.internal.kernel.Span;
import dev.lanelight.internal.lanes.LaneProgram;
import dev.lanelight.internal.lanes.Machine;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One thread's share of the geometry: it shades vertices, culls and clips triangles, and lists them by tile. */
final class Binner {
    private static final int OUTSIDE = Integer.MIN_VALUE;
    private static final int BATCH = 512;

    private final Geometry geometry;
    private final Machine machine;
    private final int[] survivors = new int[BATCH + 1];

    private IntList[] bins = new IntList[0];
    private Clipper clipper = new Clipper(1, 1);
    private float[][] corners = new float[3][0];
    private @Nullable LinkedFrame frame;
    /** From the middle of the region's first pixel, in subpixels. */
    private int originX;

    private int originY;
    private int lastX;
    private int lastY;
    private int tilesAcross;

    Binner(Geometry geometry, Machine machine) {
        this.geometry = geometry;
        this.machine = machine;
    }

    IntList bin(int tile) {
        return bins[tile];
    }

    void begin(LinkedFrame next) {
        frame = next;
        Region region = next.plan().region();
        originX = region.x() * Clipper.SUBPIXELS + Clipper.SUBPIXELS / 2;
        originY = region.y() * Clipper.SUBPIXELS + Clipper.SUBPIXELS / 2;
        lastX = region.width() - 1;
        lastY = region.height() - 1;
        tilesAcross = next.tilesAcross();
        clipper = new Clipper(next.plan().width(), next.plan().height());

        if (bins.length != tilesAcross * next.tilesDown()) {
            bins = new IntList[tilesAcross * next.tilesDown()];
            Arrays.setAll(bins, i -> new IntList());
        }
        for (IntList bin : bins) {
            bin.clear();
        }
    }

    void shadeShared(int job, Stopwatch watch) {
        watch.start();
        shade(geometry.vertexJobDraw(job), geometry.firstVertex(job), Geometry.VERTICES_PER_JOB);
        watch.lap(Stopwatch.VERTEX);
    }

    void bin(int job, Stopwatch watch) {
        watch.start();
        int index = geometry.draw(job);
        Draw draw = requireNonNull(frame).plan().draws().get(index);
        int end = draw.mesh().triangleCount();
        if (Geometry.isSmall(draw.mesh())) {
            shade(index, 0, draw.mesh().vertexCount());
            watch.lap(Stopwatch.VERTEX);
        } else {
            end = Math.min(end, geometry.firstTriangle(job) + Geometry.TRIANGLES_PER_JOB);
        }
        for (int first = geometry.firstTriangle(job); first < end; first += BATCH) {
            binBatch(draw, job, first, Math.min(first + BATCH, end));
        }
        watch.lap(Stopwatch.SETUP);
    }

    private void shade(int index, int first, int limit) {
        LinkedFrame current = requireNonNull(frame);
        Draw draw = current.plan().draws().get(index);
        LaneProgram program = current.surfaces()[index].vertex();
        List<Port> ports = draw.surface().vertex.program().inputs();
        int total = draw.mesh().vertexCount();
        machine.load(program, draw.bindings());
        for (int start = first; start < Math.min(total, first + limit); start += Span.LANES) {
            int count = Math.min(Span.LANES, total - start);
            for (int i = 0; i < program.inputCount(); i++) {
                machine.setInput(
                        i,
                        draw.mesh()
                                .component(ports.get(i).semantic(), ports.get(i).component()),
                        start,
                        count);
            }
            machine.run(count);
            for (int plane = 0; plane < program.outputCount(); plane++) {
                machine.getOutput(plane, geometry.vertices, geometry.start(index) + plane * total + start, count);
            }
        }
    }

    private void binBatch(Draw draw, int job, int first, int end) {
        int[] vertices = geometry.vertices;
        int[] indices = draw.mesh().indices();
        int base = geometry.start(geometry.draw(job));
        int stride = draw.mesh().vertexCount();
        int count = cull(
                vertices, indices, base, stride, first, end, draw.surface().twoSided ? 0 : draw.mirrored() ? -1 : 1);
        for (int i = 0; i < count; i++) {
            int a = base + indices[3 * survivors[i]];
            int b = base + indices[3 * survivors[i] + 1];
            int c = base + indices[3 * survivors[i] + 2];
            if (vertices[a] != OUTSIDE && vertices[b] != OUTSIDE && vertices[c] != OUTSIDE) {
                add(draw, job, a, b, c, stride);
            } else if (!(isTooNear(a, stride) && isTooNear(b, stride) && isTooNear(c, stride))) {
                clip(draw, job, a, b, c, stride);
            }
        }
    }

    /** Drops back faces and triangles between pixel centres, with no branch: which ones those are is unpredictable. */
    private int cull(int[] vertices, int[] indices, int base, int stride, int first, int end, int backSign) {
        int count = 0;
        for (int triangle = first; triangle < end; triangle++) {
            int a = base + indices[3 * triangle];
            int b = base + indices[3 * triangle + 1];
            int c = base + indices[3 * triangle + 2];
            int ax = vertices[a];
            int bx = vertices[b];
            int cx = vertices[c];
            int ay = vertices[a + stride];
            int by = vertices[b + stride];
            int cy = vertices[c + stride];
            int minX = Math.min(ax, Math.min(bx, cx));
            int columns = lastPixel(Math.max(ax, Math.max(bx, cx)) - originX, lastX) - firstPixel(minX - originX);
            int rows = lastPixel(Math.max(ay, Math.max(by, cy)) - originY, lastY)
                    - firstPixel(Math.min(ay, Math.min(by, cy)) - originY);
            int back = (int) (-(area(ax, ay, bx, by, cx, cy) * backSign) >> 63);
            survivors[count] = triangle;
            count += (~(columns | rows | back) | (minX & -minX)) >>> 31;
        }
        return count;
    }

    static long area(int ax, int ay, int bx, int by, int cx, int cy) {
        return (long) (bx - ax) * (cy - ay) - (long) (by - ay) * (cx - ax);
    }

    /** The first pixel centre at or after a position, which is measured from that of pixel 0. */
    static int firstPixel(int subpixels) {
        return Math.max((subpixels + 255) >> 8, 0);
    }

    static int lastPixel(int subpixels, int limit) {
        return Math.min(subpixels >> 8, limit);
    }

    private boolean isTooNear(int vertex, int stride) {
        return geometry.vertices[vertex] == OUTSIDE && geometry.vertices[vertex + stride] != 0;
    }

    private void add(Draw draw, int job, int a, int b, int c, int stride) {
        int[] v = geometry.vertices;
        long area = area(v[a], v[a + stride], v[b], v[b + stride], v[c], v[c + stride]);
        boolean front = (area < 0) != draw.mirrored();
        int left = firstPixel(Math.min(v[a], Math.min(v[b], v[c])) - originX);
        int right = lastPixel(Math.max(v[a], Math.max(v[b], v[c])) - originX, lastX);
        int top = firstPixel(Math.min(v[a + stride], Math.min(v[b + stride], v[c + stride])) - originY);
        int bottom = lastPixel(Math.max(v[a + stride], Math.max(v[b + stride], v[c + stride])) - originY, lastY);
        if (area == 0 || !(front || draw.surface().twoSided) || left > right || top > bottom) {
            return;
        }
        for (int row = top >> Tile.SHIFT; row <= bottom >> Tile.SHIFT; row++) {
            for (int column = left >> Tile.SHIFT; column <= right >> Tile.SHIFT; column++) {
                IntList bin = bins[row * tilesAcross + column];
                int[] words = bin.reserve(Tile.TRIANGLE_WORDS);
                words[bin.size] = a;
                words[bin.size + 1] = b;
                words[bin.size + 2] = c;
                words[bin.size + 3] = job << 1 | (front ? 1 : 0);
                bin.size += Tile.TRIANGLE_WORDS;
            }
        }
    }

    private void clip(Draw draw, int job, int a, int b, int c, int stride) {
        LinkedSurface surface = requireNonNull(frame).surfaces()[geometry.draw(job)];
        int[] vertices = geometry.vertices;
        int planes = surface.planes();
        if (corners[0].length < planes) {
            corners = new float[3][planes];
        }
        for (int i = LinkedSurface.CLIP; i < planes; i++) {
            corners[0][i - LinkedSurface.CLIP] = Float.intBitsToFloat(vertices[a + i * stride]);
            corners[1][i - LinkedSurface.CLIP] = Float.intBitsToFloat(vertices[b + i * stride]);
            corners[2][i - LinkedSurface.CLIP] = Float.intBitsToFloat(vertices[c + i * stride]);
        }
        int count = clipper.clip(corners, planes - LinkedSurface.CLIP);
        int first = count == 0 ? -1 : geometry.allocateClipped(count * planes);
        for (int n = 0; first >= 0 && n < count; n++) {
            int vertex = first + n * planes;
            float inverseW = 1 / clipper.get(n, 3);
            vertices[vertex + LinkedSurface.X] = clipper.snapX(clipper.get(n, 0), inverseW);
            vertices[vertex + LinkedSurface.Y] = clipper.snapY(clipper.get(n, 1), inverseW);
            vertices[vertex + LinkedSurface.Z] = Float.floatToRawIntBits(clipper.get(n, 2) * inverseW);
            vertices[vertex + LinkedSurface.INVERSE_W] = Float.floatToRawIntBits(inverseW);
            for (int i = LinkedSurface.FIRST_INTERPOLANT; i < planes; i++) {
                vertices[vertex + i] = surface.flat().get(i)
                        ? vertices[a + i * stride]
                        : Float.floatToRawIntBits(clipper.get(n, i - LinkedSurface.CLIP));
            }
            if (n >= 2) {
                add(draw, job, first, vertex - planes, vertex, 1);
            }
        }
    }
}
