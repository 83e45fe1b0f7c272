#pragma once

#include "Library/EnvironmentMapping.hlsl"
#include "Library/SphericalHarmonics.hlsl"

cbuffer SkyLight
{
    // Weighted by SHDiffuseWeight.
    float3 SkyIrradiance[SH_TERMS];
    float SkyBrightness;
    float SkyLastMip;
    float SkyBackgroundMip;
};

TextureCube SkyLightCubemap;
SamplerState SkyLightCubemapSampler;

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

// Before SkyBrightness.
float3 GetSkyRadiance(float3 R, float Roughness)
{
    return SkyLightCubemap.SampleLevel(SkyLightCubemapSampler, R, ComputeReflectionCaptureMipFromRoughness(Roughness, SkyLastMip)).rgb;
}
