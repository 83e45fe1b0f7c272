package dev.lanelight.internal.scene.light;

import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/**
 * A reflection capture: a place from which the scene is rendered into a cube map for reflections nearby.
 *
 * @param transform places its volume, which is a cube of side 1 around the origin or the sphere that fits in that cube
 * @param offset the position of the viewpoint relative to the centre, in world metres
 * @param transition the distance in metres outside a box over which the capture fades out
 */
public record Capture(
        boolean box, Matrix4dc transform, Vector3dc offset, double transition, double brightness, String name) {
    public Capture under(Matrix4dc parent) {
        return new Capture(
                box,
                new Matrix4d(parent).mul(transform),
                parent.transformDirection(new Vector3d(offset)),
                transition,
                brightness,
                name);
    }

    public Vector3d centre() {
        return transform.getTranslation(new Vector3d());
    }

    public Vector3d extent() {
        return transform.getScale(new Vector3d()).mul(0.5);
    }
}
