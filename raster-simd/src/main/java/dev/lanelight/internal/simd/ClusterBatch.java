package dev.lanelight.internal.simd;

import static java.util.Objects.requireNonNull;

import dev.lanelight.internal.clusters.Cluster;
import dev.lanelight.internal.kernel.Span;
import dev.lanelight.internal.lanes.Machine;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Collects the clusters of a {@link ClusterSurvey} into spans. For each span it shades the positions alone, culls the triangles, draws the opaque
 * ones as occluders, and lists those that survive.
 */
final class ClusterBatch {
    /** A span whose clusters' boxes cover this many pixels is drawn before it is full, because it may hide what comes next. */
    private static final int PIXELS_WORTH_DRAWING = Tile.PIXELS / 2;

    private static final int PLANES = LinkedSurface.FIRST_INTERPOLANT;

    private final VertexStage vertexStage;
    private final TriangleCuller culler;
    private final DepthPyramid pyramid;

    /** Holds the span's vertices and its culled triangles, for the rasterizer. */
    private final Tile span = new Tile();

    /** The vertices that are still to be shaded, which all belong to the current draw. They follow the {@link #shaded} ones. */
    private final VertexList waiting = new VertexList();

    private final int[] indices = new int[3 * Span.LANES];
    private final long[] keys = new long[Span.LANES];
    private final int[] passed = new int[Span.LANES];
    private final LongList survivors = new LongList();
    private @Nullable Occluders occluders;
    private @Nullable RasterLoops loops;
    private int shaded;
    private int triangles;
    private int pixels;
    private int draw;
    private int instance;
    private long placement;

    /** What all triangles of a span have in common: the windings that show, and whether they hide what lies behind them. */
    private int windings;

    private boolean occludes;

    ClusterBatch(Machine machine, DepthPyramid pyramid) {
        this.pyramid = pyramid;
        vertexStage = new VertexStage(machine);
        culler = new TriangleCuller(machine);
    }

    void begin(Tile tile, @Nullable Occluders drawnInto, RasterLoops with) {
        occluders = drawnInto;
        loops = with;
        span.moveTo(tile.frame(), tile.bins(), tile.number);
        culler.begin(tile.frame(), tile.region(), tile.frame().sampleReach(), span.own);
        survivors.clear();
        draw = -1;
        empty();
    }

    private void empty() {
        span.own.clear();
        span.own.allocate(PLANES * Span.LANES);
        waiting.size = 0;
        shaded = 0;
        triangles = 0;
        pixels = 0;
    }

    /** Says which placement the next clusters belong to. */
    void use(int nextDraw, int nextInstance, int nextPlacement) {
        if (nextDraw != draw) {
            LinkedFrame frame = span.frame();
            int nextWindings = CullWindow.windingsOf(frame.plan().draws().get(nextDraw));
            boolean nextOccludes = occluders != null && frame.surfaces()[nextDraw].opacity() == null;
            shadeWaiting();
            if (nextWindings != windings || nextOccludes != occludes) {
                flush();
            }
            windings = nextWindings;
            occludes = nextOccludes;
        }
        draw = nextDraw;
        instance = nextInstance;
        placement = (long) nextPlacement << 32;
    }

    /** Adds a cluster whose box covers this many pixels of the tile. */
    void add(Cluster cluster, int area) {
        int count = cluster.triangles.length;
        if (triangles + count > Span.LANES || shaded + waiting.size + cluster.vertices.length > Span.LANES) {
            flush();
        }
        addCorners(cluster.corners, 3 * count, shaded + waiting.size);
        for (int i = 0; i < count; i++) {
            keys[triangles + i] = placement | cluster.triangles[i];
        }
        triangles += count;
        System.arraycopy(cluster.vertices, 0, waiting.vertices, waiting.size, cluster.vertices.length);
        Arrays.fill(waiting.instances, waiting.size, waiting.size + cluster.vertices.length, instance);
        waiting.size += cluster.vertices.length;
        pixels += area;
        if (occludes && pixels >= PIXELS_WORTH_DRAWING) {
            flush();
        }
    }

    private void addCorners(char[] corners, int count, int firstVertex) {
        for (int i = 0, at = 3 * triangles; i < count; i++) {
            indices[at + i] = firstVertex + corners[i];
        }
    }

    /** Finishes the last span, and returns all survivors. */
    LongList finish() {
        flush();
        return survivors;
    }

    private void shadeWaiting() {
        if (waiting.size > 0) {
            vertexStage.shadeListed(
                    span.frame(),
                    draw,
                    span.bins().streamed.positions(draw),
                    waiting,
                    span.own.words(),
                    shaded,
                    Span.LANES);
            shaded += waiting.size;
            waiting.size = 0;
        }
    }

    private void flush() {
        if (triangles == 0) {
            return;
        }
        shadeWaiting();
        culler.use(span.frame(), draw, PLANES);
        culler.cull(indices, 0, triangles, 0, Span.LANES);
        span.triangles.clear();
        span.triangles.addAll(culler.kept.values, 0, culler.kept.size);
        // Clipping can turn a span of triangles into more than a span.
        for (int first = 0; first < span.triangleCount(); first += Span.LANES) {
            drawKept(first, Math.min(Span.LANES, span.triangleCount() - first));
        }
        empty();
    }

    private void drawKept(int first, int count) {
        if (occludes) {
            requireNonNull(occluders).draw(span.frame(), span, first, count, passed, requireNonNull(loops));
            pyramid.noteDrawing();
        }
        for (int i = 0; i < count && !(occludes && span.frame().keepsOnlyDepth()); i++) {
            if (!occludes || passed[i] != 0) {
                survivors.add(keys[culler.origins.values[2 * (first + i)]]);
            }
        }
    }
}
