package dev.lanelight.internal.scene.mesh;

import java.util.stream.Stream;

/**
 * Adds up a mesh's tangents, triangle by triangle, as {@link TangentSpace#withTangents} describes. It works on plain
 * numbers, since a model is loaded before the JIT could take the allocations out of vector objects.
 */
final class TangentSums {
    private final float[][] positions;
    private final float[][] normals;
    private final float[][] uv;

    /**
     * For each vertex and each of the two handednesses, the index of the new vertex that stands for it, plus 1. It is 0
     * if there is none yet.
     */
    private final int[] copies;

    /** For each new vertex, twice the index of the vertex that it copies, plus 1 if its texture is mirrored. */
    private final int[] sources;

    /** For each vertex, the first one with the same position, normal and texture coordinates. */
    private final int[] welded;

    /** The sum of the weighted tangents, as x, y and z, for each welded vertex and each of the two handednesses. */
    private final double[] sums;

    private int count;

    TangentSums(MeshData mesh, int texCoordSet) {
        positions = mesh.attribute(MeshData.POSITION);
        normals = mesh.attribute(MeshData.NORMAL);
        uv = mesh.attribute(MeshData.texCoord(texCoordSet));
        copies = new int[2 * mesh.vertexCount()];
        sources = new int[copies.length];
        welded = EqualVertices.firstOfEach(
                Stream.of(positions, normals, uv).flatMap(Stream::of).toArray(float[][]::new));
        sums = new double[3 * copies.length];
    }

    /** Adds the triangle whose indices start at {@code first}, and changes them to those of its new vertices. */
    void addTriangle(int[] indices, int first) {
        int a = indices[first];
        int b = indices[first + 1];
        int c = indices[first + 2];
        double v1 = difference(uv[1], b, a);
        double v2 = difference(uv[1], c, a);
        double area = difference(uv[0], b, a) * v2 - difference(uv[0], c, a) * v1;
        double sign = Math.signum(area);
        double x = (difference(positions[0], b, a) * v2 - difference(positions[0], c, a) * v1) * sign;
        double y = (difference(positions[1], b, a) * v2 - difference(positions[1], c, a) * v1) * sign;
        double z = (difference(positions[2], b, a) * v2 - difference(positions[2], c, a) * v1) * sign;
        indices[first] = addCorner(a, area > 0, x, y, z, angle(a, b, c));
        indices[first + 1] = addCorner(b, area > 0, x, y, z, angle(b, c, a));
        indices[first + 2] = addCorner(c, area > 0, x, y, z, angle(c, a, b));
    }

    /** Returns the vertex that each new vertex copies. */
    int[] originals() {
        int[] originals = new int[count];
        for (int i = 0; i < count; i++) {
            originals[i] = sources[i] >> 1;
        }
        return originals;
    }

    /** Stores a new vertex's unit tangent and handedness, and returns false if its tangent has no direction. */
    boolean store(int vertex, float[][] tangents) {
        int at = sumOf(sources[vertex]);
        double length = Math.sqrt(dot(sums[at], sums[at + 1], sums[at + 2], sums[at], sums[at + 1], sums[at + 2]));
        for (int axis = 0; axis < 3; axis++) {
            tangents[axis][vertex] = (float) (sums[at + axis] * (1 / length));
        }
        tangents[3][vertex] = (sources[vertex] & 1) != 0 ? -1 : 1;
        return length > 0 && Double.isFinite(length);
    }

    private int addCorner(int vertex, boolean mirrored, double alongX, double alongY, double alongZ, double angle) {
        int key = 2 * vertex + (mirrored ? 1 : 0);
        if (copies[key] == 0) {

            sources[count] = key;
            copies[key] = ++count;
        }
        int copy = copies[key] - 1;
        double towardsNormal = -dot(normals[0][vertex], normals[1][vertex], normals[2][vertex], alongX, alongY, alongZ);
        double x = normals[0][vertex] * towardsNormal + alongX;
        double y = normals[1][vertex] * towardsNormal + alongY;
        double z = normals[2][vertex] * towardsNormal + alongZ;
        double length = Math.sqrt(dot(x, y, z, x, y, z));
        if (length > 0 && Double.isFinite(length)) {
            int at = sumOf(key);
            sums[at] += x * (1 / length) * angle;
            sums[at + 1] += y * (1 / length) * angle;
            sums[at + 2] += z * (1 / length) * angle;
        }
        return copy;
    }

    /** Returns the offset in {@link #sums} for a value of {@link #sources}. */
    private int sumOf(int source) {
        return 3 * (2 * welded[source >> 1] + (source & 1));
    }

    private double angle(int corner, int next, int previous) {
        double ax = difference(positions[0], next, corner);
        double ay = difference(positions[1], next, corner);
        double az = difference(positions[2], next, corner);
        double bx = difference(positions[0], previous, corner);
        double by = difference(positions[1], previous, corner);
        double bz = difference(positions[2], previous, corner);
        double cosine =
                dot(ax, ay, az, bx, by, bz) / Math.sqrt(dot(ax, ay, az, ax, ay, az) * dot(bx, by, bz, bx, by, bz));
        return Double.isNaN(cosine) ? 0 : StrictMath.acos(Math.clamp(cosine, -1, 1));
    }

    private static double difference(float[] values, int to, int from) {
        return (double) values[to] - values[from];
    }

    private static double dot(double ax, double ay, double az, double bx, double by, double bz) {
        return ax * bx + (ay * by + az * bz);
    }
}
