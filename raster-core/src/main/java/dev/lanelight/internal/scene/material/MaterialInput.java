package dev.lanelight.internal.scene.material;

import static dev.lanelight.internal.scene.material.ShadingModel.CLEAR_COAT;
import static dev.lanelight.internal.scene.material.ShadingModel.CLOTH;
import static dev.lanelight.internal.scene.material.ShadingModel.CUSTOM_BITS;
import static dev.lanelight.internal.scene.material.ShadingModel.DEFAULT_LIT;
import static dev.lanelight.internal.scene.material.ShadingModel.EYE;
import static dev.lanelight.internal.scene.material.ShadingModel.HAIR;
import static dev.lanelight.internal.scene.material.ShadingModel.PREINTEGRATED_SKIN;
import static dev.lanelight.internal.scene.material.ShadingModel.SUBSURFACE;
import static dev.lanelight.internal.scene.material.ShadingModel.SUBSURFACE_PROFILE;
import static dev.lanelight.internal.scene.material.ShadingModel.TWO_SIDED_FOLIAGE;
import static dev.lanelight.internal.scene.material.ShadingModel.UNLIT;
import static dev.lanelight.internal.scene.material.ShadingModel.bits;

/** The fields of the HLSL structure {@code FPixelMaterialInputs}, each with the set of shading models that read it. */
public enum MaterialInput {
    BASE_COLOR("BaseColor", ~bits(UNLIT)),
    METALLIC("Metallic", ~bits(UNLIT, EYE)),
    SPECULAR("Specular", ~bits(UNLIT)),
    SPECULAR_COLOR("SpecularColor", bits(DEFAULT_LIT, ShadingModel.LAYERED)),
    ROUGHNESS("Roughness", ~bits(UNLIT)),
    ANISOTROPY("Anisotropy", bits(DEFAULT_LIT, CLEAR_COAT, ShadingModel.LAYERED) | CUSTOM_BITS),
    TANGENT("Tangent", bits(DEFAULT_LIT, CLEAR_COAT, HAIR, ShadingModel.LAYERED) | CUSTOM_BITS),
    NORMAL("Normal", ~bits(UNLIT, HAIR)),
    SECOND_NORMAL("SecondNormal", bits(CLEAR_COAT, EYE)),
    BENT_NORMAL("BentNormal", ~bits(UNLIT)),
    EMISSIVE_COLOR("EmissiveColor", ~0),
    OPACITY(
            "Opacity",
            bits(SUBSURFACE, PREINTEGRATED_SKIN, SUBSURFACE_PROFILE, TWO_SIDED_FOLIAGE, ShadingModel.LAYERED)
                    | ShadingModel.TRANSLUCENT_BITS),
    OPACITY_MASK("OpacityMask", ~0),
    OPACITY_MASK_CLIP_VALUE("OpacityMaskClipValue", ~0),
    COVERAGE("Coverage", ~0),
    AMBIENT_OCCLUSION("AmbientOcclusion", ~bits(UNLIT)),
    SUBSURFACE_COLOR("SubsurfaceColor", bits(SUBSURFACE, PREINTEGRATED_SKIN, TWO_SIDED_FOLIAGE, CLOTH)),
    CUSTOM_DATA("CustomData", bits(CLEAR_COAT, HAIR, CLOTH, EYE) | CUSTOM_BITS),
    TRANSMISSION("Transmission", ~bits(UNLIT) & ~ShadingModel.TRANSLUCENT_BITS),
    REFRACTION("Refraction", ShadingModel.TRANSLUCENT_BITS),
    THICKNESS("Thickness", bits(ShadingModel.THIN_TRANSLUCENT)),
    ABSORPTION("Absorption", ShadingModel.TRANSLUCENT_BITS),
    SCATTERING("Scattering", bits(ShadingModel.SINGLE_LAYER_WATER)),
    SCATTERING_ANISOTROPY("ScatteringAnisotropy", bits(ShadingModel.SINGLE_LAYER_WATER)),
    TRANSMITTANCE("Transmittance", ShadingModel.TRANSLUCENT_BITS | bits(ShadingModel.LAYERED)),
    WORLD_POSITION_OFFSET("WorldPositionOffset", ~0),
    DISPLACEMENT("Displacement", ~0),
    PIXEL_DEPTH_OFFSET("PixelDepthOffset", ~0),
    SHADING_MODEL("ShadingModel", ~0),
    GRAZING_SPECULAR("GrazingSpecular", bits(DEFAULT_LIT)),
    SHEEN_ROUGHNESS("SheenRoughness", bits(CLOTH)),
    DIFFUSE_TRANSMISSION("DiffuseTransmission", bits(TWO_SIDED_FOLIAGE)),
    DISPERSION("Dispersion", 0),
    F90("F90", bits(ShadingModel.LAYERED));

    public final String field;
    private final int readers;

    MaterialInput(String field, int readers) {
        this.field = field;
        this.readers = readers;
    }

    /**
     * Returns whether any of some shading models reads this input. A blended material also reads opacity, refraction, dispersion,
     * thickness and absorption, whatever its model.
     */
    public boolean isReadBy(int models, boolean blended) {
        return isReadBy(models)
                || (blended
                        && (this == OPACITY
                                || this == REFRACTION
                                || this == THICKNESS
                                || this == ABSORPTION
                                || this == DISPERSION));
    }

    public boolean isReadBy(int models) {
        return (models & readers) != 0;
    }
}
