package dev.lanelight.internal.info;

import dev.lanelight.internal.scene.mesh.Bounds;
import dev.lanelight.internal.scene.mesh.MeshData;
import java.util.Arrays;
import java.util.List;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Vector3d;

/** The triangles of one object of a file, whatever their materials, in the object's own space. */
final class Solid {
    record Measures(double area, double volume, Bounds bounds) {}

    final Topology topology;
    private final float[][] positions = new float[3][];
    private final int[] indices;
    private final boolean isInsideOut;

    Solid(List<MeshData> meshes) {
        int vertices = meshes.stream().mapToInt(MeshData::vertexCount).sum();
        Arrays.setAll(positions, _ -> new float[vertices]);
        indices = new int[3 * meshes.stream().mapToInt(MeshData::triangleCount).sum()];
        int firstVertex = 0;
        int corner = 0;
        for (MeshData mesh : meshes) {
            for (int axis = 0; axis < 3; axis++) {
                System.arraycopy(mesh.positions()[axis], 0, positions[axis], firstVertex, mesh.vertexCount());
            }
            for (int index : mesh.indices()) {
                indices[corner++] = firstVertex + index;
            }
            firstVertex += mesh.vertexCount();
        }
        topology = new Topology(positions, indices);
        isInsideOut = !topology.leaks && signedMeasures(new Matrix4d()).volume() < 0;
    }

    static Vector3d corner(float[][] positions, int vertex) {
        return new Vector3d(positions[0][vertex], positions[1][vertex], positions[2][vertex]);
    }

    int triangles() {
        return indices.length / 3;
    }

    int flippedFaces() {
        return isInsideOut ? triangles() - topology.flipped.cardinality() : topology.flipped.cardinality();
    }

    /** The volume is that of the solid with its flipped faces turned back. It means nothing if the solid leaks. */
    Measures measure(Matrix4dc placement) {
        Measures signed = signedMeasures(placement);
        return new Measures(signed.area(), Math.abs(signed.volume()), signed.bounds());
    }

    /** Sums the tetrahedra between the faces and one vertex. Unlike the origin, a vertex is near, which keeps the terms from cancelling. */
    private Measures signedMeasures(Matrix4dc placement) {
        Vector3d apex = null;
        Vector3d low = new Vector3d(Double.POSITIVE_INFINITY);
        Vector3d high = new Vector3d(Double.NEGATIVE_INFINITY);
        double area = 0;
        double volume = 0;
        for (int face = 0; face < triangles(); face++) {
            Vector3d a = placement.transformPosition(corner(positions, indices[3 * face]));
            Vector3d b = placement.transformPosition(corner(positions, indices[3 * face + 1]));
            Vector3d c = placement.transformPosition(corner(positions, indices[3 * face + 2]));
            if (a.isFinite() && b.isFinite() && c.isFinite()) {
                low.min(a).min(b).min(c);
                high.max(a).max(b).max(c);
                apex = apex == null ? new Vector3d(a) : apex;
                Vector3d normal = b.sub(a).cross(c.sub(a));
                area += normal.length() / 2;
                volume += a.sub(apex).dot(normal) / (topology.flipped.get(face) ? -6 : 6);
            }
        }
        return new Measures(area, volume, new Bounds(low.x, low.y, low.z, high.x, high.y, high.z));
    }
}
