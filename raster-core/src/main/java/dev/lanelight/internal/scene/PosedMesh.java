package dev.lanelight.internal.scene;

import dev.lanelight.internal.scene.mesh.MeshData;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Matrix4dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/** Applies an object's morph targets and skin to its mesh, for measuring or cutting it. Drawing leaves that to the vertex factory. */
public final class PosedMesh {
    private static final List<String> DEFORMED = List.of(MeshData.POSITION, MeshData.NORMAL, MeshData.TANGENT);

    private PosedMesh() {}

    /** Returns a rigid mesh in the object's own space, with the shape that the object has now. */
    public static MeshData of(SceneObject object) {
        MeshData mesh = object.mesh();
        if (!object.isSkinned() && !object.isMorphed()) {
            return mesh;
        }
        Map<String, float[][]> attributes = new HashMap<>(mesh.attributes());
        attributes
                .keySet()
                .removeIf(semantic -> MeshData.isMorph(semantic)
                        || List.of(MeshData.JOINTS, MeshData.WEIGHTS, MeshData.MORPHS_ATTRIBUTES)
                                .contains(semantic));
        DEFORMED.forEach(
                semantic -> attributes.computeIfPresent(semantic, (_, rest) -> deformed(object, semantic, rest)));
        int[] indices = mesh.indices().clone();
        if (object.isMirrored() != (object.placements().getFirst().determinant3x3() < 0)) {
            Arrays.setAll(indices, i -> mesh.index(i - i % 3 + 2 - i % 3));
        }
        return new MeshData(attributes, indices);
    }

    private static float[][] deformed(SceneObject object, String semantic, float[][] rest) {
        MeshData mesh = object.mesh();
        float[][] posed = Stream.of(rest).map(float[]::clone).toArray(float[][]::new);
        double[] weights = object.now().weights();
        List<String> targets = IntStream.range(0, weights.length)
                .mapToObj(target -> MeshData.morph(target, semantic))
                .toList();
        for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
            Vector3d value = mesh.vector(semantic, vertex);
            for (int target = 0; target < weights.length; target++) {
                if (weights[target] != 0 && mesh.has(targets.get(target))) {
                    value.fma(weights[target], mesh.vector(targets.get(target), vertex));
                }
            }
            Vector3d skinned =
                    object.isSkinned() ? skinned(object, vertex, value, semantic.equals(MeshData.POSITION)) : value;
            for (int axis = 0; axis < 3; axis++) {
                posed[axis][vertex] = (float) skinned.get(axis);
            }
        }
        return posed;
    }

    private static Vector3d skinned(SceneObject object, int vertex, Vector3dc value, boolean isPosition) {
        float[][] joints = object.mesh().attribute(MeshData.JOINTS);
        float[][] weights = object.mesh().attribute(MeshData.WEIGHTS);
        Vector3d sum = new Vector3d();
        for (int slot = 0; slot < joints.length; slot++) {
            if (weights[slot][vertex] != 0) {
                Matrix4dc joint = object.now().joints().get((int) joints[slot][vertex]);
                sum.add((isPosition
                                ? joint.transformPosition(value, new Vector3d())
                                : joint.transformDirection(value, new Vector3d()))
                        .mul(weights[slot][vertex]));
            }
        }
        return sum;
    }
}
