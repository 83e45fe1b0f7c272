// Gives a beam's shadow the penumbra of the cone that the beam stands for, so that the shadows of neighbouring beams join
// without bands. It follows percentage-closer soft shadows (Fernando 2005): a few taps find how far away the casters are, and a
// few more filter the map over the width that the cone has at that distance. The taps are the same in every pixel, so there is
// no grain. Each of them makes a step, but one that is too faint to see.
#pragma once

#include "SkyBeams.hlsl"

// A surface as a beam's map sees it.
struct FBeamReceiver
{
    float2 InMap;
    float Depth;
    // The slope is the number of texels by which the surface's plane rises towards the light for each texel across the map.
    float2 Slope;
};

// Returns how many texels the map's surface lies above the receiver's own plane, at an offset of the length Radius. The last term
// allows for a surface that curves up from that plane, and for a normal map that tilts it.
float GetCasterHeight(FSkyBeam Beam, FBeamReceiver Receiver, float2 Direction, float Radius, Texture2D Depths)
{
    float Stored = Depths.Load(int3(GetBeamTexel(Beam, Receiver.InMap + Direction * Radius), 0)).r;
    return (Stored - Receiver.Depth) * Beam.DepthInTexels - (max(dot(Receiver.Slope, Direction), 0) + 0.4) * Radius;
}

// The taps lie on a spiral that turns by the golden angle.
float2 GetNextTap(float2 v) { return v * -0.7373688 + float2(-v.y, v.x) * 0.6754903; }

// Returns the fraction of a beam's cone that reaches a point with the normal N.
float3 GetSoftBeamVisibility(FSkyBeam Beam, float3 Position, float3 N, Texture2D Depths, Texture2D GlassDepths, Texture2D Tints)
{
    float3 InMap = mul(float4(Position, 1), Beam.ToMap);
    FBeamReceiver Receiver = { InMap.xy, max(InMap.z, 0), mul(N, (float3x3)Beam.ToMap).xy * (-Beam.TexelSize / max(dot(N, Beam.Direction), 0.15)) };

    // No caster is further away than the front of the map. One counts only if it is high enough for its penumbra to reach here.
    const float3 SearchRadii = float3(0, 0.2, 0.4);
    float Front = (1 - Receiver.Depth) * Beam.DepthInTexels;
    float2 Direction = Beam.FirstTap;
    float Heights = 0;
    float Found = 0;
    [unroll]
    for (int i = 0; i < 3; i++)
    {
        float Radius = Front * Beam.Spread * SearchRadii[i];
        float Height = GetCasterHeight(Beam, Receiver, Direction, Radius, Depths);
        float Weight = saturate(Height * Beam.Spread * 3 - Radius) * (3 - i);
        Heights += Weight * Height;
        Found += Weight;
        Direction = GetNextTap(Direction);
    }

    // The search may miss a caster, so the filter then runs at a likely width, and each of its taps tests its own caster's reach.
    const int FilterTaps = 10;
    float Missed = 1 - saturate(Found);
    float Width = max((Heights + Missed * 0.5 * Front) / (Found + Missed) * Beam.Spread, 1);
    float LeastHeightPerRadius = Missed * (0.5 / Beam.Spread);
    float Lost = 0;
    [unroll]
    for (int j = 0; j < FilterTaps; j++)
    {
        float Radius = Width * sqrt((j + 0.5) / FilterTaps);
        Lost += saturate(GetCasterHeight(Beam, Receiver, Direction, Radius, Depths) - LeastHeightPerRadius * Radius) / FilterTaps;
        Direction = GetNextTap(Direction);
    }
float3 Arriving = 1 - Lost;
#if HAS_TINTED_SHADOWS
    int2 Texel = (int2)GetBeamTexel(Beam, InMap.xy);
    Arriving *= lerp(Tints.Load(int3(Texel, 0)).rgb, 1, CompareBeamDepth(GlassDepths, Texel, Receiver.Depth, Beam.DepthInTexels));
#endif
    return all(abs(InMap.xy) < Beam.HalfSide) ? Arriving : 1;
}
