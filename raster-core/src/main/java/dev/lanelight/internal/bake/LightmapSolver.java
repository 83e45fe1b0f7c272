package dev.lanelight.internal.bake;

import dev.lanelight.internal.shading.HostConstants;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.joml.Vector3d;

/**
 * Solves the lightmap's indirect light in two phases.
 *
 * <p>The first phase casts 32 rays from each texel, remembers which texel each ray hits, and bounces light along those
 * fixed links until the total stops growing. The second is a final gather: it casts many more rays from each texel and
 * reads the converged radiance where they land.
 */
final class LightmapSolver {
    private static final int KEPT_RAYS = 32;
    private static final int MAX_BOUNCES = 400;

    /** Bouncing stops once a bounce adds less than this fraction of the total light. */
    private static final double SETTLED = 2e-4;

    /** The number of floats in the HLSL structure {@code FGathered}. */
    private static final int GATHERED = 7;

    private final LightmapTexels texels;
    private final Rays rays;
    private final BakeShading shading;

    /** The texels that are in the open, as opposed to buried inside geometry. */
    final BitSet open = new BitSet();

    /**
     * Marks the texels that are separated from a neighbour by the back of a wall. Their own rays can miss that wall if
     * they point away from it.
     */
    private final boolean[] walledOff;

    private float[][] ofStatic = {};
    private float[][] shadows = {};
    private int[] radiance = new int[3];

    LightmapSolver(LightmapTexels texels, Rays rays, BakeShading shading) {
        this.texels = texels;
        this.rays = rays;
        this.shading = shading;
        walledOff = new boolean[texels.count];
        rays.forEach(
                texels.count,
                (tracer, row) -> walledOff[row] = neighbours(row, 0.5)
                        .anyMatch(other -> other >= 0 && other != row && meetsABack(tracer, row, other)));
    }

    private boolean meetsABack(Tracer tracer, int from, int to) {
        Vector3d start = lifted(from);
        Vector3d way = lifted(to).sub(start);
        double length = way.length();
        return length > 0
                && rays.cast(tracer, start, way.div(length), length, length, false) == HostConstants.RAY_INSIDE;
    }

    /** Returns a point far enough above a texel to see its neighbours over the curve of the surface. */
    private Vector3d lifted(int row) {
        return rays.above(row).fma(0.1 * texels.sizes[row], ColumnTables.vector(texels.faces, row));
    }

    /** Returns the radiance that leaves each texel, as the words of a structured buffer. */
    int[] radiance() {
        return radiance;
    }

    /** Lights the texels directly and then bounces that light until it converges. It reports progress from 0 to 0.2. */
    void bounce(DirectLight lights, DoubleConsumer progress) {
        DirectLight.Result direct = lights.gather(
                "LightTexel",
                6,
                row -> new DirectLight.Receiver(
                        rays.above(row), ColumnTables.vector(texels.faces, row), 0.6 * texels.sizes[row]),
                texels.positions,
                texels.normals(),
                new float[][] {texels.channels});
        ofStatic = direct.ofStatic();
        shadows = direct.shadows();
        progress.accept(0.1);
        int[] hits = new int[KEPT_RAYS * texels.count];
        float[][] sky = Arrays.copyOf(
                castAll(
                        KEPT_RAYS,
                        0,
                        (first, batch) -> System.arraycopy(batch.hits, 0, hits, first * KEPT_RAYS, batch.hits.length)),
                3);
        // A ray that lands on a buried texel takes the light of an open texel nearby.
        int[] stand = IntStream.range(0, texels.count)
                .map(row -> open.get(row)
                        ? row
                        : neighbours(row, 0.5)
                                .filter(other -> other >= 0 && open.get(other))
                                .findFirst()
                                .orElse(row))
                .toArray();
        double before = 0;
        for (int bounce = 0; bounce < MAX_BOUNCES; bounce++) {
            float[][] leaving = shading.run(
                    "Bounce",
                    Map.of("RayHits", hits, "RaysPerRow", new int[] {KEPT_RAYS}, "TexelRadiance", radiance),
                    ColumnTables.numbers(texels.count),
                    texels.surfaces,
                    Arrays.copyOf(direct.ofAll(), 3),
                    sky);
            double total = 0;
            for (float[] column : leaving) {
                for (int row = 0; row < texels.count; row++) {
                    column[row] = column[stand[row]];
                    total += column[row];
                }
            }
            radiance = ColumnTables.words(leaving);
            if (total - before <= SETTLED * total) {
                break;
            }
            before = total;
        }
        progress.accept(0.2);
    }

    /**
     * Runs the final gather with {@code count} rays for each texel, and returns the columns of {@code FLightmapTexel}.
     */
    float[][] gather(int count, double occlusionDistance, DoubleConsumer progress) {
        float[][] gathered = smooth(
                castAll(count, occlusionDistance, (first, batch) -> progress.accept(first / (double) texels.count)));
        float[][] lightmap = shading.run("EncodeTexel", Map.of(), texels.normals(), gathered, ofStatic, shadows);
        // Buried texels take their darkest neighbour, or light would leak under walls. Columns 3 to 5 hold a gradient
        // and not an amount of light, so they are averaged.
        ColumnTables.fill(lightmap, open, row -> neighbours(row, 0.5), column -> column < 3 || column > 5, 6);
        return lightmap;
    }

    private IntStream neighbours(int row, double cosine) {
        return IntStream.range(0, 9).map(i -> texels.neighbour(row, i % 3 - 1, i / 3 - 1, cosine));
    }

    /**
     * Casts rays from every texel and sums what they see. {@code listener} receives each batch of rays with the index
     * of its first texel.
     */
    private float[][] castAll(int count, double occlusionDistance, BiConsumer<Integer, RayBatch> listener) {
        FibonacciSamples spiral = new FibonacciSamples(count);
        float[][] gathered = new float[GATHERED][texels.count];
        for (int start = 0; start < texels.count; start += RayBatch.rowsFor(count)) {
            int first = start;
            int rows = Math.min(RayBatch.rowsFor(count), texels.count - first);
            RayBatch batch = new RayBatch(rows, count);
            rays.forEach(rows, (tracer, row) -> cast(first + row, spiral, tracer, batch, row));
            IntStream.range(0, rows)
                    .forEach(row -> open.set(first + row, batch.isInTheOpen(row) && !walledOff[first + row]));
            ColumnTables.paste(
                    shading.run(
                            "GatherTexel",
                            batch.buffers(radiance, occlusionDistance),
                            ColumnTables.numbers(rows),
                            ColumnTables.rows(texels.normals(), first, first + rows)),
                    gathered,
                    first);
            listener.accept(first, batch);
        }
        return gathered;
    }

    private void cast(int texel, FibonacciSamples spiral, Tracer tracer, RayBatch batch, int row) {
        Vector3d start = rays.above(texel);
        Vector3d face = ColumnTables.vector(texels.faces, texel);
        FibonacciSamples.Rotated samples =
                spiral.about(texel, ColumnTables.vector(texels.surfaces, texel).normalize());
        Vector3d direction = new Vector3d();
        for (int ray = 0; ray < spiral.count; ray++) {
            // An interpolated normal tilts some rays into the triangle, so those rays are mirrored back out.
            samples.byCosine(ray, direction).fma(-2 * Math.min(direction.dot(face), 0), face);
            int hit = rays.cast(tracer, start, direction, Float.MAX_VALUE, 5 * texels.sizes[texel], false);
            batch.set(row, ray, hit, direction, tracer.distance);
        }
    }

    /**
     * Reduces sampling noise by averaging each texel with opposite pairs of neighbours. Using only whole pairs leaves a
     * linear gradient unchanged.
     */
    private float[][] smooth(float[][] noisy) {
        float[][] smooth = ColumnTables.rows(noisy, 0, texels.count);
        rays.forEach(texels.count, (tracer, row) -> {
            int total = 1;
            for (int i = 0; i < 4; i++) {
                int one = texels.neighbour(row, i % 3 - 1, i / 3 - 1, 0.9);
                int opposite = texels.neighbour(row, 1 - i % 3, 1 - i / 3, 0.9);
                if (one >= 0 && opposite >= 0 && open.get(one) && open.get(opposite)) {
                    total += 2;
                    for (int column = 0; column < GATHERED; column++) {
                        smooth[column][row] += noisy[column][one] + noisy[column][opposite];
                    }
                }
            }
            for (float[] column : smooth) {
                column[row] /= total;
            }
        });
        return smooth;
    }
}
