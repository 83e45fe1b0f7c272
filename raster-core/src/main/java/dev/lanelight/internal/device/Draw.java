package dev.lanelight.internal.device;

import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.scene.mesh.Bounds;
import dev.lanelight.internal.scene.mesh.MeshData;

/**
 * One mesh to rasterize. The depth test passes on greater or equal, so the later of two draws wins a tie.
 *
 * @param number the object's id, counted from 1
 * @param surface the shaders and bindings that all draws of one material share
 * @param bindings the object's own bindings, whose parent is the surface's
 * @param backs whether a one-sided surface draws its back faces in place of its front faces
 */
public record Draw(SceneObject object, int number, MeshData mesh, Surface surface, Bindings bindings, boolean backs) {
    public Draw ofBacks() {
        return new Draw(object, number, mesh, surface, bindings, true);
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
    public int vertexCount() {
        return mesh.vertexCount() * instances();
    }

    public int triangleCount() {
        return mesh.triangleCount() * instances();
    }
    /** The name of the constant buffer that holds what differs between the draws of one surface. */
    public static final String PRIMITIVE = "Primitive";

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
