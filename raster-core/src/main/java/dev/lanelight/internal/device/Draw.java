package dev.lanelight.internal.device;

import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.scene.mesh.Bounds;
import dev.lanelight.internal.scene.mesh.MeshData;
import org.joml.Matrix4dc;
import org.jspecify.annotations.Nullable;

/**
 * One mesh to rasterize. The depth test passes on greater or equal, so the later of two draws wins a tie.
 *
 * @param number the object's id, counted from 1
 * @param surface the shaders and bindings that all draws of one material share
 * @param bindings the object's own bindings, whose parent is the surface's
 * @param primitive the object's constants, which {@link DrawBindings} adds to the bindings. It is null if the shaders are not the pipeline's own
 * @param backs whether a one-sided surface draws its back faces in place of its front faces
 */
public record Draw(
        SceneObject object,
        int number,
        MeshData mesh,
        Surface surface,
        Bindings bindings,
        @Nullable Primitive primitive,
        boolean backs) {
    /** Makes a draw whose shaders read nothing but their surface's bindings. */
    public Draw(SceneObject object, MeshData mesh, Surface surface) {
        this(object, 1, mesh, surface, surface.bindings, null, false);
    }

    public Draw ofBacks() {
        return new Draw(object, number, mesh, surface, bindings, primitive, true);
    }

    /** Returns whether the object's transform mirrors it, so that its front faces wind clockwise. */
    public boolean mirrored() {
        return object.isMirrored();
    }

    /** Returns the object's bounding box in world space, in metres. */
    public Bounds bounds() {
        return object.bounds();
    }

    public int instances() {
        return object.instanceCount();
    }

    /** Returns whether this draw rasterizes front faces, if {@code front} is true, or else back faces. */
    public boolean shows(boolean front) {
        return surface.twoSided || front != backs;
    }
    /** Returns the number of vertices in all instances together. {@link #triangleCount} counts in the same way. */
    public long vertexCount() {
        return (long) mesh.vertexCount() * instances();
    }

    public long triangleCount() {
        return (long) mesh.triangleCount() * instances();
    }

    /**
     * Returns whether the transforms of the object and its instances alone place the mesh's triangles or points, so that a box around a part of the mesh
     * is certain to hold that part when it is drawn.
     */
    public boolean isRigid() {
        return primitive != null
                && !object.isSkinned()
                && !object.isMorphed()
                && object.role().factory() == null
                && !object.material().traits().movesVertices()
                && object.material().tessellation == 1
                && (!mesh.has(MeshData.CORNER) || mesh.points() != null);
    }

    /** Returns the transform of one instance, which applies before the object's own, or null if the object is not instanced. */
    public @Nullable Matrix4dc instanceTransform(int instance) {
        return object.instances().isEmpty() ? null : object.instances().get(instance);
    }

    /** A material's vertex and pixel shader with their bindings and raster state. Surfaces are compared by identity. */
    public static final class Surface {
        public final Shader vertex;
        public final Shader pixel;
        public final Bindings bindings;
        public final boolean twoSided;

        public Surface(Shader vertex, Shader pixel, Bindings bindings, boolean twoSided) {
            this.vertex = vertex;
            this.pixel = pixel;
            this.bindings = bindings;
            this.twoSided = twoSided;
        }
    }
}
