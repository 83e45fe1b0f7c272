// The surroundings, mirrored by each shading model: the split sum of Karis 2013, "Real Shading in Unreal Engine 4".
#pragma once

#include "../SkyLight.hlsl"
#include "../Tables.hlsl"
#include "IntegrateBxDF.hlsl"

float3 GetLobeRadiance(float3 N, float3 V, float Roughness, float AO)
{
    float3 R = GetOffSpecularPeakReflectionDir(N, 2 * dot(N, V) * N - V, Roughness);
    return GetSkyRadiance(R, Roughness) * (SkyBrightness * GetSpecularOcclusion(saturate(dot(N, V)), Pow2(Roughness), AO));
}

float3 GetLobeAlbedo(float3 SpecularColor, float Roughness, float NoV)
{
    return EnvBRDF(SpecularColor, PreIntegratedGF.SampleLevel(TableSampler, float2(NoV, Roughness), 0).rg);
}

float3 GetReflections(FGBufferData GBuffer, float3 V)
{
    float3 N = GBuffer.WorldNormal;
#if USES_MODEL(CLEAR_COAT)
    if (IS_MODEL(GBuffer, CLEAR_COAT))
    {
        N = GetBottomNormal(GBuffer);
    }
#endif
    float NoV = saturate(dot(N, V));
    float3 Stretched = N;
    float Blur = GBuffer.Roughness;
    if (GBuffer.Anisotropy != 0)
    {
        Stretched = GetAnisotropicNormal(N, GBuffer.WorldTangent, V, GBuffer.Anisotropy, GBuffer.Roughness);
        // A round lobe of the same area.
        Blur *= sqrt(sqrt(1 - 0.99 * Pow2(GBuffer.Anisotropy)));
    }
    float3 Color = GetLobeRadiance(Stretched, V, Blur, GBuffer.GBufferAO) * GetLobeAlbedo(GBuffer.SpecularColor, GBuffer.Roughness, NoV);

#if USES_MODEL(CLEAR_COAT)
    if (IS_MODEL(GBuffer, CLEAR_COAT))
    {
        float Roughness = GetClearCoatRoughness(GBuffer);
        float Reflected = GetLobeAlbedo(CLEAR_COAT_F0, Roughness, saturate(dot(GBuffer.WorldNormal, V))).g;
        Color = lerp(Color, GetLobeRadiance(GBuffer.WorldNormal, V, Roughness, GBuffer.GBufferAO), GetClearCoat(GBuffer) * Reflected);
    }
#endif
#if USES_MODEL(CLOTH)
    if (IS_MODEL(GBuffer, CLOTH))
    {
        // Fuzz gathers light from all round.
        float2 ScaleAndBias = PreIntegratedCloth.SampleLevel(TableSampler, TableUV(float2(NoV, GBuffer.Roughness)), 0).rg;
        Color = lerp(Color, GetLobeRadiance(N, V, 1, GBuffer.GBufferAO) * EnvBRDF(ExtractSubsurfaceColor(GBuffer), ScaleAndBias), GBuffer.CustomData.a);
    }
#endif
    return IS_MODEL(GBuffer, HAIR) ? 0 : Color;
}
