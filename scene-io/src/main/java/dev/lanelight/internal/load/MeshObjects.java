package dev.lanelight.internal.load;

import static java.util.Objects.requireNonNull;

import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.scene.material.MaterialData;
import dev.lanelight.internal.scene.material.MeshCompletion;
import dev.lanelight.internal.scene.mesh.MeshData;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.joml.Matrix4d;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/** Helpers with which the model readers turn meshes into scene objects. */
public final class MeshObjects {
    public static final String NOT_FINITE = "some positions are not finite, and their triangles are not drawn";

    private MeshObjects() {}

    public static boolean isFinite(float[][] components) {
        for (float[] values : components) {
            for (float value : values) {
                if (!Float.isFinite(value)) {
                    return false;
                }
            }
        }
        return true;
    }

    public static float[][] withAlpha(float[][] color) {
        if (color.length == 4) {
            return color;
        }
        float[] alpha = new float[color[0].length];
        Arrays.fill(alpha, 1);
        return new float[][] {color[0], color[1], color[2], alpha};
    }

    /** Moves the vertices that no triangle uses onto one that is used, so that a scan's leftovers do not decide its bounds. */
    public static Map<String, float[][]> withoutUnusedPositions(Map<String, float[][]> vertices, int[] corners) {
        float[][] positions = requireNonNull(vertices.get(MeshData.POSITION));
        BitSet used = new BitSet(positions[0].length);
        for (int vertex : corners) {
            used.set(vertex);
        }
        if (used.isEmpty() || used.cardinality() == positions[0].length) {
            return vertices;
        }
        Map<String, float[][]> attributes = new HashMap<>(vertices);
        attributes.put(
                MeshData.POSITION,
                FloatTable.gather(
                        positions,
                        IntStream.range(0, positions[0].length)
                                .map(vertex -> used.get(vertex) ? vertex : corners[0])
                                .toArray()));
        return attributes;
    }

    /**
     * Returns the material for formats that have none. It is two-sided, because the winding in such files is often
     * inconsistent.
     */
    public static MaterialData.Builder plainMaterial(boolean vertexColors) {
        MaterialData.Builder material = new MaterialData.Builder();
        double grey = vertexColors ? 1 : 0.6;
        material.baseColor = new double[] {grey, grey, grey, 1};
        material.metallic = 0;
        material.roughness = 0.5;
        material.twoSided = true;
        return material;
    }

    /** Returns the object for a mesh of a file whose coordinates are relative to {@code origin}, and warns if some are not finite. */
    public static SceneObject object(
            MeshData mesh, MaterialData material, Vector3dc origin, Path file, LoadContext loading) {
        if (!isFinite(mesh.positions())) {
            loading.warn(file + ": " + NOT_FINITE);
        }
        return object(mesh, material, origin);
    }

    /** Returns an object whose mesh is already in the scene's coordinates. */
    public static SceneObject object(MeshData mesh, MaterialData material) {
        return object(mesh, material, new Vector3d());
    }

    /**
     * Returns an object whose mesh is relative to {@code origin}. The mesh gets any normals and tangents that the material needs, and the material
     * is adapted for lines and points.
     */
    public static SceneObject object(MeshData mesh, MaterialData material, Vector3dc origin) {
        MaterialData used = mesh.has(MeshData.CORNER) ? material.forWires(mesh.has(MeshData.NORMAL)) : material;
        return new SceneObject(
                MeshCompletion.complete(mesh, used),
                used,
                origin.lengthSquared() == 0 ? new Matrix4d() : new Matrix4d().translation(origin));
    }
}
