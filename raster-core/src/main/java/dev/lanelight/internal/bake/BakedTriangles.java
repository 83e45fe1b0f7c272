package dev.lanelight.internal.bake;

import dev.lanelight.internal.scene.mesh.Bounds;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Intersectiond;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/** Finds the baked triangle that a triangle of today's scene lies on. */
final class BakedTriangles {
    /** Corners that are within this fraction of the scene's radius are the same, apart from rounding. */
    private static final double SAME_PLACE = 1e-5;

    /** A triangle that faces more than 60 degrees away has other light. */
    private static final double LEAST_COSINE = 0.5;

    /**
     * A baked triangle, by the number of its surface and its number within that.
     *
     * @param weights for each corner of the triangle that was sought, its barycentric weights in this one
     * @param distance how far the centre of the sought triangle is from this one, in metres
     */
    record Match(int surface, int triangle, Vector3d[] weights, double distance) {}

    private final List<BakedSurface> surfaces;
    private final Vector3dc origin;
    private final double tolerance;
    private final int[] surfaceOf;
    private final int[] firstOf;
    private final Bvh bvh;

    BakedTriangles(List<BakedSurface> surfaces, Bounds scene) {
        this.surfaces = surfaces;
        origin = scene.center();
        tolerance = SAME_PLACE * scene.radius();
        surfaceOf = IntStream.range(0, surfaces.size())
                .flatMap(i ->
                        IntStream.generate(() -> i).limit(surfaces.get(i).mesh().triangleCount()))
                .toArray();
        firstOf = new int[surfaces.size()];
        for (int i = 1; i < firstOf.length; i++) {
            firstOf[i] = firstOf[i - 1] + surfaces.get(i - 1).mesh().triangleCount();
        }
        float[] triangles = new float[9 * surfaceOf.length];
        for (int triangle = 0; triangle < surfaceOf.length; triangle++) {
            Vector3d[] corners = corners(triangle);
            for (int i = 0; i < 9 && Stream.of(corners).allMatch(Vector3d::isFinite); i++) {
                triangles[9 * triangle + i] = (float) (corners[i / 3].get(i % 3) - (i < 3 ? 0 : corners[0].get(i % 3)));
            }
        }
        bvh = new Bvh(triangles);
    }

    private Vector3d[] corners(int triangle) {
        return surfaces.get(surfaceOf[triangle]).corners(triangle - firstOf[surfaceOf[triangle]], origin);
    }

    /**
     * Returns the nearest baked triangle that faces the same way as a triangle of a surface, if one is within reach. Where surfaces coincide, it
     * prefers a triangle with the same corners, and then the surface whose number is {@code likelySurface}.
     */
    Optional<Match> find(BakedSurface surface, int triangle, int likelySurface, double reach) {
        Vector3d[] sought = surface.corners(triangle, origin);
        Vector3d normal = surface.normal(sought);
        Vector3d centre = new Vector3d(sought[0]).add(sought[1]).add(sought[2]).div(3);
        int best = -1;
        double leastCost = reach + 2 * tolerance;
        Deque<Integer> pending = new ArrayDeque<>(List.of(0));
        while (!pending.isEmpty()) {
            int node = pending.pop();
            if (distanceToBox(node, centre) > leastCost + tolerance) {
                continue;
            }
            int first = bvh.links[2 * node];
            int count = bvh.links[2 * node + 1];
            if (count == 0) {
                int nearer = distanceToBox(first, centre) <= distanceToBox(first + 1, centre) ? 0 : 1;
                pending.push(first + 1 - nearer);
                pending.push(first + nearer);
            }
            for (int i = first; i < first + count; i++) {
                int candidate = bvh.order[i];
                Vector3d[] corners = corners(candidate);
                double cost = distance(centre, corners)
                        + Math.min(cornerError(sought, corners), tolerance)
                        + (surfaceOf[candidate] == likelySurface ? 0 : tolerance / 4);
                if (cost < leastCost
                        && surfaces.get(surfaceOf[candidate]).normal(corners).dot(normal) >= LEAST_COSINE) {
                    leastCost = cost;
                    best = candidate;
                }
            }
        }
        return best < 0 ? Optional.empty() : Optional.of(match(best, sought, centre));
    }

    private Match match(int triangle, Vector3d[] sought, Vector3d centre) {
        Vector3d[] corners = corners(triangle);
        boolean isSame = cornerError(sought, corners) < tolerance;
        Vector3d[] weights = new Vector3d[3];
        Arrays.setAll(
                weights,
                i -> isSame
                        ? new Vector3d().setComponent(nearest(sought[i], corners), 1)
                        : weights(sought[i], corners));
        return new Match(
                surfaceOf[triangle],
                triangle - firstOf[surfaceOf[triangle]],
                weights,
                isSame ? 0 : distance(centre, corners));
    }

    private double distanceToBox(int node, Vector3d point) {
        double squared = 0;
        for (int axis = 0; axis < 3; axis++) {
            double outside = Math.max(
                    Math.max(
                            bvh.boxes[6 * node + axis] - point.get(axis),
                            point.get(axis) - bvh.boxes[6 * node + 3 + axis]),
                    0);
            squared += outside * outside;
        }
        return Math.sqrt(squared);
    }

    private static double distance(Vector3d point, Vector3d[] corners) {
        Vector3d closest = new Vector3d();
        Intersectiond.findClosestPointOnTriangle(corners[0], corners[1], corners[2], point, closest);
        return closest.distance(point);
    }

    private static int nearest(Vector3d point, Vector3d[] corners) {
        int nearer = point.distanceSquared(corners[0]) <= point.distanceSquared(corners[1]) ? 0 : 1;
        return point.distanceSquared(corners[nearer]) <= point.distanceSquared(corners[2]) ? nearer : 2;
    }

    /** Returns the summed distance from each sought corner to the nearest of a triangle's corners, which is 0 for the same triangle. */
    private static double cornerError(Vector3d[] sought, Vector3d[] corners) {
        double sum = 0;
        for (Vector3d point : sought) {
            sum += point.distance(corners[nearest(point, corners)]);
        }
        return sum;
    }

    /** Returns the barycentric weights of a point's projection onto a triangle's plane. Outside the triangle, some are negative. */
    private static Vector3d weights(Vector3d point, Vector3d[] corners) {
        Vector3d first = new Vector3d(corners[1]).sub(corners[0]);
        Vector3d second = new Vector3d(corners[2]).sub(corners[0]);
        Vector3d offset = new Vector3d(point).sub(corners[0]);
        Vector3d normal = new Vector3d(first).cross(second);
        double u = new Vector3d(offset).cross(second).dot(normal) / normal.lengthSquared();
        double v = first.cross(offset).dot(normal) / normal.lengthSquared();
        return new Vector3d(1 - u - v, u, v);
    }
}
