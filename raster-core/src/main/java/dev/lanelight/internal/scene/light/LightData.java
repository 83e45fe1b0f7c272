package dev.lanelight.internal.scene.light;

import dev.lanelight.Light;
import dev.lanelight.internal.scene.camera.Lens;
import dev.lanelight.internal.scene.camera.Viewpoint;
import org.joml.Matrix4dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.joml.Vector4d;

/**
 * A light source.
 *
 * @param direction the direction in which it shines
 * @param tangent the axis of a tube, the up direction of a rect, and the direction at which an IES profile's horizontal
 *     angles start
 * @param color the light's colour multiplied by its intensity, in lux for a directional light and otherwise in candela
 * @param range the distance in metres at which the light ends, which may be infinite
 * @param innerAngle the angle from a spot's axis at which it starts to fade, in radians
 * @param outerAngle the angle from a spot's axis at which it ends, in radians
 */
public record LightData(
        Type type,
        Vector3dc position,
        Vector3dc direction,
        Vector3dc tangent,
        Vector3dc color,
        double range,
        double innerAngle,
        double outerAngle,
        LightOptions options)
        implements Light {
    /** The kinds of light, in the order of their numbers in HLSL. */
    public enum Type {
        DIRECTIONAL,
        POINT,
        SPOT,
        RECT
    }

    private static final double WIDEST_CONE = 89 * Math.PI / 180;
    private static final double THINNEST_EDGE = 0.001;

    /** Makes a punctual light, which has no size and the default options. */
    public LightData(
            Type type,
            Vector3dc position,
            Vector3dc direction,
            Vector3dc color,
            double range,
            double innerAngle,
            double outerAngle) {
        this(type, position, direction, upOf(direction), color, range, innerAngle, outerAngle, LightOptions.DEFAULT);
    }

    /** Returns the up direction of a camera that looks in this direction, which is the default tangent of a light. */
    public static Vector3dc upOf(Vector3dc direction) {
        return Viewpoint.lookingAt(new Vector3d(), direction, Lens.DEFAULT).up();
    }

    @Override
    public String name() {
        return options.name;
    }

    @Override
    public boolean isLocal() {
        return type != Type.DIRECTIONAL;
    }

    /** Returns whether the source is more than a point, and so casts soft shadows. */
    public boolean hasSize() {
        return type == Type.RECT || options.sourceRadius + options.sourceLength + options.sourceAngle > 0;
    }

    public double cosInner() {
        return StrictMath.cos(Math.clamp(innerAngle, 0, WIDEST_CONE));
    }

    public double cosOuter() {
        return StrictMath.cos(Math.clamp(
                outerAngle, Math.clamp(innerAngle, 0, WIDEST_CONE) + THINNEST_EDGE, WIDEST_CONE + THINNEST_EDGE));
    }

    /**
     * Returns the centre and the radius of a sphere around everything that the light reaches. For a narrow spot, that
     * is the sphere through the cone's tip and rim.
     */
    public Vector4d sphere() {
        if (type == Type.SPOT && Double.isFinite(range) && cosOuter() > 0.5) {
            double radius = range / (2 * cosOuter());
            return new Vector4d(new Vector3d(position).fma(radius, direction), radius);
        }
        return new Vector4d(position, isLocal() ? range : Double.POSITIVE_INFINITY);
    }

    public LightData onStaticChannel(int channel) {
        LightOptions.Builder changed = options.toBuilder();
        changed.staticChannel = channel;
        return with(changed.build());
    }

    public LightData with(LightOptions others) {
        return new LightData(type, position, direction, tangent, color, range, innerAngle, outerAngle, others);
    }

    @Override
    public LightData times(Vector3dc factor) {
        return new LightData(
                type,
                position,
                direction,
                tangent,
                new Vector3d(color).mul(factor),
                range,
                innerAngle,
                outerAngle,
                options);
    }

    @Override
    public LightData under(Matrix4dc parent) {
        Vector3d turned = parent.transformDirection(new Vector3d(direction)).normalize();
        Vector3d up = parent.transformDirection(new Vector3d(tangent));
        up.fma(-up.dot(turned), turned).normalize();
        Vector3dc ahead = turned.isFinite() ? turned : direction;
        return new LightData(
                type,
                parent.transformPosition(new Vector3d(position)),
                ahead,
                up.isFinite() ? up : upOf(ahead),
                color,
                range,
                innerAngle,
                outerAngle,
                options);
    }
}
