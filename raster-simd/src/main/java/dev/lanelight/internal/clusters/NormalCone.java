package dev.lanelight.internal.clusters;

import dev.lanelight.internal.scene.mesh.MeshData;
import org.jspecify.annotations.Nullable;

/**
 * A cone that holds the normals of some triangles (Shirman and Abi-Ezzi 1993, "The Cone of Normals Technique for Fast Processing of Curved
 * Patches"). Its axis is the unit vector (x, y, z), and {@code cos} is the cosine of its half angle.
 *
 * @param leastAltitude the width of the thinnest triangle. Snapping to the subpixel grid can turn a thin triangle over, so its normal
 *     alone does not say which way it faces on the screen
 */
public record NormalCone(double x, double y, double z, double cos, double leastAltitude) {
    /** A wider cone than this would hardly ever face away as a whole. */
    private static final double LEAST_COS = 0.2;

    /** Returns the cone of some of a mesh's triangles, or null if it would be too wide to be of use. */
    static @Nullable NormalCone of(MeshData mesh, int[] triangles) {
        float[][] p = mesh.attribute(MeshData.POSITION);
        int[] indices = mesh.indices();
        double[] normals = new double[3 * triangles.length];
        double leastAltitude = Double.POSITIVE_INFINITY;
        for (int i = 0; i < triangles.length; i++) {
            int at = 3 * triangles[i];
            leastAltitude =
                    Math.min(leastAltitude, measure(p, indices[at], indices[at + 1], indices[at + 2], normals, 3 * i));
        }
        double[] axis = new double[3];
        for (int i = 0; i < normals.length; i++) {
            axis[i % 3] += normals[i];
        }
        double length = Math.sqrt(axis[0] * axis[0] + axis[1] * axis[1] + axis[2] * axis[2]);
        double cos = 1;
        for (int i = 0; i < normals.length; i += 3) {
            cos = Math.min(cos, (normals[i] * axis[0] + normals[i + 1] * axis[1] + normals[i + 2] * axis[2]) / length);
        }
        // A triangle without area has no normal, and its NaN fails this test.
        return cos > LEAST_COS
                ? new NormalCone(axis[0] / length, axis[1] / length, axis[2] / length, cos - 1e-6, leastAltitude)
                : null;
    }

    /** Writes a triangle's unit normal, and returns its least altitude. */
    private static double measure(float[][] p, int a, int b, int c, double[] normals, int at) {
        double ux = (double) p[0][b] - p[0][a];
        double uy = (double) p[1][b] - p[1][a];
        double uz = (double) p[2][b] - p[2][a];
        double vx = (double) p[0][c] - p[0][a];
        double vy = (double) p[1][c] - p[1][a];
        double vz = (double) p[2][c] - p[2][a];
        double x = uy * vz - uz * vy;
        double y = uz * vx - ux * vz;
        double z = ux * vy - uy * vx;
        double twiceArea = Math.sqrt(x * x + y * y + z * z);
        normals[at] = x / twiceArea;
        normals[at + 1] = y / twiceArea;
        normals[at + 2] = z / twiceArea;
        return twiceArea / Math.sqrt(ClusterBuilder.longestEdgeSquared(p, a, b, c));
    }

    /** Returns the least dot product of any unit normal in the cone with a vector, if that is positive. Otherwise the result is not positive either. */
    double leastDot(double dx, double dy, double dz) {
        double along = x * dx + y * dy + z * dz;
        return along * cos - Math.sqrt(Math.max(dx * dx + dy * dy + dz * dz - along * along, 0) * (1 - cos * cos));
    }
}
