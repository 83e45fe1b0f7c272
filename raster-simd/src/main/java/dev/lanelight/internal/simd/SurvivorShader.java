package dev.lanelight.internal.simd;

import dev.lanelight.internal.kernel.Span;
import dev.lanelight.internal.lanes.Machine;
import dev.lanelight.internal.scene.mesh.MeshData;

/** Shades the vertices of the triangles that survived a tile's {@link ClusterSurvey}, and merges those triangles with the binned ones in drawing order. */
final class SurvivorShader {
    /** The size of the cache that finds a vertex which the span already has. A miss only shades the vertex twice. */
    private static final int SLOTS = 1024;

    private final VertexStage vertexStage;
    private final TriangleCuller culler;
    private final IntList binned = new IntList();
    private final VertexList vertices = new VertexList();
    private final int[] indices = new int[3 * Span.LANES];
    private final int[] slots = new int[SLOTS];
    private int triangles;

    /** The number of words of {@link #binned} that are back in the tile. */
    private int merged;

    SurvivorShader(Machine machine) {
        vertexStage = new VertexStage(machine);
        culler = new TriangleCuller(machine);
    }

    /** Adds the first {@code count} survivors to a tile. They must be sorted, and the same one may come several times. */
    void addTo(Tile tile, IntList placements, long[] survivors, int count) {
        culler.begin(tile.frame(), tile.region(), tile.frame().sampleReach(), tile.own);
        binned.clear();
        binned.addAll(tile.triangles.values, 0, tile.triangles.size);
        tile.triangles.clear();
        merged = 0;
        for (int next = 0; next < count; ) {
            int draw = placements.values[Bins.PLACEMENT_WORDS * (int) (survivors[next] >> 32)];
            next = fillSpan(
                    tile.frame().plan().draws().get(draw).mesh(), draw, placements.values, survivors, next, count);
            mergeBinnedBefore(draw, tile);
            shadeSpan(tile, draw);
        }
        mergeBinnedBefore(Integer.MAX_VALUE, tile);
    }

    /** Lists survivors of one draw until the span is full, and returns the position of the first that it left. */
    private int fillSpan(MeshData mesh, int draw, int[] placements, long[] survivors, int first, int end) {
        vertices.size = 0;
        triangles = 0;
        int next = first;
        for (; next < end && triangles < Span.LANES && vertices.size + 3 <= Span.LANES; next++) {
            int placement = Bins.PLACEMENT_WORDS * (int) (survivors[next] >> 32);
            if (placements[placement] != draw) {
                break;
            }
            if (next == 0 || survivors[next] != survivors[next - 1]) {
                for (int corner = 0; corner < 3; corner++) {
                    indices[3 * triangles + corner] =
                            list(mesh.index(3 * (int) survivors[next] + corner), placements[placement + 1]);
                }
                triangles++;
            }
        }
        return next;
    }

    /** Returns a vertex's position in the span, and adds it if the cache does not find it there. */
    private int list(int vertex, int instance) {
        int at = slots[vertex & (SLOTS - 1)];
        if (at >= vertices.size || vertices.vertices[at] != vertex || vertices.instances[at] != instance) {
            at = vertices.size++;
            vertices.vertices[at] = vertex;
            vertices.instances[at] = instance;
            slots[vertex & (SLOTS - 1)] = at;
        }
        return at;
    }

    private void mergeBinnedBefore(int draw, Tile tile) {
        int start = merged;
        while (merged < binned.size && binned.values[merged + Tile.DRAW] >> 1 < draw) {
            merged += Tile.TRIANGLE_WORDS;
        }
        tile.triangles.addAll(binned.values, start, merged - start);
    }

    private void shadeSpan(Tile tile, int draw) {
        if (triangles > 0) {
            LinkedSurface surface = tile.frame().surfaces()[draw];
            int base = tile.own.allocate(surface.planes() * vertices.size);
            vertexStage.shadeListed(
                    tile.frame(), draw, surface.vertex(), vertices, tile.own.words(), base, vertices.size);
            culler.use(tile.frame(), draw, surface.planes());
            culler.cull(indices, 0, triangles, base, vertices.size);
            tile.triangles.addAll(culler.kept.values, 0, culler.kept.size);
        }
    }
}
