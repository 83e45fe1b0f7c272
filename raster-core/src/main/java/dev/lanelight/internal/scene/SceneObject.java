package dev.lanelight.internal.scene;

import dev.lanelight.internal.scene.material.MaterialData;
import dev.lanelight.internal.scene.mesh.Bounds;
import dev.lanelight.internal.scene.mesh.MeshData;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.jspecify.annotations.Nullable;

/**
 * A mesh with its material and its pose in this frame and in the previous one.
 *
 * @param instances the transforms of the mesh's copies, which apply before the object's own. Either all of them mirror
 *     or none does. The list is empty for an object that is not instanced
 */
public record SceneObject(
        MeshData mesh,
        MaterialData material,
        Pose now,
        Pose before,
        List<Matrix4dc> instances,
        Role role,
        Bounds bounds) {
    /**
     * The earlier objects of the scene with which an object shares its numbers. Each is given as a distance back in the
     * list, or as 0 for none, so it stays valid when the model is placed in a larger scene.
     *
     * @param samePrimitive the distance to an object that has the same number in the id buffer
     * @param sameSource the distance to an object that comes from the same node or object of the file
     */
    public record Kinship(int samePrimitive, int sameSource) {
        public static final Kinship NONE = new Kinship(0, 0);
    }

    /** The model, shape or mesh that a user placed, and of which an object is a part. The ids never fall along a scene's list of objects. */
    public record Instance(int id, String name) {
        /** The instance of every object in a model file. */
        public static final Instance FIRST = new Instance(1, "");

        /** Returns the highest id among some objects, or 0 if there are none. */
        public static int lastId(List<SceneObject> objects) {
            return objects.isEmpty() ? 0 : objects.getLast().role().instance().id();
        }
    }

    /**
     * How an object takes part in lighting, and the name that it has in reports.
     *
     * @param channels a bit for each lighting channel that the object is on
     * @param shadowGroup a key that objects share to get a shadow map of their own, or null
     * @param factory a user's vertex factory, or null if the built-in one for the mesh is used
     */
    public record Role(
            boolean castsShadow,
            int channels,
            @Nullable Object shadowGroup,
            ObjectBakeOptions bakeOptions,
            String name,
            Kinship kinship,
            ObjectOutputs outputs,
            @Nullable PlacedFactory factory,
            Instance instance) {
        public static final Role USUAL = new Role(
                true, 1, null, ObjectBakeOptions.USUAL, "", Kinship.NONE, ObjectOutputs.USUAL, null, Instance.FIRST);

        public Role with(ObjectBakeOptions other) {
            return new Role(castsShadow, channels, shadowGroup, other, name, kinship, outputs, factory, instance);
        }

        public Role with(Kinship other) {
            return new Role(castsShadow, channels, shadowGroup, bakeOptions, name, other, outputs, factory, instance);
        }

        public Role with(ObjectOutputs other) {
            return new Role(castsShadow, channels, shadowGroup, bakeOptions, name, kinship, other, factory, instance);
        }

        public Role with(PlacedFactory other) {
            return new Role(castsShadow, channels, shadowGroup, bakeOptions, name, kinship, outputs, other, instance);
        }

        public Role with(Instance other) {
            return new Role(castsShadow, channels, shadowGroup, bakeOptions, name, kinship, outputs, factory, other);
        }

        private static String joined(String outer, String inner) {
            return inner.isEmpty() ? outer : outer + "/" + inner;
        }

        public Role withLighting(boolean casts, int otherChannels, @Nullable Object group) {
            return new Role(casts, otherChannels, group, bakeOptions, name, kinship, outputs, factory, instance);
        }

        /** Returns this role with the name of an enclosing node put in front of its own. An empty name changes nothing. */
        public Role inside(String outer) {
            return outer.isEmpty()
                    ? this
                    : new Role(
                            castsShadow,
                            channels,
                            shadowGroup,
                            bakeOptions,
                            joined(outer, name),
                            kinship,
                            outputs,
                            factory,
                            new Instance(instance.id(), joined(outer, instance.name())));
        }
    }

    /**
     * An object's transform, the matrices of its skin's joints, and the weights of its morph targets. The last two are
     * empty if it has no skin or no targets.
     */
    public record Pose(Matrix4dc transform, List<Matrix4dc> joints, double[] weights, boolean visible) {
        private static final double[] NO_WEIGHTS = {};

        public Pose(Matrix4dc transform) {
            this(transform, List.of(), NO_WEIGHTS, true);
        }

        /** Interpolates linearly from this pose, at {@code t} = 0, to another, at {@code t} = 1. */
        Pose towards(Pose other, double t) {
            return new Pose(
                    transform.lerp(other.transform, t, new Matrix4d()),
                    IntStream.range(0, joints.size())
                            .<Matrix4dc>mapToObj(i -> joints.get(i).lerp(other.joints.get(i), t, new Matrix4d()))
                            .toList(),
                    IntStream.range(0, weights.length)
                            .mapToDouble(i -> weights[i] + t * (other.weights[i] - weights[i]))
                            .toArray(),
                    other.visible);
        }

        Pose withVisible(boolean shown) {
            return new Pose(transform, joints, weights, shown);
        }

        public Pose under(Matrix4dc parent) {
            return new Pose(new Matrix4d(parent).mul(transform), joints, weights, visible);
        }
    }

    public SceneObject(MeshData mesh, MaterialData material, Pose now, Pose before, List<Matrix4dc> instances) {
        this(mesh, material, now, before, instances, Role.USUAL);
    }

    public SceneObject(
            MeshData mesh, MaterialData material, Pose now, Pose before, List<Matrix4dc> instances, Role role) {
        this(
                mesh,
                material,
                now,
                before,
                instances,
                role,
                now.visible() ? withOffsets(posedBounds(mesh, now, instances, role), material) : Bounds.EMPTY);
    }

    private static Bounds posedBounds(MeshData mesh, Pose pose, List<Matrix4dc> instances, Role role) {
        PlacedFactory factory = role.factory();
        if (factory == null) {
            return PosedBounds.of(mesh, pose, instances);
        }
        Bounds made = factory.bounds().transformed(pose.transform());
        // The factory's box was measured in one pose only, so for a skinned or morphed mesh it is joined with the box
        // of the present pose.
        return factory.isBounded() || (pose.joints().isEmpty() && pose.weights().length == 0)
                ? made
                : made.union(PosedBounds.of(mesh, pose, instances));
    }

    /**
     * Grows a box by as far as the material may move vertices. If the material does not state that distance, it is
     * taken to be a quarter of the box's radius.
     */
    private static Bounds withOffsets(Bounds bounds, MaterialData material) {
        if (!material.traits().movesVertices() && !material.pnTriangles) {
            return bounds;
        }
        return bounds.grown(
                Double.isNaN(material.maxOffset)
                        ? bounds.radius() / 4
                        : material.maxOffset + (material.pnTriangles ? bounds.radius() / 4 : 0));
    }

    /**
     * Returns whether vertices may leave the object's bounds, because its material or its vertex factory moves them by an unknown distance.
     * Such an object is never culled.
     */
    public boolean mayStray() {
        return (material.traits().movesVertices() && Double.isNaN(material.maxOffset))
                || (role.factory() != null && !role.factory().isBounded());
    }

    public SceneObject(MeshData mesh, MaterialData material, Matrix4dc transform) {
        this(mesh, material, new Pose(transform), new Pose(transform), List.of());
    }

    public Matrix4dc transform() {
        return now.transform();
    }

    public SceneObject posed(Pose newNow, Pose newBefore) {
        return new SceneObject(mesh, material, newNow, newBefore, instances, role);
    }

    public SceneObject in(Instance instance) {
        return instance.equals(role.instance()) ? this : with(role.with(instance));
    }

    public SceneObject with(Role newRole) {
        return new SceneObject(mesh, material, now, before, instances, newRole, bounds);
    }

    /** Returns this object with another mesh, which must have the same shape because the bounds are kept. */
    public SceneObject with(MeshData other) {
        return new SceneObject(other, material, now, before, instances, role, bounds);
    }

    public SceneObject with(MaterialData other) {
        return new SceneObject(mesh, other, now, before, instances, role, bounds);
    }

    /** Returns whether the object can have a lightmap, and so takes part in a bake. */
    public boolean isStatic() {
        return !role.bakeOptions().movable()
                && isRigid()
                && !bounds.isEmpty()
                && mesh.triangleCount() > 0
                && !mesh.has(MeshData.CORNER)
                && !material.isBlended()
                && !material.topTraits().movesVertices()
                && material.tessellation == 1;
    }

    public SceneObject under(Matrix4dc parent) {
        return posed(now.under(parent), before.under(parent));
    }

    public boolean moves() {
        return !now.transform().equals(before.transform())
                || !now.joints().equals(before.joints())
                || !Arrays.equals(now.weights(), before.weights());
    }

    /** Returns whether the object's material or vertex factory changes with time. */
    public boolean readsTime() {
        return material.traits().readsTime()
                || (role.factory() != null
                        && role.factory().code().code.traits().readsTime());
    }

    public boolean castsCapsuleShadows() {
        return role.outputs().capsuleShadows() && role.castsShadow() && !bounds.isEmpty();
    }

    /**
     * Returns whether the object casts shadows with a shape that is known without running its shaders, so that it can
     * be voxelised.
     */
    public boolean isRigidOccluder() {
        return role.castsShadow()
                && !role.outputs().capsuleShadows()
                && !isSkinned()
                && !isMorphed()
                && role.factory() == null
                && !material.isBlended()
                && !mesh.has(MeshData.CORNER)
                && mesh.triangleCount() > 0
                && !bounds.isEmpty();
    }

    /** Returns the object-to-world transform of each instance, or the object's own if it is not instanced. */
    public List<Matrix4dc> placements() {
        return instances.isEmpty()
                ? List.of(transform())
                : instances.stream()
                        .<Matrix4dc>map(instance -> new Matrix4d(transform()).mul(instance))
                        .toList();
    }

    public boolean isSkinned() {
        return !now.joints().isEmpty();
    }

    public boolean isMorphed() {
        return now.weights().length > 0;
    }

    /** Returns whether the transform alone places the vertices, with no skin, morph targets, instances or factory of the user's. */
    public boolean isRigid() {
        return !isSkinned() && !isMorphed() && instances.isEmpty() && role.factory() == null;
    }

    public int instanceCount() {
        return Math.max(instances.size(), 1);
    }

    /** Returns whether the transform, the instances and the skin together reverse the winding of the triangles. */
    public boolean isMirrored() {
        int mirroringJoints = 0;
        for (int i = 0; i < now.joints().size(); i++) {
            mirroringJoints += now.joints().get(i).determinant3x3() < 0 ? 1 : 0;
        }
        return (transform().determinant3x3() < 0)
                ^ (!instances.isEmpty() && instances.getFirst().determinant3x3() < 0)
                ^ (2 * mirroringJoints > now.joints().size());
    }
}
