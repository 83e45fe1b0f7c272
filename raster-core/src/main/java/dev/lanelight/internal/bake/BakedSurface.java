package dev.lanelight.internal.bake;

import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.scene.mesh.MeshData;
import java.util.Arrays;
import java.util.List;
import org.joml.Matrix4dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/** The triangles of a static object as they were baked, in the order of its lightmap coordinates. Only the mesh's positions are used. */
public record BakedSurface(MeshData mesh, Matrix4dc transform) {
    public static List<BakedSurface> allOf(SceneData scene) {
        return scene.objects().stream()
                .filter(SceneObject::isStatic)
                .map(object -> new BakedSurface(object.mesh(), object.transform()))
                .toList();
    }

    /** Returns a triangle's three corners in metres from a point. */
    Vector3d[] corners(int triangle, Vector3dc origin) {
        Vector3d[] corners = new Vector3d[3];
        Arrays.setAll(
                corners,
                i -> transform
                        .transformPosition(mesh.vector(MeshData.POSITION, mesh.indices()[3 * triangle + i]))
                        .sub(origin));
        return corners;
    }

    /** Returns the unit normal on the front of a triangle. It is not finite if the triangle has no area. */
    Vector3d normal(Vector3d[] corners) {
        return new Vector3d(corners[1])
                .sub(corners[0])
                .cross(new Vector3d(corners[2]).sub(corners[0]))
                .normalize(Math.signum(transform.determinant3x3()));
    }
}
