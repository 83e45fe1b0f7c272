package dev.lanelight.internal.bake;

import dev.lanelight.internal.device.View;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.shading.HostConstants;
import dev.lanelight.internal.support.Workers;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/**
 * Casts rays against the static objects, and identifies each hit by the row of the lightmap texel there. Lengths are in
 * centimetres.
 */
final class Rays {

    /** The result of a ray that hits the back of a thin surface, which gives no light. */
    static final int BACK = -2;

    /** A ray passes through at most this many cut-out or shadowless surfaces. */
    private static final int MAX_LAYERS = 64;

    private static final int ROWS_PER_JOB = 64;

    /** The work for one texel or probe, which gets the calling thread's tracer. */
    @FunctionalInterface
    interface Job {
        void run(Tracer tracer, int row);
    }

    private final List<SceneObject> objects;
    private final LightmapTexels texels;
    private final Workers workers;
    private final List<Tracer> tracers;
    private final int[] owners;

    /** The atlas coordinates of each triangle's corners, six floats to a triangle. */
    private final float[] corners;

    /** The smallest distance that float rounding cannot erase anywhere in the scene. */
    private final double tolerance;

    Rays(List<SceneObject> objects, Atlas atlas, LightmapTexels texels, Vector3dc centre, Workers workers) {
        this.objects = objects;
        this.texels = texels;
        this.workers = workers;
        owners = IntStream.range(0, objects.size())
                .flatMap(i ->
                        IntStream.generate(() -> i).limit(objects.get(i).mesh().triangleCount()))
                .toArray();
        corners = new float[6 * owners.length];
        float[] triangles = new float[9 * owners.length];
        for (int i = 0, own = 0;
                i < owners.length;
                i++, own = i < owners.length && owners[i] == owners[i - 1] ? own + 1 : 0) {
            WorldMesh shape = new WorldMesh(objects.get(owners[i]));
            double[] flat = atlas.corners(owners[i], own);
            for (int corner = 0; corner < 3 && shape.normal(own).lengthSquared() > 0; corner++) {
                Vector3d point = shape.position(3 * own + corner)
                        .sub(corner == 0 ? centre : shape.position(3 * own))
                        .mul(View.CENTIMETRES);
                for (int axis = 0; axis < 3; axis++) {
                    triangles[9 * i + 3 * corner + axis] = (float) point.get(axis);
                }
                corners[6 * i + 2 * corner] = (float) flat[2 * corner];
                corners[6 * i + 2 * corner + 1] = (float) flat[2 * corner + 1];
            }
        }
        Bvh bvh = new Bvh(triangles);
        tracers = Stream.generate(() -> new Tracer(bvh)).limit(workers.count()).toList();
        tolerance = 2e-6
                * View.CENTIMETRES
                * objects.stream()
                        .mapToDouble(object -> object.bounds().center().distance(centre)
                                + object.bounds().radius())
                        .filter(Double::isFinite)
                        .max()
                        .orElse(1);
    }

    void forEach(int rows, Job job) {
        workers.forEach(Math.ceilDiv(rows, ROWS_PER_JOB), (worker, item) -> {
            for (int row = item * ROWS_PER_JOB; row < Math.min(rows, (item + 1) * ROWS_PER_JOB); row++) {
                job.run(tracers.get(worker), row);
            }
        });
    }

    /** Returns the origin of a texel's rays, which is slightly above the surface so that they do not hit it. */
    Vector3d above(int row) {
        return ColumnTables.vector(texels.positions, row)
                .fma(Math.max(0.02 * texels.sizes[row], tolerance), ColumnTables.vector(texels.faces, row));
    }

    /**
     * Casts a ray, and returns the row of the texel that it hits, or {@link HostConstants#RAY_SKY}, {@link #BACK} or {@link HostConstants#RAY_INSIDE}.
     * The back of a one-sided surface counts as {@code HostConstants.RAY_INSIDE} if it is closer than {@code near}.
     */
    int cast(Tracer tracer, Vector3dc start, Vector3dc direction, double length, double near, boolean forShadow) {
        float from = 0;
        for (int layer = 0; layer < MAX_LAYERS; layer++, from = tracer.distance) {
            if (!tracer.trace(start, direction, from, (float) length)) {
                return HostConstants.RAY_SKY;
            }
            SceneObject object = objects.get(owners[tracer.triangle]);
            int row = texels.rows[((int) coordinate(tracer, 1)) * texels.width + ((int) coordinate(tracer, 0))];
            if ((row >= 0 && texels.isCutOut(row))
                    || (forShadow && !object.role().castsShadow())) {
                continue;
            }
            if (tracer.behind == object.isMirrored()) {
                return row >= 0 ? row : BACK;
            }
            return !object.material().masked
                            && (object.mesh().isClosed() || (tracer.distance < near && !object.material().twoSided))
                    ? HostConstants.RAY_INSIDE
                    : BACK;
        }
        return BACK;
    }

    private float coordinate(Tracer hit, int axis) {
        int at = 6 * hit.triangle + axis;
        return corners[at] + hit.second * (corners[at + 2] - corners[at]) + hit.third * (corners[at + 4] - corners[at]);
    }
}
