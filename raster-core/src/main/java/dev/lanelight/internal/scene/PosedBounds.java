package dev.lanelight.internal.scene;

import dev.lanelight.internal.scene.mesh.Bounds;
import dev.lanelight.internal.scene.mesh.MeshData;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.UnaryOperator;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Vector3d;

/** Computes a bounding box for a skinned, morphed or instanced mesh without transforming its vertices. */
final class PosedBounds {
    /** The box of each morph target's offsets, and the box of the vertices that each joint influences. */
    private record Parts(List<Bounds> targets, Map<Integer, Bounds> joints) {}

    private static final Map<MeshData, Parts> PARTS = Collections.synchronizedMap(new WeakHashMap<>());

    private PosedBounds() {}

    static Bounds of(MeshData mesh, SceneObject.Pose pose, List<Matrix4dc> instances) {
        Bounds local = pose.joints().isEmpty() && pose.weights().length == 0 ? mesh.bounds() : deformed(mesh, pose);
        Bounds world = instances.isEmpty() ? local.transformed(pose.transform()) : Bounds.EMPTY;
        for (Matrix4dc instance : instances) {
            world = world.union(local.transformed(new Matrix4d(pose.transform()).mul(instance)));
        }
        return Double.isFinite(world.radius()) ? world : Bounds.EMPTY;
    }

    /**
     * Returns the box of a morphed and skinned mesh. A skinned vertex is a weighted average of its positions under each
     * joint, so it lies within the union of the joints' boxes.
     */
    private static Bounds deformed(MeshData mesh, SceneObject.Pose pose) {
        Parts parts = PARTS.computeIfAbsent(mesh, PosedBounds::parts);
        Vector3d low = new Vector3d();
        Vector3d high = new Vector3d();
        for (int target = 0; target < pose.weights().length; target++) {
            Bounds moved = parts.targets().get(target).transformed(new Matrix4d().scaling(pose.weights()[target]));
            if (!moved.isEmpty()) {
                low.add(moved.corner(0));
                high.add(moved.corner(7));
            }
        }
        UnaryOperator<Bounds> morphed = box -> new Bounds(
                box.minX() + low.x,
                box.minY() + low.y,
                box.minZ() + low.z,
                box.maxX() + high.x,
                box.maxY() + high.y,
                box.maxZ() + high.z);
        return pose.joints().isEmpty()
                ? morphed.apply(mesh.bounds())
                : parts.joints().entrySet().stream()
                        .map(joint -> morphed.apply(joint.getValue())
                                .transformed(pose.joints().get(joint.getKey())))
                        .reduce(Bounds.EMPTY, Bounds::union);
    }

    private static Parts parts(MeshData mesh) {
        List<Bounds> targets = new ArrayList<>();
        while (mesh.has(MeshData.morph(targets.size(), MeshData.POSITION))) {
            targets.add(MeshData.boundsOf(mesh.attribute(MeshData.morph(targets.size(), MeshData.POSITION))));
        }
        Map<Integer, Bounds> joints = new HashMap<>();
        for (int slot = 0; mesh.has(MeshData.JOINTS) && slot < mesh.attribute(MeshData.JOINTS).length; slot++) {
            for (int v = 0; v < mesh.vertexCount(); v++) {
                Vector3d p = mesh.vector(MeshData.POSITION, v);
                if (mesh.attribute(MeshData.WEIGHTS)[slot][v] != 0 && p.isFinite()) {
                    joints.merge(
                            (int) mesh.attribute(MeshData.JOINTS)[slot][v],
                            Bounds.EMPTY.with(p.x, p.y, p.z),
                            Bounds::union);
                }
            }
        }
        return new Parts(targets, joints);
    }
}
