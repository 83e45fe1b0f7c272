package dev.lanelight.internal.fbx;

import dev.lanelight.internal.scene.mesh.MeshData;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Vector3d;
import org.joml.Vector4d;

/** The bones of a mesh, and their weights on its vertices. The mesh's own node is a last bone, which carries the vertices that have no weight. */
final class Skin {
    /** A bone's node, and the transform from the mesh's node to the bone as they were when they were bound. */
    record Bone(int node, Matrix4dc fromMesh) {}

    private record Influence(int bone, double weight) {}

    /** Only this many of a vertex's largest weights are kept, because every vertex stores as many as the one with the most. */
    private static final int MAX_INFLUENCES = 32;

    final List<Bone> bones = new ArrayList<>();
    private final List<List<Influence>> influences;

    Skin(FbxObject skin, int vertexCount, NodeTree nodes, Consumer<String> warn) {
        if (skin.record.get("SkinningType").text(0).matches("DualQuaternion|Blend")) {
            warn.accept("a skin that asks for dual quaternions is blended linearly, so its bends are thinner");
        }
        influences = Stream.<List<Influence>>generate(() -> new ArrayList<>(4))
                .limit(vertexCount)
                .toList();
        for (FbxObject cluster : skin.inputs("Deformer", "Cluster")) {
            int node = cluster.inputs("Model").stream()
                    .mapToInt(nodes::indexOf)
                    .findFirst()
                    .orElse(-1);
            int[] vertices = cluster.record.get("Indexes").ints();
            double[] weights = cluster.record.get("Weights").doubles();
            double[] stored = cluster.record.get("Transform").doubles();
            if (node < 0 || vertices.length == 0) {
                continue;
            }
            for (int i = 0; i < Math.min(vertices.length, weights.length); i++) {
                if (vertices[i] >= 0 && vertices[i] < vertexCount && weights[i] > 0) {
                    influences.get(vertices[i]).add(new Influence(bones.size(), weights[i]));
                }
            }
            Matrix4d fromMesh = stored.length == 16
                    ? new Matrix4d().set(stored).setRow(3, new Vector4d(0, 0, 0, 1))
                    : new Matrix4d();
            bones.add(new Bone(
                    node,
                    fromMesh.setTranslation(
                                    fromMesh.getTranslation(new Vector3d()).mul(SinglePrecision.SCALE))
                            .determineProperties()));
        }
        for (List<Influence> own : influences) {
            own.sort(Comparator.comparingDouble(influence -> -influence.weight()));
            own.subList(Math.min(own.size(), MAX_INFLUENCES), own.size()).clear();
            if (own.isEmpty()) {
                own.add(new Influence(bones.size(), 1));
            }
        }
    }

    MeshData addTo(MeshData mesh, int[] sources) {
        int most = IntStream.of(sources)
                .map(vertex -> influences.get(vertex).size())
                .max()
                .orElse(1);
        float[][] joints = new float[most][sources.length];
        float[][] weights = new float[most][sources.length];
        for (int i = 0; i < sources.length; i++) {
            List<Influence> own = influences.get(sources[i]);
            double sum = 0;
            for (Influence influence : own) {
                sum += influence.weight();
            }
            for (int slot = 0; slot < own.size(); slot++) {
                joints[slot][i] = own.get(slot).bone();
                weights[slot][i] = (float) (own.get(slot).weight() / sum);
            }
        }
        return mesh.with(MeshData.JOINTS, joints).with(MeshData.WEIGHTS, weights);
    }
}
