package dev.lanelight.internal.simd;

import static java.util.Objects.requireNonNull;

import dev.lanelight.internal.device.Clipper;
import dev.lanelight.internal.device.Draw;
import dev.lanelight.internal.device.FramePlan;
import dev.lanelight.internal.device.Region;
import dev.lanelight.internal.device.Sample;
import dev.lanelight.internal.ir.Port;
import dev.lanelight.internal.kernel.Span;
import dev.lanelight.internal.lanes.LaneProgram;
import dev.lanelight.internal.lanes.Machine;
import dev.lanelight.internal.scene.mesh.MeshData;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Does one thread's share of the geometry work: it shades vertices, culls and clips triangles, and sorts them into a
 * bin for each screen tile.
 *
 * <p>Triangles are handled 512 at a time. Their snapped screen positions are gathered into lanes, and {@code Cull} in
 * {@code Triangles.hlsl} gives each a verdict and its range of tiles. A survivor is appended to the bin of every tile
 * in that range as five words: its three vertex addresses, the stride between a vertex's values, and its job number
 * with its facing. The rare triangle that crosses the near plane or the guard band goes through the scalar
 * {@link Clipper}, and its pieces are culled again. Each thread has its own bins, so no lock is needed; {@link Bins}
 * restores the drawing order from the job numbers.
 */
final class Binner {
    private static final int NEEDS_CLIPPING = 3;

    private final ShadedVertices geometry;
    private final Machine machine;
    private final CullWindow window = new CullWindow();
    private final int[] spanIndices = new int[3 * Span.LANES];
    private final int[] verdicts = new int[Span.LANES];
    private final int[] tileRanges = new int[Span.LANES];
    private final int[] survivors = new int[Span.LANES + 1];
    private final int[] fan = new int[3 * Clipper.MAX_VERTICES];
    private IntList[] bins = new IntList[0];
    private Clipper clipper = new Clipper(1, 1);
    private float[][] corners = new float[3][0];
    private @Nullable LinkedFrame frame;
    private int tilesAcross;
    private int frontWinding;

    Binner(ShadedVertices geometry, Machine machine) {
        this.geometry = geometry;
        this.machine = machine;
    }

    IntList bin(int tile) {
        return bins[tile];
    }

    void begin(LinkedFrame next) {
        frame = next;
        Region region = next.plan().region();
        window.set(region.x(), region.y(), region.width(), region.height(), Sample.CENTRE);
        window.widen(
                next.plan().resampling() != null
                        ? Sample.REACH_OF_SIXTEEN
                        : next.plan().drawing() == FramePlan.Drawing.MULTISAMPLED ? Sample.REACH : 0);
        tilesAcross = next.tilesAcross();
        clipper = clipper.resized(next.plan().width(), next.plan().height());
        int tiles = tilesAcross * next.tilesDown();
        if (bins.length < tiles) {
            bins = new IntList[tiles];
            Arrays.setAll(bins, i -> new IntList());
        }
        for (int i = 0; i < tiles; i++) {
            bins[i].clear();
        }
    }

    void shadeShared(int job, Stopwatch watch) {
        watch.start();
        shade(geometry.vertexJobDraw(job), geometry.firstVertex(job), ShadedVertices.VERTICES_PER_JOB);
        watch.lap(Stopwatch.VERTEX);
    }

    void bin(int job, Stopwatch watch) {
        watch.start();
        int index = geometry.draw(job);
        Draw draw = requireNonNull(frame).plan().draws().get(index);
        int end = draw.triangleCount();
        if (ShadedVertices.isSmall(draw)) {
            shade(index, 0, draw.vertexCount());
            watch.lap(Stopwatch.VERTEX);
        } else {
            end = Math.min(end, geometry.firstTriangle(job) + ShadedVertices.TRIANGLES_PER_JOB);
        }
        frontWinding = draw.mirrored() ? CullWindow.CLOCKWISE : CullWindow.COUNTER_CLOCKWISE;
        window.keep((draw.shows(true) ? frontWinding : 0)
                | (draw.shows(false) ? frontWinding ^ (CullWindow.CLOCKWISE | CullWindow.COUNTER_CLOCKWISE) : 0));
        for (int first = geometry.firstTriangle(job); first < end; first += Span.LANES) {
            int count = Math.min(Span.LANES, end - first);
            boolean single = draw.instances() == 1;
            binSpan(
                    job,
                    single ? draw.mesh().indices() : instancedIndices(draw.mesh(), first, count),
                    single ? first : 0,
                    count,
                    geometry.start(index),
                    draw.vertexCount());
        }
        watch.lap(Stopwatch.SETUP);
    }

    private void shade(int index, int first, int limit) {
        LinkedFrame current = requireNonNull(frame);
        Draw draw = current.plan().draws().get(index);
        LaneProgram program = current.surfaces()[index].vertex();
        List<Port> ports = draw.surface().vertex.program().inputs();
        int total = draw.vertexCount();
        machine.load(program, draw.bindings());
        for (int start = first; start < Math.min(total, first + limit); start += Span.LANES) {
            int count = Math.min(Span.LANES, total - start);
            for (int i = 0; i < program.inputCount(); i++) {
                if (program.input(i) >= 0) {
                    fetch(draw.mesh(), ports.get(i), start, count, program.input(i));
                }
            }
            machine.run(count);
            for (int plane = 0; plane < program.outputCount(); plane++) {
                machine.getOutput(plane, geometry.vertices, geometry.start(index) + plane * total + start, count);
            }
        }
    }

    /**
     * Copies one component of a vertex attribute into a lane register. The vertices of instances are numbered
     * consecutively, so one span may hold several copies of a small mesh.
     */
    private void fetch(MeshData mesh, Port port, int first, int count, int offset) {
        int[] slab = machine.slab();
        float[] values = mesh.component(port.semantic(), port.component());
        for (int lane = 0, length; lane < count; lane += length) {
            int vertex = (first + lane) % mesh.vertexCount();
            int at = offset + lane;
            length = Math.min(count - lane, mesh.vertexCount() - vertex);
            if (values != null) {
                for (int i = 0; i < length; i++) {
                    slab[at + i] = Float.floatToRawIntBits(values[vertex + i]);
                }
            } else if (port.semantic().equals(Port.VERTEX_ID)) {
                for (int i = 0; i < length; i++) {
                    slab[at + i] = vertex + i;
                }
            } else {
                Arrays.fill(
                        slab,
                        at,
                        at + length,
                        port.semantic().equals(Port.INSTANCE_ID) ? (first + lane) / mesh.vertexCount() : 0);
            }
        }
    }

    private int[] instancedIndices(MeshData mesh, int first, int count) {
        for (int i = 0; i < count; i++) {
            int instance = (first + i) / mesh.triangleCount();
            int from = 3 * (first + i - instance * mesh.triangleCount());
            for (int corner = 0; corner < 3; corner++) {
                spanIndices[3 * i + corner] = instance * mesh.vertexCount() + mesh.indices()[from + corner];
            }
        }
        return spanIndices;
    }

    private void binSpan(int job, int[] indices, int first, int count, int base, int stride) {
        cull(indices, first, count, base, stride);
        machine.getOutput(0, verdicts, 0, count);
        machine.getOutput(1, tileRanges, 0, count);
        for (int i = 0, kept = listSurvivors(count); i < kept; i++) {
            int lane = survivors[i];
            int at = 3 * (first + lane);
            if (verdicts[lane] == NEEDS_CLIPPING) {
                clip(job, base + indices[at], base + indices[at + 1], base + indices[at + 2], stride);
            } else {
                add(
                        base + indices[at],
                        base + indices[at + 1],
                        base + indices[at + 2],
                        stride,
                        tag(job, verdicts[lane]),
                        tileRanges[lane]);
            }
        }
    }

    private void cull(int[] indices, int first, int count, int base, int stride) {
        LaneProgram program = requireNonNull(frame).cull();
        machine.load(program, window.bindings);
        for (int corner = 0; corner < 3; corner++) {
            gather(
                    indices,
                    3 * first + corner,
                    count,
                    geometry.vertices,
                    base,
                    stride,
                    machine.slab(),
                    program.input(corner),
                    program.input(3 + corner));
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
        int kept = 0;
        for (int lane = 0; lane < count; lane++) {
            survivors[kept] = lane;
            kept += -verdicts[lane] >>> 31;
        }
        return kept;
    }

    private int tag(int job, int winding) {
        return job << 1 | (-(winding & frontWinding) >>> 31);
    }

    private void add(int a, int b, int c, int stride, int tag, int tiles) {
        if ((tiles & 0xffff) == tiles >>> 16) {
            append(bins[(tiles >>> 24) * tilesAcross + (tiles & 255)], a, b, c, stride, tag);
            return;
        }
        for (int row = tiles >> 8 & 255; row <= tiles >>> 24; row++) {
            for (int column = tiles & 255; column <= (tiles >> 16 & 255); column++) {
                append(bins[row * tilesAcross + column], a, b, c, stride, tag);
            }
        }
    }

    private static void append(IntList bin, int a, int b, int c, int stride, int tag) {
        int[] words = bin.reserve(Tile.TRIANGLE_WORDS);
        int at = bin.size;
        words[at] = a;
        words[at + 1] = b;
        words[at + 2] = c;
        words[at + Tile.STRIDE] = stride;
        words[at + Tile.JOB] = tag;
        bin.size = at + Tile.TRIANGLE_WORDS;
    }

    private void clip(int job, int a, int b, int c, int stride) {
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
        if (first < 0) {
            return;
        }
        for (int n = 0; n < count; n++) {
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
            fan[3 * n + 1] = (n + 1) * planes;
            fan[3 * n + 2] = (n + 2) * planes;
        }
        cull(fan, 0, count - 2, first, 1);
        for (int n = 0; n < count - 2; n++) {
            int winding = machine.slab()[machine.outputOffset(0) + n];
            if (winding != 0) {
                add(
                        first,
                        first + fan[3 * n + 1],
                        first + fan[3 * n + 2],
                        1,
                        tag(job, winding),
                        machine.slab()[machine.outputOffset(1) + n]);
            }
        }
    }
}
