// A beam is a part of the environment that is taken as one distant light, with an orthographic shadow map of its own.
#pragma once

#include "../Library/Common.hlsl"

struct FSkyBeam
{
    // The direction towards the light.
    float3 Direction;
    // The radiance times the solid angle.
    float3 Power;
    // The mean square of the angle between the directions that it stands for and their mean.
    float Variance;
    // The radius in radians of the cone that this one sample of those directions stands for.
    float Spread;
    // A unit vector in the map. It differs between beams, so that the steps of their filters do not line up.
    float2 FirstTap;
    // Transforms a position to its offset in texels from the map's centre, and its device depth.
    float4x3 ToMap;
    // The map's centre in the atlas, and half its side, in texels.
    float2 Centre;
    float HalfSide;
    // The size of a texel in centimetres, and the number of those sizes in the map's range of depths.
    float TexelSize;
    float DepthInTexels;
    // A beam as narrow as a sun has a finer map.
    bool IsSharp;
};

float CompareBeamDepth(Texture2D Depths, int2 Texel, float Depth, float Sharpness)
{
    return saturate((Depth - Depths.Load(int3(Texel, 0)).r) * Sharpness + 1);
}

float2 GetBeamTexel(FSkyBeam Beam, float2 InMap) { return Beam.Centre + clamp(InMap, 1 - Beam.HalfSide, Beam.HalfSide - 1); }

// Returns the fraction of a beam that reaches a point, with a hard edge. A caster's shadow fades in over Fade texels of depth behind it.
// GlassDepths and Tints hold the translucent surface that is nearest to the light.
float3 GetBeamVisibility(FSkyBeam Beam, float3 Position, float Fade, Texture2D Depths, Texture2D GlassDepths, Texture2D Tints)
{
    float3 InMap = mul(float4(Position, 1), Beam.ToMap);
    float2 Texel = GetBeamTexel(Beam, InMap.xy);
    float Depth = max(InMap.z, 0);
    float Sharpness = Beam.DepthInTexels / Fade;
    float3 Visibility;
    if (Beam.IsSharp)
    {
        int2 First = (int2)(Texel - 0.5);
        float2 Part = Texel - 0.5 - First;
        Visibility = lerp(
            lerp(CompareBeamDepth(Depths, First, Depth, Sharpness), CompareBeamDepth(Depths, First + int2(1, 0), Depth, Sharpness), Part.x),
            lerp(CompareBeamDepth(Depths, First + int2(0, 1), Depth, Sharpness), CompareBeamDepth(Depths, First + 1, Depth, Sharpness), Part.x),
            Part.y);
    }
    else
    {
        Visibility = CompareBeamDepth(Depths, (int2)Texel, Depth, Sharpness);
    }
#if HAS_TINTED_SHADOWS
    Visibility *= lerp(Tints.Load(int3(Texel, 0)).rgb, 1, CompareBeamDepth(GlassDepths, (int2)Texel, Depth, Sharpness));
#endif
    return all(abs(InMap.xy) < Beam.HalfSide) ? Visibility : 1;
}
