package dev.lanelight.internal.scene;

import dev.lanelight.internal.scene.material.MaterialData;
import dev.lanelight.internal.scene.mesh.Bounds;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;

/**
 * A material that is projected down the Y axis of a box. The transform places the box, which is a cube of side 1 around
 * the origin.
 */
public record Decal(MaterialData material, Matrix4dc transform, Bounds bounds) {
    public Decal(MaterialData material, Matrix4dc transform) {
        this(material, transform, Bounds.UNIT_CUBE.transformed(transform));
    }

    public Decal under(Matrix4dc parent) {
        return new Decal(material, new Matrix4d(parent).mul(transform));
    }
}
