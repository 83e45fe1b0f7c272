package dev.lanelight.internal.scene;

import org.joml.Matrix4d;
import org.joml.Matrix4dc;

/** A mesh placed in the world. */
public record SceneObject(Mesh mesh, Material material, Matrix4dc transform, Bounds bounds) {
    public SceneObject(Mesh mesh, Material material, Matrix4dc transform) {
        this(mesh, material, transform, mesh.bounds().transformed(transform));
    }

    public SceneObject under(Matrix4dc parent) {
        return new SceneObject(mesh, material, new Matrix4d(parent).mul(transform));
    }
}
