// The volumetric lightmap, which lights whatever has no lightmap. It stores three bands of spherical harmonics, in
// bricks of 5 x 5 x 5 probes.
#pragma once

#include "../Generated/HostConstants.hlsl"
#include "../Library/SphericalHarmonics.hlsl"
#include "../Common/Tables.hlsl"
#include "Settings.hlsl"

#define PROBE_DETAILS 7

// For each cell: its brick's index times 2, plus 1 if the brick is a coarse one that covers 4 x 4 x 4 cells.
StructuredBuffer<int> ProbeCells;
Texture3D ProbeMeans;
// Seven copies of the layout of ProbeMeans, side by side: two for each colour's eight higher harmonics, and one for
// shadows, which the file format holds but the static shadow maps give more sharply.
Texture3D ProbeDetails;

// Returns the texture coordinates of a position in ProbeMeans.
float3 GetProbeUV(float3 Position)
{
    float3 Place = clamp((Position - ProbeOrigin) / ProbeCellSize, 0, ProbeCellCounts - 1e-3);
    int3 Cell = min((int3)Place, ProbeCellCounts - 1);
    int Entry = ProbeCells[(Cell.z * ProbeCellCounts.y + Cell.y) * ProbeCellCounts.x + Cell.x];
    float3 Within = (Entry & 1) != 0 ? Place - (Cell & ~3) : 4 * (Place - Cell);
    float3 Size;
    ProbeMeans.GetDimensions(Size.x, Size.y, Size.z);
    return (Within + 0.5 + HOST_BRICK_SIDE * int3(0, Entry >> 1 & HOST_BRICKS_DOWN - 1, Entry >> 9)) / Size;
}

float4 SampleProbeDetail(float3 UV, int Index) { return ProbeDetails.SampleLevel(TableSampler, float3((UV.x + Index) * (1.0 / PROBE_DETAILS), UV.yz), 0); }

// Returns the probes' irradiance for a normal, divided by pi.
float3 GetProbeIrradiance(float3 Position, float3 N)
{
    float3 UV = GetProbeUV(Position);
    float Terms[SH_TERMS];
    SHPolynomials(N, Terms);
    float3 Shape;
    for (int Channel = 0; Channel < 3; Channel++)
    {
        Shape[Channel] = dot(DecodeSigned(SampleProbeDetail(UV, 2 * Channel)), float4(Terms[1], Terms[2], Terms[3], Terms[4]))
            + dot(DecodeSigned(SampleProbeDetail(UV, 2 * Channel + 1)), float4(Terms[5], Terms[6], Terms[7], Terms[8]));
    }
    return ProbeMeans.SampleLevel(TableSampler, UV, 0).rgb * max(1 + PROBE_RANGE * Shape, 0) * BakeScale;
}

