// Conversions between material parameters. The order of operations is part of the numeric contract.
#pragma once

#include "Common.hlsl"

#define SHADINGMODELID_UNLIT 0
#define SHADINGMODELID_DEFAULT_LIT 1
#define SHADINGMODELID_SUBSURFACE 2
#define SHADINGMODELID_PREINTEGRATED_SKIN 3
#define SHADINGMODELID_CLEAR_COAT 4
#define SHADINGMODELID_SUBSURFACE_PROFILE 5
#define SHADINGMODELID_TWOSIDED_FOLIAGE 6
#define SHADINGMODELID_HAIR 7
#define SHADINGMODELID_CLOTH 8
#define SHADINGMODELID_EYE 9
#define SHADINGMODELID_SINGLELAYERWATER 10
#define SHADINGMODELID_THIN_TRANSLUCENT 11
// A stack of slabs, each with a lobe of its own.
#define SHADINGMODELID_STRATA 12
#define SHADINGMODELID_FIRST_CUSTOM 13
// The number of models up to and including the first custom one.
#define SHADINGMODELID_NUM 14
#define SHADINGMODELID_MASK 15

// SHADING_MODELS has a bit set for each model that can occur in this permutation. The code of the others is compiled
// out.
#ifndef SHADING_MODELS
#define SHADING_MODELS 3
#endif
#define USES_MODEL(Name) ((SHADING_MODELS >> SHADINGMODELID_##Name & 1) != 0)
#define USES_CUSTOM_MODEL ((SHADING_MODELS >> SHADINGMODELID_FIRST_CUSTOM) != 0)
#define IS_MODEL(GBuffer, Name) (USES_MODEL(Name) && GBuffer.ShadingModelID == SHADINGMODELID_##Name)

// These switches are for code that was written for the engine. Each yields to a definition of the user's, before or after this one.
#pragma default SHADING_PATH_MOBILE 0
#pragma default SHADING_PATH_DEFERRED 0
#if USES_MODEL(TWOSIDED_FOLIAGE) || USES_MODEL(STRATA) || MATERIAL_SHADINGMODEL_TWOSIDED_FOLIAGE || STRATA_ENABLED
#pragma default SHADINGMODEL_REQUIRES_BACKFACE_LIGHTING 1
#else
#pragma default SHADINGMODEL_REQUIRES_BACKFACE_LIGHTING 0
#endif

#define HAS_ANISOTROPY_MASK (1 << 4)
#define SKIP_PRECSHADOW_MASK (1 << 5)
#define ZERO_PRECSHADOW_MASK (1 << 6)
#define SKIP_VELOCITY_MASK (1 << 7)
// This flag lies outside the byte that G-buffer B stores, so G-buffer F carries it.
#define FULLY_ROUGH_MASK (1 << 8)

// These numbers are past the 256 subsurface profiles. They stand for no profile, and for one that varies by pixel.
#define SSS_PROFILE_ID_INVALID 256
#define SSS_PROFILE_ID_PERPIXEL 512

// Returns whether a shading model takes indirect light from behind the surface.
bool GetShadingModelRequiresBackfaceLighting(uint ShadingModelID) { return ShadingModelID == SHADINGMODELID_TWOSIDED_FOLIAGE; }

float3 GetShadingModelColor(int ShadingModelID)
{
    switch (ShadingModelID)
    {
        case SHADINGMODELID_UNLIT: return float3(0.1, 0.1, 0.2);
        case SHADINGMODELID_DEFAULT_LIT: return float3(0.1, 1, 0.1);
        case SHADINGMODELID_SUBSURFACE: return float3(1, 0.1, 0.1);
        case SHADINGMODELID_PREINTEGRATED_SKIN: return float3(0.6, 0.4, 0.1);
        case SHADINGMODELID_CLEAR_COAT: return float3(0.1, 0.4, 0.4);
        case SHADINGMODELID_SUBSURFACE_PROFILE: return float3(0.2, 0.6, 0.5);
        case SHADINGMODELID_TWOSIDED_FOLIAGE: return float3(0.2, 0.2, 0.8);
        case SHADINGMODELID_HAIR: return float3(0.6, 0.1, 0.5);
        case SHADINGMODELID_CLOTH: return float3(0.7, 1, 1);
        case SHADINGMODELID_EYE: return float3(0.3, 1, 1);
        case SHADINGMODELID_SINGLELAYERWATER: return float3(0.5, 0.5, 1);
        case SHADINGMODELID_THIN_TRANSLUCENT: return float3(1, 0.8, 0.3);
        default: return float3(1, 1, 1);
    }
}

// A specular level of 0 to 1 covers reflectances of 0 to 8%, which is the range of common dielectrics.
float DielectricSpecularToF0(float Specular) { return 0.08 * Specular; }
float F0ToDielectricSpecular(float F0) { return saturate(F0 / 0.08); }
float F0RGBToF0(float3 F0) { return 0.3333333 * F0.r + 0.3333333 * F0.g + 0.3333333 * F0.b; }
float F0RGBToDielectricSpecular(float3 F0) { return F0ToDielectricSpecular(F0RGBToF0(F0)); }

float3 ComputeF0(float Specular, float3 BaseColor, float Metallic)
{
    return lerp(DielectricSpecularToF0(Specular).xxx, BaseColor, Metallic);
}

float3 ComputeF90(float3 F0, float3 EdgeColor, float Metallic) { return lerp(1.0.xxx, EdgeColor, Metallic); }
float3 ComputeDiffuseAlbedo(float3 BaseColor, float Metallic) { return BaseColor - BaseColor * Metallic; }

// Fresnel's equations at normal incidence, from air.
float DielectricIorToF0(float Ior) { return Pow2((Ior - 1) / (Ior + 1)); }
float DielectricF0ToIor(float F0) { return 2 / (1 - sqrt(min(F0, 0.99))) - 1; }
float DielectricF0RGBToIor(float3 F0) { return DielectricF0ToIor(F0RGBToF0(F0)); }

// No real material reflects less than 2%, so a lower F0 is taken as shadowing in cavities, and dims grazing reflections
// too.
float GetF0MicroOcclusionThreshold() { return 0.02; }
float F0ToMicroOcclusion(float F0) { return saturate(50 * F0); }
float3 F0ToMicroOcclusion(float3 F0) { return saturate(50 * F0); }
float F0RGBToMicroOcclusion(float3 F0) { return F0ToMicroOcclusion(Max3(F0)); }

// Dielectrics reflect at most about 8%, and metals at least about 40%.
float F0ToMetallic(float F0) { return saturate((F0 - 0.08) / (0.4 - 0.08)); }
float F0RGBToMetallic(float3 F0) { return F0ToMetallic(Max3(F0)); }

float MakeRoughnessSafe(float Roughness, float Floor = 0.001) { return min(max(Roughness, Floor), 1); }

// The fractions of a pixel that two layers cover, alone and together, if their coverages are uncorrelated.
struct FVerticalLayeringInfo
{
    float TransmittanceTopAndBottom;
    float TransmittanceOnlyBottom;
    float TransmittanceOnlyTop;
    float SurfaceBottom;
    float SurfaceTop;
    float Coverage;
    float NoSurface;
};

FVerticalLayeringInfo GetVerticalLayeringInfo(float Top, float Bottom)
{
    FVerticalLayeringInfo Info;
    Info.TransmittanceTopAndBottom = Top * Bottom;
    Info.TransmittanceOnlyBottom = (1 - Top) * Bottom;
    Info.TransmittanceOnlyTop = (1 - Bottom) * Top;
    Info.SurfaceBottom = (1 - Top) * Bottom;
    Info.SurfaceTop = Top;
    Info.Coverage = Top + Info.SurfaceBottom;
    Info.NoSurface = 1 - Info.Coverage;
    return Info;
}

// Brightens ambient occlusion for the light that bounces within a crease. The constants are the cubic fit of Jimenez et
// al. 2016, "Practical Realtime Strategies for Accurate Indirect Occlusion".
float3 AOMultiBounce(float3 Albedo, float AO)
{
    float3 a = 2.0404 * Albedo - 0.3324;
    float3 b = -4.7951 * Albedo + 0.6417;
    float3 c = 2.7552 * Albedo + 0.6903;
    return max(AO, ((AO * a + b) * AO + c) * AO);
}

// Derives specular occlusion from ambient occlusion (Lagarde and de Rousiers 2014, "Moving Frostbite to Physically
// Based Rendering").
float GetSpecularOcclusion(float NoV, float Alpha, float AO)
{
    if (AO >= 1)
    {
        return 1;
    }
    return saturate(pow(NoV + AO, Alpha) - 1 + AO);
}
