package dev.lanelight.internal.relight;

import static java.util.Objects.requireNonNull;

import dev.lanelight.internal.device.View;
import dev.lanelight.internal.scene.material.MaterialData;
import dev.lanelight.internal.scene.material.ShadingModel;
import dev.lanelight.internal.scene.material.UserCode;
import dev.lanelight.internal.texture.TextureData;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * All that the light loop reads in one frame. The view's camera is at the origin.
 *
 * @param contactReach the most pixels that the ray of a contact shadow may cross
 * @param customModels the users' shading models, by their numbers
 */
public record StoredFrame(
        View view,
        double time,
        int frameIndex,
        double preExposure,
        double contactReach,
        Set<Feature> features,
        Map<GBufferImage, TextureData> images,
        List<StoredLight> lights,
        List<MaterialData.Profile> profiles,
        Map<Integer, UserCode> customModels) {
    /** The ways in which frames differ in how they are read and lit, each with its switch in the shaders. */
    public enum Feature {
        /** The G-buffer has none of Lanelight's private uses of D, F and the flags. */
        ENGINE("ENGINE_GBUFFER"),
        HALF_SCENE_COLOR("HALF_SCENE_COLOR"),
        STATIC_LIGHTING("STATIC_LIGHTING"),
        CLEAR_COAT_BOTTOM_NORMAL("CLEAR_COAT_BOTTOM_NORMAL"),
        REFERENCE_QUALITY("REFERENCE_QUALITY"),
        PHYSICAL_SHADING("PHYSICAL_SHADING"),
        ALL_FULLY_ROUGH("MATERIAL_FULLY_ROUGH"),
        FULLY_ROUGH_MARKS("HAS_FULLY_ROUGH"),
        SPECULAR_COLOR("MATERIAL_SETS_SPECULAR_COLOR"),
        SHEEN("MATERIAL_SETS_SHEEN_ROUGHNESS"),
        DIFFUSE_TRANSMISSION("MATERIAL_SETS_DIFFUSE_TRANSMISSION");

        final String macro;

        Feature(String macro) {
            this.macro = macro;
        }

        /** Returns whether only Lanelight's own G-buffers can have this feature. */
        public boolean isPrivate() {
            return compareTo(ALL_FULLY_ROUGH) >= 0;
        }
    }

    /** Returns a bit for each shading model that some surface has. */
    public int models() {
        TextureData flags = requireNonNull(images.get(GBufferImage.B));
        TextureData depth = requireNonNull(images.get(GBufferImage.DEPTH));
        float[] texel = new float[4];
        int models = 0;
        for (int y = 0; y < view.height(); y++) {
            for (int x = 0; x < view.width(); x++) {
                depth.get(depth.index(0, x, y, 0), texel);
                if (texel[0] > 0) {
                    flags.get(flags.index(0, x, y, 0), texel);
                    models |= 1 << ((int) (texel[3] * 255 + 0.5) & ShadingModel.LAST_CUSTOM);
                }
            }
        }
        return models;
    }
}
