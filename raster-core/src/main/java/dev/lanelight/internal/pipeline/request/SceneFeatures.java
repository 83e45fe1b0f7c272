package dev.lanelight.internal.pipeline.request;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.device.Constants;
import dev.lanelight.internal.device.View;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.scene.material.MaterialData;
import dev.lanelight.internal.scene.material.MaterialInput;
import dev.lanelight.internal.scene.material.ShadingModel;
import dev.lanelight.internal.scene.material.Translucency;
import dev.lanelight.internal.scene.material.UserCode;
import dev.lanelight.internal.shading.ModuleValues;
import dev.lanelight.internal.shading.Permutation;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/**
 * Summarises the features that a scene's materials and objects use, so that a frame pays only for those.
 *
 * @param models a bit for each shading model that an opaque material may choose
 * @param inputs the material inputs that any opaque material sets
 * @param customModels the users' shading models, by their numbers
 * @param customDepth whether any object writes custom depth
 * @param contactOptOuts whether any object casts no contact shadows
 * @param capsules whether any object casts capsule shadows
 * @param lacksLightmaps whether any surface has no baked lightmap, as the back of a two-sided one has not
 */
public record SceneFeatures(
        int models,
        Set<MaterialInput> inputs,
        Map<Integer, UserCode> customModels,
        List<MaterialData.Profile> profiles,
        boolean fullyRough,
        boolean customDepth,
        boolean contactOptOuts,
        boolean capsules,
        boolean lacksLightmaps,
        boolean channels,
        boolean lightmapImages,
        List<MaterialData> blended) {
    public static final int MAX_PROFILES = 256;

    public static SceneFeatures of(List<SceneObject> objects) {
        int models = ShadingModel.bits(ShadingModel.UNLIT, ShadingModel.DEFAULT_LIT);
        Set<MaterialInput> inputs = EnumSet.noneOf(MaterialInput.class);
        Map<Integer, UserCode> custom = new TreeMap<>();
        List<MaterialData> blended = new ArrayList<>();
        Set<MaterialData.Profile> profiles = new LinkedHashSet<>();
        for (MaterialData material :
                objects.stream().map(SceneObject::material).distinct().toList()) {
            if (material.isBlended()) {
                blended.add(material);
            } else {
                models |= material.traits().models();
                inputs.addAll(material.traits().inputs());
            }
            if (ShadingModel.SUBSURFACE_PROFILE.isIn(material.traits().models())) {
                profiles.add(profileOf(material));
            }
            for (MaterialData layer : material.layers()) {
                for (int id = ShadingModel.FIRST_CUSTOM; id <= ShadingModel.LAST_CUSTOM; id++) {
                    if (layer.code != null
                            && layer.code.definesModel()
                            && (layer.code.traits().models() >> id & 1) != 0) {
                        UserCode first = custom.putIfAbsent(id, layer.code);
                        if (first != null && !Objects.equals(first.model(), layer.code.model())) {
                            throw new LanelightException(
                                    "shading model " + id + " of the material '" + material.name
                                            + "' is already that of another material, with other code or parameters; use another number");
                        }
                    }
                }
            }
        }
        if (profiles.size() > MAX_PROFILES) {
            throw new LanelightException(
                    "the scene has " + profiles.size() + " subsurface profiles, over the limit of " + MAX_PROFILES);
        }
        return new SceneFeatures(
                models,
                inputs,
                custom,
                List.copyOf(profiles),
                objects.stream()
                        .anyMatch(object -> object.material().fullyRough
                                && !object.material().isBlended()),
                objects.stream().anyMatch(object -> object.role().outputs().writesCustomDepth()),
                objects.stream().anyMatch(object -> !object.role().outputs().contactShadows()),
                objects.stream().anyMatch(SceneObject::castsCapsuleShadows),
                objects.stream()
                        .anyMatch(object -> object.role().bakeOptions().place() == null || object.material().twoSided),
                objects.stream().anyMatch(object -> object.role().channels() != 1),
                objects.stream().anyMatch(object -> object.role().bakeOptions().image() != null),
                blended);
    }

    /**
     * Returns a material's subsurface profile: that of its first layer that has one of its own, or else the default for
     * skin.
     */
    public static MaterialData.Profile profileOf(MaterialData material) {
        return material.layers().stream()
                .map(layer -> layer.profile)
                .filter(profile -> !profile.equals(MaterialData.Profile.SKIN))
                .findFirst()
                .orElse(MaterialData.Profile.SKIN);
    }

    public boolean isLitBy(Translucency.Lighting lighting) {
        return blended.stream().anyMatch(material -> material.translucency.lighting() == lighting);
    }

    public boolean hasCustomData() {
        return models >= ShadingModel.SUBSURFACE.bit() || specularColor();
    }

    /** Returns whether the frame needs G-buffer F, which holds anisotropy and marks fully rough surfaces. */
    public boolean hasGBufferF() {
        return fullyRough || inputs.contains(MaterialInput.ANISOTROPY);
    }

    public boolean specularColor() {
        return inputs.contains(MaterialInput.SPECULAR_COLOR);
    }

    /** Adds the users' shading models to a permutation of the light loop. */
    public static void addModels(Map<Integer, UserCode> customModels, Permutation permutation, ModuleValues values) {
        customModels.forEach((id, code) -> permutation.define(
                "CUSTOM_BXDF_" + id,
                values.addCode("Model" + id, code, permutation).qualify(UserCode.MODEL_FUNCTION)));
    }

    /** Fills the buffer of subsurface profiles. */
    public static void describeProfiles(List<MaterialData.Profile> profiles, Constants buffer) {
        for (int i = 0; i < profiles.size(); i++) {
            buffer.element(i)
                    .set("Albedo", profiles.get(i).albedo(), 1)
                    .set("MeanFreePath", profiles.get(i).meanFreePath(), View.CENTIMETRES);
        }
    }
}
