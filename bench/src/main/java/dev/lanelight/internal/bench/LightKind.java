package dev.lanelight.internal.bench;

import dev.lanelight.internal.scene.light.LightData;
import dev.lanelight.internal.scene.light.LightOptions;
import dev.lanelight.internal.texture.TexelFormat;
import dev.lanelight.internal.texture.TextureData;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/** The kinds of light whose cost the shading suite measures. */
enum LightKind {
    DIRECTIONAL(LightData.Type.DIRECTIONAL),
    POINT(LightData.Type.POINT),
    SPOT(LightData.Type.SPOT),
    SUN_DISC(LightData.Type.DIRECTIONAL),
    SPHERE(LightData.Type.POINT),
    TUBE(LightData.Type.POINT),
    RECT(LightData.Type.RECT),
    IES(LightData.Type.POINT),
    SHADOWED_DIRECTIONAL(LightData.Type.DIRECTIONAL),
    SHADOWED_POINT(LightData.Type.POINT),
    SHADOWED_SPOT(LightData.Type.SPOT);

    private final LightData.Type type;

    LightKind(LightData.Type type) {
        this.type = type;
    }

    /** Returns a light of this kind that shines straight down. */
    LightData at(Vector3dc position, double range) {
        LightOptions.Builder options = new LightOptions.Builder();
        options.sourceAngle = this == SUN_DISC ? 0.01 : 0;
        options.sourceRadius = this == SPHERE || this == TUBE ? 0.1 : 0;
        options.sourceLength = this == TUBE ? 1 : 0;
        options.shadows = name().startsWith("SHADOWED");
        options.profile = this == IES ? TextureData.plain(TexelFormat.R32F, 721, 145) : null;
        return new LightData(
                type,
                position,
                new Vector3d(0, -1, 0),
                new Vector3d(0, 0, -1),
                new Vector3d(1),
                range,
                0.2,
                1,
                options.build());
    }
}
