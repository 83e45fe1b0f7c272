// The albedo of the specular lobe, and the changes with which physical shading conserves energy.
#pragma once

#include "../Library/ShadingModels.hlsl"
#include "../Common/Tables.hlsl"
#if MOBILE_SHADING
#include "Mobile.hlsl"
#endif

// A lobe that is rougher than this gets no screen-space reflection.
static const float MAX_MIRROR_ROUGHNESS = 0.5;

// Returns the lobe's albedo as the weights of its reflectance at normal and at grazing incidence.
float2 GetLobeWeights(float Roughness, float NoV)
{
#if MOBILE_SHADING
    return EnvBRDFApprox(Roughness, NoV);
#elif PHYSICAL_SHADING
    return PreIntegratedGGX.SampleLevel(TableSampler, TableUV(float2(NoV, Roughness)), 0).rg;
#else
    return PreIntegratedGF.SampleLevel(TableSampler, float2(NoV, Roughness), 0).rg;
#endif
}

// Returns the fraction of the light that the lobe reflects in one bounce. Only physical shading uses F90.
float3 GetLobeAlbedo(float3 SpecularColor, float Roughness, float NoV, float F90 = 1)
{
    float2 Weights = GetLobeWeights(Roughness, NoV);
#if PHYSICAL_SHADING
    return SpecularColor * Weights.x + F90 * Weights.y;
#else
    return EnvBRDF(SpecularColor, Weights);
#endif
}

// Returns the light that leaves after more than one bounce between microfacets. It is the geometric series of Fdez-Aguera
// 2019, "A Multiple-Scattering Microfacet Model for Real-Time Image-based Lighting". The mean of Schlick's weight is 1/21.
float3 GetMultipleScattering(float3 F0, float F90, float2 Weights)
{
    float Missing = saturate(1 - Weights.x - Weights.y);
    float3 Again = Missing * lerp(F0, F90, 1.0 / 21);
    return (F0 * Weights.x + F90 * Weights.y) * Again / (1 - Again);
}

// Returns the F0 of the part of a surface that is not metal.
float3 GetNonMetalF0(FGBufferData GBuffer)
{
    return saturate((GBuffer.SpecularColor - GBuffer.Metallic * GBuffer.BaseColor) / max(1 - GBuffer.Metallic, 1e-3));
}

// Returns the fraction of the light that passes a non-metal's specular layer. As in glTF, it is the same for all colours.
float GetShareUnderSpecular(FGBufferData GBuffer, float2 Weights)
{
    float F0 = Max3(GetNonMetalF0(GBuffer));
    float F90 = GetNonMetalF90(GBuffer);
    return 1 - (F0 * Weights.x + F90 * Weights.y) - GetMultipleScattering(F0, F90, Weights).g;
}

// Changes the diffuse colour for a view. It loses what the specular layer reflects, and gains the specular light that is
// scattered more than once, which is nearly diffuse. The models with lobes of their own are left alone.
void ConserveEnergy(inout FGBufferData GBuffer, float3 V)
{
#if MATERIAL_SETS_DIFFUSE_TRANSMISSION
    GBuffer.DiffuseColor *= HasDiffuseTransmission(GBuffer) ? 1 - GBuffer.CustomData.a : 1;
#endif
#if PHYSICAL_SHADING && !SIMPLE_FORWARD_SHADING && !NON_DIRECTIONAL_LIGHTING
    if (!IsFullyRough(GBuffer) && !IS_MODEL(GBuffer, HAIR) && !IS_MODEL(GBuffer, EYE) && !(USES_CUSTOM_MODEL && GBuffer.ShadingModelID >= SHADINGMODELID_FIRST_CUSTOM))
    {
        float2 Weights = GetLobeWeights(GBuffer.Roughness, saturate(dot(GBuffer.WorldNormal, V)));
        float Under = GetShareUnderSpecular(GBuffer, Weights);
        if (IS_MODEL(GBuffer, TWOSIDED_FOLIAGE))
        {
            // A leaf cannot reflect and transmit more light than enters it.
            Under /= HasDiffuseTransmission(GBuffer) ? 1 : max(Max3(GBuffer.DiffuseColor + ExtractSubsurfaceColor(GBuffer)), 1);
            GBuffer.CustomData.rgb *= sqrt(saturate(Under));
        }
        float3 NonMetal = GetNonMetalF0(GBuffer);
        float3 Metal = saturate((GBuffer.SpecularColor - (1 - GBuffer.Metallic) * NonMetal) / max(GBuffer.Metallic, 1e-3));
        GBuffer.DiffuseColor = GBuffer.DiffuseColor * Under + lerp(GetMultipleScattering(NonMetal, GetNonMetalF90(GBuffer), Weights), GetMultipleScattering(Metal, 1, Weights), GBuffer.Metallic);
    }
#endif
}
