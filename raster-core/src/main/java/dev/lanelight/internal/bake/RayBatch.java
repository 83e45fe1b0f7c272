package dev.lanelight.internal.bake;

import dev.lanelight.internal.shading.HostConstants;
import java.util.Map;
import java.util.stream.IntStream;
import org.joml.Vector3dc;

/** The results of the rays from a range of texels or probes, in the buffers that {@code Bake/Gather.hlsl} reads. */
final class RayBatch {
    /** A batch holds about this many rays, which bounds its memory. */
    private static final int SIZE = 1 << 20;

    /** A point counts as buried if more than this fraction of its rays hit the inside of a solid. */
    private static final double MOST_INSIDE = 0.1;

    final int[] hits;
    private final int[] vectors;
    private final int rays;

    RayBatch(int rows, int rays) {
        this.rays = rays;
        hits = new int[rows * rays];
        vectors = new int[4 * hits.length];
    }

    static int rowsFor(int rays) {
        return Math.max(SIZE / rays, 1);
    }

    void set(int row, int ray, int hit, Vector3dc direction, float distance) {
        int at = row * rays + ray;
        hits[at] = hit;
        for (int axis = 0; axis < 3; axis++) {
            vectors[4 * at + axis] = Float.floatToRawIntBits((float) direction.get(axis));
        }
        vectors[4 * at + 3] = Float.floatToRawIntBits(distance);
    }

    boolean isInTheOpen(int row) {
        return IntStream.range(row * rays, (row + 1) * rays)
                        .filter(at -> hits[at] == HostConstants.RAY_INSIDE)
                        .count()
                <= MOST_INSIDE * rays;
    }

    Map<String, int[]> buffers(int[] radiance, double occlusionDistance) {
        return Map.of(
                "RayHits",
                hits,
                "RayVectors",
                vectors,
                "RaysPerRow",
                new int[] {rays},
                "TexelRadiance",
                radiance,
                "OcclusionDistance",
                new int[] {Float.floatToIntBits((float) occlusionDistance)});
    }
}
