package dev.lanelight.internal.scene;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector4d;
import org.jspecify.annotations.Nullable;

/** Makes the normals and tangents that a mesh lacks. */
public final class TangentSpace {
    private TangentSpace() {}

    /** Gives each triangle vertices of its own, with its normal. */
    public static Mesh withFlatNormals(Mesh mesh) {
        int[] indices = mesh.indices();
        Map<String, float[][]> attributes = mesh.gather(indices);
        float[][] normals = flatNormals(mesh, null);
        attributes.put(Mesh.NORMAL, normals);
        for (int target = 0; mesh.has(Mesh.morph(target, Mesh.POSITION)); target++) {
            float[][] deltas = flatNormals(mesh, Mesh.morph(target, Mesh.POSITION));
            for (int i = 0; i < 3 * indices.length; i++) {
                deltas[i % 3][i / 3] -= normals[i % 3][i / 3];
            }
            attributes.put(Mesh.morph(target, Mesh.NORMAL), deltas);
        }
        attributes.remove(Mesh.TANGENT);
        return new Mesh(attributes, IntStream.range(0, indices.length).toArray());
    }

    /**
     * As Mikkelsen 2008: each corner's tangent is projected off the normal and weighted by its angle, and a vertex
     * that mirrored and unmirrored triangles share is split. The texture's v runs down, so the bitangent opposes it.
     */
    public static Mesh withTangents(Mesh mesh, int texCoordSet) {
        float[][] uv = mesh.attribute(Mesh.texCoord(texCoordSet));
        int[] indices = mesh.indices().clone();
        int[] copies = new int[2 * mesh.vertexCount()];
        Arrays.fill(copies, -1);
        IntStream.Builder sources = IntStream.builder();
        List<Vector4d> sums = new ArrayList<>();
        for (int first = 0; first < indices.length; first += 3) {
            int[] v = {indices[first], indices[first + 1], indices[first + 2]};
            Vector3d[] p = {
                mesh.vector(Mesh.POSITION, v[0]), mesh.vector(Mesh.POSITION, v[1]), mesh.vector(Mesh.POSITION, v[2])
            };
            double v1 = (double) uv[1][v[1]] - uv[1][v[0]];
            double v2 = (double) uv[1][v[2]] - uv[1][v[0]];
            double area = ((double) uv[0][v[1]] - uv[0][v[0]]) * v2 - ((double) uv[0][v[2]] - uv[0][v[0]]) * v1;
            Vector3d alongU = new Vector3d(p[1])
                    .sub(p[0])
                    .mul(v2)
                    .sub(new Vector3d(p[2]).sub(p[0]).mul(v1))
                    .mul(Math.signum(area));
            for (int corner = 0; corner < 3; corner++) {
                int key = 2 * v[corner] + (area > 0 ? 1 : 0);
                if (copies[key] < 0) {
                    copies[key] = sums.size();
                    sources.add(v[corner]);
                    sums.add(new Vector4d(0, 0, 0, area > 0 ? -1 : 1));
                }
                indices[first + corner] = copies[key];
                Vector3d tangent = unitOr(offNormal(alongU, mesh.vector(Mesh.NORMAL, v[corner])), new Vector3d())
                        .mul(angleAt(p, corner));
                sums.get(copies[key]).add(tangent.x, tangent.y, tangent.z, 0);
            }
        }
        int[] original = sources.build().toArray();
        float[][] tangents = new float[4][original.length];
        for (int i = 0; i < original.length; i++) {
            Vector4d sum = sums.get(i);
            store(
                    unitOr(new Vector3d(sum.x, sum.y, sum.z), anyTangent(mesh.vector(Mesh.NORMAL, original[i]))),
                    tangents,
                    i);
            tangents[3][i] = (float) sum.w;
        }
        Map<String, float[][]> attributes = mesh.gather(original);
        attributes.put(Mesh.TANGENT, tangents);
        return new Mesh(attributes, indices);
    }

    private static float[][] flatNormals(Mesh mesh, @Nullable String displacement) {
        int[] indices = mesh.indices();
        IntFunction<Vector3d> corner = i -> displacement == null
                ? mesh.vector(Mesh.POSITION, indices[i])
                : mesh.vector(Mesh.POSITION, indices[i]).add(mesh.vector(displacement, indices[i]));
        float[][] normals = new float[3][indices.length];
        for (int first = 0; first < indices.length; first += 3) {
            Vector3d origin = corner.apply(first);
            Vector3d normal = unitOr(
                    corner.apply(first + 1)
                            .sub(origin)
                            .cross(corner.apply(first + 2).sub(origin)),
                    new Vector3d(0, 1, 0));
            for (int i = first; i < first + 3; i++) {
                store(normal, normals, i);
            }
        }
        return normals;
    }

    private static double angleAt(Vector3d[] triangle, int corner) {
        Vector3d a = new Vector3d(triangle[(corner + 1) % 3]).sub(triangle[corner]);
        Vector3d b = new Vector3d(triangle[(corner + 2) % 3]).sub(triangle[corner]);
        double cosine = a.dot(b) / Math.sqrt(a.lengthSquared() * b.lengthSquared());
        return Double.isNaN(cosine) ? 0 : StrictMath.acos(Math.clamp(cosine, -1, 1));
    }

    private static Vector3d offNormal(Vector3d vector, Vector3d normal) {
        return new Vector3d(normal).mul(-normal.dot(vector)).add(vector);
    }

    private static Vector3d anyTangent(Vector3d normal) {
        Vector3d axis = Math.abs(normal.x) < 0.9 ? new Vector3d(1, 0, 0) : new Vector3d(0, 1, 0);
        return unitOr(offNormal(axis, normal), axis);
    }

    private static Vector3d unitOr(Vector3d vector, Vector3d fallback) {
        double length = vector.length();
        return length > 0 && Double.isFinite(length) ? new Vector3d(vector).div(length) : fallback;
    }

    private static void store(Vector3d vector, float[][] components, int index) {
        for (int c = 0; c < 3; c++) {
            components[c][index] = (float) vector.get(c);
        }
    }
}
