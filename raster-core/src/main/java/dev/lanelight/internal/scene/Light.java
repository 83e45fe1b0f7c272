package dev.lanelight.internal.scene;

import org.joml.Matrix4dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/**
 * A punctual light.
 *
 * @param direction the way it shines
 * @param color times its lux or candela
 * @param range in metres, or infinity
 * @param innerAngle like the outer, from the axis and in radians
 */
public record Light(
        Type type,
        Vector3dc position,
        Vector3dc direction,
        Vector3dc color,
        double range,
        double innerAngle,
        double outerAngle) {
    /** {@code id} is the type's number in HLSL. */
    public enum Type {
        DIRECTIONAL(0),
        POINT(1),
        SPOT(2);

        public final int id;

        Type(int id) {
            this.id = id;
        }
    }

    public Light under(Matrix4dc parent) {
        Vector3d turned = parent.transformDirection(new Vector3d(direction)).normalize();
        return new Light(
                type,
                parent.transformPosition(new Vector3d(position)),
                turned.isFinite() ? turned : direction,
                color,
                range,
                innerAngle,
                outerAngle);
    }
}
