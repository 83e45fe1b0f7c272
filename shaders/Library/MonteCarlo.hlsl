#pragma once

#include "Common.hlsl"

float2 Hammersley(int Index, int Count)
{
    return float2((Index + 0.5) / Count, (int)(reversebits((uint)Index) >> 8) / 16777216.0);
}

// A half vector about +Z, with density D * NoH.
float3 ImportanceSampleGGX(float2 Random, float a2)
{
    float CosSquared = (1 - Random.x) / (1 + (a2 - 1) * Random.x);
    float Sin = sqrt(saturate(1 - CosSquared));
    float Azimuth = 2 * PI * Random.y;
    return float3(Sin * cos(Azimuth), Sin * sin(Azimuth), sqrt(CosSquared));
}

// Duff et al. 2017, "Building an Orthonormal Basis, Revisited". The rows are two tangents and N.
float3x3 GetTangentBasis(float3 N)
{
    float Side = N.z >= 0 ? 1.0 : -1.0;
    float k = -1 / (Side + N.z);
    float Shear = N.x * N.y * k;
    return float3x3(float3(1 + Side * N.x * N.x * k, Side * Shear, -Side * N.x), float3(Shear, Side + N.y * N.y * k, -N.y), N);
}
