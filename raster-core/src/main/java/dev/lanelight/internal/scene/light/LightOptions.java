package dev.lanelight.internal.scene.light;

import dev.lanelight.internal.scene.material.MaterialData;
import dev.lanelight.internal.texture.TextureData;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The properties of a light besides its position and colour. They are immutable, and in metres and radians. */
public final class LightOptions {
    public static final LightOptions DEFAULT = new Builder().build();

    public final String name;
    public final Mobility mobility;

    /** The channel of this light's shadow in the attached bake, or -1 if it has none. */
    public final int staticChannel;

    /** The radius of a sphere or a tube. */
    public final double sourceRadius;

    /** A further radius that widens highlights without sharpening their edges. */
    public final double softRadius;

    /** The length of a tube. */
    public final double sourceLength;

    /** The angle that the disc of a directional light spans. */
    public final double sourceAngle;

    /** A further angle that widens a directional light's highlights without sharpening their edges. */
    public final double softAngle;

    public final double width;
    public final double height;
    public final double barnDoorAngle;
    public final double barnDoorLength;

    /** The image that a rect light emits. */
    public final @Nullable Supplier<TextureData> sourceTexture;

    /** The exponent of an artistic falloff, or 0 for the physical inverse square. */
    public final double falloffExponent;

    /** The IES profile, with a peak of 1. Its x is the angle from the axis, and its y the angle from the tangent. */
    public final @Nullable TextureData profile;

    /** The light function: a material whose emission multiplies the light. */
    public final @Nullable MaterialData function;

    public final double functionScale;

    /** A bit for each lighting channel that the light is on. */
    public final int channels;

    public final double specularScale;
    public final double volumetricScattering;

    /** The factor on the light in reflection captures. */
    public final double indirectScale;

    /** The distance from the camera beyond which the light is off, or 0 for no limit. */
    public final double maxDistance;

    public final double fadeRange;
    public final boolean shadows;

    /** The side of the shadow maps in texels, or 0 to choose it from the picture's size. */
    public final int shadowResolution;

    public final double shadowBias;
    public final int cascades;

    /** The ratio of each shadow cascade's depth to that of the cascade before it. */
    public final double cascadeGrowth;

    /** The fraction of a cascade's depth over which it blends into the next. */
    public final double cascadeTransition;

    /** The distance from the camera that the cascades cover, or 0 for the whole scene. */
    public final double shadowDistance;

    /** The factor on the shadow distance. It is clamped to the range from 0 to 2 where it is used. */
    public final double shadowDistanceScale;

    /** The fraction of the shadow distance over which the cascades fade out. */
    public final double shadowFade;

    /** The least distance that the cascades cover, whatever the shadow distance and its factor are. */
    public final double farShadowDistance;

    /** The distance from the camera at which the shadows of distance fields have faded out, or 0 if they never do. */
    public final double fieldShadowDistance;

    /** The length of contact shadows: a fraction of the picture's height, or metres if it is negative. */
    public final double contactShadow;

    /** The mutable form of {@link LightOptions}, whose fields have the same meanings and start at the defaults. */
    public static final class Builder {
        public String name = "";
        public Mobility mobility = Mobility.MOVABLE;
        public int staticChannel = -1;
        public double sourceRadius;
        public double softRadius;
        public double sourceLength;
        public double sourceAngle;
        public double softAngle;
        public double width = 1;
        public double height = 1;
        public double barnDoorAngle = Math.PI / 2;
        public double barnDoorLength;
        public @Nullable Supplier<TextureData> sourceTexture;
        public double falloffExponent;
        public @Nullable TextureData profile;
        public @Nullable MaterialData function;
        public double functionScale = 1;
        public int channels = 1;
        public double specularScale = 1;
        public double volumetricScattering = 1;
        public double indirectScale = 1;
        public double maxDistance;
        public double fadeRange;
        public boolean shadows;
        public int shadowResolution;
        public double shadowBias = 1;
        public int cascades = 3;
        public double cascadeGrowth = 3;
        public double cascadeTransition = 0.1;
        public double shadowDistance;
        public double shadowDistanceScale = 1;
        public double shadowFade = 0.1;
        public double farShadowDistance;
        public double fieldShadowDistance;
        public double contactShadow;

        public LightOptions build() {
            return new LightOptions(this);
        }
    }

    private LightOptions(Builder builder) {
        name = builder.name;
        mobility = builder.mobility;
        staticChannel = builder.staticChannel;
        sourceRadius = builder.sourceRadius;
        softRadius = builder.softRadius;
        sourceLength = builder.sourceLength;
        sourceAngle = builder.sourceAngle;
        softAngle = builder.softAngle;
        width = builder.width;
        height = builder.height;
        barnDoorAngle = builder.barnDoorAngle;
        barnDoorLength = builder.barnDoorLength;
        sourceTexture = builder.sourceTexture;
        falloffExponent = builder.falloffExponent;
        profile = builder.profile;
        function = builder.function;
        functionScale = builder.functionScale;
        channels = builder.channels;
        specularScale = builder.specularScale;
        volumetricScattering = builder.volumetricScattering;
        indirectScale = builder.indirectScale;
        maxDistance = builder.maxDistance;
        fadeRange = builder.fadeRange;
        shadows = builder.shadows;
        shadowResolution = builder.shadowResolution;
        shadowBias = builder.shadowBias;
        cascades = builder.cascades;
        cascadeGrowth = builder.cascadeGrowth;
        cascadeTransition = builder.cascadeTransition;
        shadowDistance = builder.shadowDistance;
        shadowDistanceScale = builder.shadowDistanceScale;
        shadowFade = builder.shadowFade;
        farShadowDistance = builder.farShadowDistance;
        fieldShadowDistance = builder.fieldShadowDistance;
        contactShadow = builder.contactShadow;
    }

    public Builder toBuilder() {
        Builder builder = new Builder();
        builder.name = name;
        builder.mobility = mobility;
        builder.staticChannel = staticChannel;
        builder.sourceRadius = sourceRadius;
        builder.softRadius = softRadius;
        builder.sourceLength = sourceLength;
        builder.sourceAngle = sourceAngle;
        builder.softAngle = softAngle;
        builder.width = width;
        builder.height = height;
        builder.barnDoorAngle = barnDoorAngle;
        builder.barnDoorLength = barnDoorLength;
        builder.sourceTexture = sourceTexture;
        builder.falloffExponent = falloffExponent;
        builder.profile = profile;
        builder.function = function;
        builder.functionScale = functionScale;
        builder.channels = channels;
        builder.specularScale = specularScale;
        builder.volumetricScattering = volumetricScattering;
        builder.indirectScale = indirectScale;
        builder.maxDistance = maxDistance;
        builder.fadeRange = fadeRange;
        builder.shadows = shadows;
        builder.shadowResolution = shadowResolution;
        builder.shadowBias = shadowBias;
        builder.cascades = cascades;
        builder.cascadeGrowth = cascadeGrowth;
        builder.cascadeTransition = cascadeTransition;
        builder.shadowDistance = shadowDistance;
        builder.shadowDistanceScale = shadowDistanceScale;
        builder.shadowFade = shadowFade;
        builder.farShadowDistance = farShadowDistance;
        builder.fieldShadowDistance = fieldShadowDistance;
        builder.contactShadow = contactShadow;
        return builder;
    }

    /** Returns the distance from the camera that the cascades cover, if the light has a shadow distance. */
    public double shadowReach() {
        return Math.max(shadowDistance * Math.clamp(shadowDistanceScale, 0, 2), farShadowDistance);
    }
}
