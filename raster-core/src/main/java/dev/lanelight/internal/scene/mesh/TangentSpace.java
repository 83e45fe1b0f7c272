package dev.lanelight.internal.scene.mesh;

import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;

/** Generates the normals and tangents that a mesh lacks. */
public final class TangentSpace {
    private TangentSpace() {}

    /** Returns a flat-shaded mesh, in which each triangle has its own vertices with the triangle's normal. */
    public static MeshData withFlatNormals(MeshData mesh) {
        int[] indices = mesh.indices();
        Map<String, float[][]> attributes = mesh.gather(indices);
        float[][] normals = flatNormals(mesh, null);
        attributes.put(MeshData.NORMAL, normals);
        for (int target = 0; mesh.has(MeshData.morph(target, MeshData.POSITION)); target++) {
            float[][] deltas = flatNormals(mesh, MeshData.morph(target, MeshData.POSITION));
            for (int i = 0; i < 3 * indices.length; i++) {
                deltas[i % 3][i / 3] -= normals[i % 3][i / 3];
            }
            attributes.put(MeshData.morph(target, MeshData.NORMAL), deltas);
        }
        attributes.remove(MeshData.TANGENT);
        attributes.remove(MeshData.FACETED);
        return new MeshData(attributes, IntStream.range(0, indices.length).toArray());
    }

    /**
     * Returns the mesh with tangents in the manner of Mikkelsen 2008. Each corner's tangent is made perpendicular to
     * the normal and weighted by the corner's angle. As in MikkTSpace, vertices with the same position, normal and texture coordinates share a tangent. A vertex that mirrored and unmirrored triangles share is split.
     * The texture's v runs down, so the bitangent points against it.
     */
    public static MeshData withTangents(MeshData mesh, int texCoordSet) {
        int[] indices = mesh.indices().clone();
        TangentSums sums = new TangentSums(mesh, texCoordSet);
        for (int first = 0; first < indices.length; first += 3) {
            sums.addTriangle(indices, first);
        }
        int[] original = sums.originals();
        float[][] tangents = new float[4][original.length];
        for (int i = 0; i < original.length; i++) {
            if (!sums.store(i, tangents)) {
                store(anyTangent(mesh.vector(MeshData.NORMAL, original[i])), tangents, i);
            }
        }
        Map<String, float[][]> attributes = mesh.gather(original);
        attributes.put(MeshData.TANGENT, tangents);
        return new MeshData(attributes, indices);
    }

    private static float[][] flatNormals(MeshData mesh, @Nullable String displacement) {
        int[] indices = mesh.indices();
        IntFunction<Vector3d> corner = i -> displacement == null
                ? mesh.vector(MeshData.POSITION, indices[i])
                : mesh.vector(MeshData.POSITION, indices[i]).add(mesh.vector(displacement, indices[i]));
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
