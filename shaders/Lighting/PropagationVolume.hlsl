// The light propagation volume (Kaplanyan and Dachsbacher 2010, "Cascaded Light Propagation Volumes for Real-Time Indirect
// Illumination"). A cell holds two bands of spherical harmonics of each colour's intensity, scaled so that w is the flux that enters
// the cell and xyz is the net flux, both over the area of a face. The three colours lie side by side, and the slices one under another.
#pragma once

#include "../Common/Tables.hlsl"
#include "../Library/Common.hlsl"

cbuffer PropagationVolume
{
    // The centre of the first cell, in translated world space.
    float3 BounceOrigin;
    float BounceCellSize;
    int3 BounceCells;
    float BounceIntensity;
    // This is negative if each surface reflects its own colour.
    float BounceReflectance;
};

Texture2D BouncedLight;

// Returns the flux that leaves a cell through the face in a direction. It is also the irradiance of a surface that faces against it.
float GetFluxTowards(float4 Cell, float3 Direction) { return Cell.w * (1.0 / 6) + 0.5 * dot(Cell.xyz, Direction); }

// Returns the bounced irradiance for the normal N, divided by pi.
float3 GetBouncedLight(float3 Position, float3 MeshNormal, float3 N)
{
    // The lookup moves off the surface, so that the cells behind it do not count.
    float3 Cell = (Position - BounceOrigin) / BounceCellSize + MeshNormal * (0.8 * dot(abs(MeshNormal), 1.0.xxx));
    float3 Inside = clamp(Cell, 0, BounceCells - 1);
    float First = min(floor(Inside.z), BounceCells.z - 2);
    float2 TexelSize = rcp(float2(3 * BounceCells.x, BounceCells.y * BounceCells.z));
    float3 Irradiance;
    [unroll]
    for (int i = 0; i < 3; i++)
    {
        float2 UV = (Inside.xy + 0.5 + float2(i, First) * BounceCells.xy) * TexelSize;
        float4 Near = BouncedLight.SampleLevel(TableSampler, UV, 0);
        float4 Far = BouncedLight.SampleLevel(TableSampler, UV + float2(0, BounceCells.y * TexelSize.y), 0);
        Irradiance[i] = GetFluxTowards(lerp(Near, Far, Inside.z - First), -N);
    }
    // The light fades out from two to four cells beyond the outer centres.
    return max(Irradiance, 0) * (saturate(2 - 0.5 * distance(Cell, Inside)) * BounceIntensity / PI);
}
