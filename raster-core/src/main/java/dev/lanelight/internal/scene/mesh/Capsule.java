package dev.lanelight.internal.scene.mesh;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.joml.Matrix3d;
import org.joml.Matrix4dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/** A segment with a radius, which stands in for the part of a mesh that follows one joint. */
public record Capsule(int joint, Vector3dc start, Vector3dc end, double radius) {
    /** The radius is that within which this fraction of the vertices lie, so that a few far ones do not swell it. */
    private static final double ENCLOSED = 0.85;

    private static final int POWER_ITERATIONS = 32;

    /** Fits a capsule to the vertices of each joint that moves them most, or one to all vertices if the mesh is not skinned. */
    public static List<Capsule> fit(MeshData mesh, boolean skinned) {
        Map<Integer, List<Vector3d>> parts = new TreeMap<>();
        int[] indices = mesh.indices();
        for (int corner = 0; corner < indices.length; corner++) {
            Vector3d position = mesh.vector(MeshData.POSITION, indices[corner]);
            int next = indices[corner % 3 == 2 ? corner - 2 : corner + 1];
            int joint = skinned ? heaviestJoint(mesh, indices[corner]) : 0;
            // Both joints of an edge get both of its ends, so that their capsules overlap.
            for (int owner : skinned && heaviestJoint(mesh, next) != joint
                    ? new int[] {joint, heaviestJoint(mesh, next)}
                    : new int[] {joint}) {
                if (position.isFinite()) {
                    parts.computeIfAbsent(owner, _ -> new ArrayList<>()).add(new Vector3d(position));
                }
            }
        }
        return parts.entrySet().stream()
                .map(part -> around(part.getKey(), part.getValue()))
                .filter(capsule -> capsule.radius > 0)
                .toList();
    }

    private static int heaviestJoint(MeshData mesh, int vertex) {
        float[][] weights = mesh.attribute(MeshData.WEIGHTS);
        int heaviest = 0;
        for (int slot = 1; slot < weights.length; slot++) {
            heaviest = weights[slot][vertex] > weights[heaviest][vertex] ? slot : heaviest;
        }
        return (int) mesh.attribute(MeshData.JOINTS)[heaviest][vertex];
    }

    /** The axis is the points' principal component, found by power iteration. */
    private static Capsule around(int joint, List<Vector3d> points) {
        Vector3d centre = new Vector3d();
        points.forEach(centre::add);
        centre.div(points.size());
        Matrix3d covariance = new Matrix3d().zero();
        for (Vector3d point : points) {
            point.sub(centre);
            covariance.add(new Matrix3d(
                    new Vector3d(point).mul(point.x),
                    new Vector3d(point).mul(point.y),
                    new Vector3d(point).mul(point.z)));
        }
        Vector3d axis = new Vector3d(0.53, 0.71, 0.46);
        for (int i = 0; i < POWER_ITERATIONS; i++) {
            covariance.transform(axis).normalize();
        }
        double radius = points.stream()
                .mapToDouble(point -> point.cross(axis, new Vector3d()).length())
                .sorted()
                .toArray()[(int) (ENCLOSED * points.size())];
        DoubleSummaryStatistics along = points.stream().mapToDouble(axis::dot).summaryStatistics();
        double middle = (along.getMin() + along.getMax()) / 2;
        double half = Math.max(along.getMax() - middle - radius, 0);
        return new Capsule(
                joint,
                new Vector3d(centre).fma(middle - half, axis),
                new Vector3d(centre).fma(middle + half, axis),
                radius);
    }

    public Capsule under(Matrix4dc transform) {
        return new Capsule(
                joint,
                transform.transformPosition(start, new Vector3d()),
                transform.transformPosition(end, new Vector3d()),
                radius * StrictMath.cbrt(Math.abs(transform.determinant3x3())));
    }
}
