#pragma once

#include "Lanelight.hlsl"

cbuffer SkyLight
{
    // Weighted by SHDiffuseWeight.
    float3 SkyIrradiance[SH_TERMS];
    float SkyBrightness;
    float SkyLastMip;
};

TextureCube SkyLightCubemap;
SamplerState SkyLightCubemapSampler;
Texture2D PreIntegratedGF;
SamplerState PreIntegratedGFSampler;

// Irradiance over pi.
float3 GetSkySHDiffuse(float3 N)
{
    float Terms[SH_TERMS];
    SHPolynomials(N, Terms);
    float3 Sum = SkyIrradiance[0];
    [unroll]
    for (int i = 1; i < SH_TERMS; i++)
    {
        Sum += SkyIrradiance[i] * Terms[i];
    }
    return max(Sum, 0) * SkyBrightness;
}

float3 GetSkyLightReflection(FGBufferData GBuffer, float3 V)
{
    float3 N = GBuffer.WorldNormal;
    float3 R = GetOffSpecularPeakReflectionDir(N, 2 * dot(N, V) * N - V, GBuffer.Roughness);
    float NoV = saturate(dot(N, V));
    float Mip = ComputeReflectionCaptureMipFromRoughness(GBuffer.Roughness, SkyLastMip);
    float3 Radiance = SkyLightCubemap.SampleLevel(SkyLightCubemapSampler, R, Mip).rgb;
    float2 ScaleAndBias = PreIntegratedGF.SampleLevel(PreIntegratedGFSampler, float2(NoV, GBuffer.Roughness), 0).rg;
    float Occlusion = GetSpecularOcclusion(NoV, Pow2(GBuffer.Roughness), GBuffer.GBufferAO);
    return Radiance * (SkyBrightness * Occlusion) * EnvBRDF(GBuffer.SpecularColor, ScaleAndBias);
}
