// Williams 1978, "Casting Curved Shadows on Curved Surfaces", filtered as in Reeves, Salesin and Cook 1987. Biases are
// in texels, so they suit a scene of any size.
#pragma once

#include "../Library/Common.hlsl"

#ifndef SHADOW_FILTER
#define SHADOW_FILTER 3
#endif

#define SHADOW_ORTHOGRAPHIC 0
#define SHADOW_PERSPECTIVE 1
// Six faces, three across and two down.
#define SHADOW_CUBE 2

struct FShadowMap
{
    float3 Origin;
    int Projection;
    // Right, up and back.
    float3x3 Axes;
    // Texels to a centimetre, or to a unit of slope.
    float Scale;
    // In the atlas.
    float2 Centre;
    float Side;
    // As the view's.
    float2 DepthPlanes;
    // The depths from the camera over which a cascade gives way to the next.
    float2 Transition;
};

StructuredBuffer<FShadowMap> ShadowMaps;
Texture2D ShadowAtlas;
SamplerState ShadowAtlasSampler;
float2 ShadowAtlasTexelSize;

struct FShadowReceiver
{
    float3 Position;
    // In texels. It lifts the filter's footprint clear of the surface.
    float3 Offset;
    // How fast the object absorbs light, for each centimetre. 0 if nothing comes through it.
    float Density;
};

float4 GatherShadowDepths(float2 Corner) { return ShadowAtlas.Gather(ShadowAtlasSampler, Corner * ShadowAtlasTexelSize); }

// Gather lists its texels anticlockwise from the bottom left.
float WeighGathered(float4 Values, float2 x, float2 y)
{
    return (Values.w * x[0] + Values.z * x[1]) * y[0] + (Values.x * x[0] + Values.y * x[1]) * y[1];
}

// A box SHADOW_FILTER texels wide. Each texel passes softly from lit to dark over a depth of 1 / Sharpness.
float FilterShadow(float2 Texel, float Depth, float Sharpness)
{
#if SHADOW_FILTER
    float2 First = floor(Texel - 0.5 * SHADOW_FILTER);
    float2 Part = Texel - 0.5 * SHADOW_FILTER - First;
    float2 UV = (First + 1) * ShadowAtlasTexelSize;
    float Sum = 0;
#define PAIR_WEIGHTS(Offset, Axis) float2(Offset == 0 ? 1 - Part.Axis : 1, Offset == SHADOW_FILTER - 1 ? Part.Axis : 1)
#define ADD_SQUARE(X, Y) Sum += WeighGathered(saturate((Depth - ShadowAtlas.Gather(ShadowAtlasSampler, UV, int2(X, Y))) * Sharpness + 1), PAIR_WEIGHTS(X, x), PAIR_WEIGHTS(Y, y));
    ADD_SQUARE(0, 0)
#if SHADOW_FILTER >= 3
    ADD_SQUARE(2, 0) ADD_SQUARE(0, 2) ADD_SQUARE(2, 2)
#endif
#if SHADOW_FILTER >= 5
    ADD_SQUARE(4, 0) ADD_SQUARE(4, 2) ADD_SQUARE(0, 4) ADD_SQUARE(2, 4) ADD_SQUARE(4, 4)
#endif
    return Sum * (1.0 / (SHADOW_FILTER * SHADOW_FILTER));
#else
    return saturate((Depth - ShadowAtlas.Load(int3(Texel, 0)).r) * Sharpness + 1);
#endif
}

float FilterSubsurfaceShadow(FShadowMap Map, float2 Texel, float Distance, float Density)
{
    float2 First = floor(Texel - 0.5);
    float2 Part = Texel - 0.5 - First;
    float4 Depths = GatherShadowDepths(First + 1);
    float4 Entries = Map.Projection == SHADOW_ORTHOGRAPHIC ? Map.DepthPlanes.x - Depths * Map.DepthPlanes.y : Map.DepthPlanes.x / Depths;
    float4 Through = Depths > 0 ? exp(-Density * max(Distance - Entries, 0)) : 1;
    return WeighGathered(Through, float2(1 - Part.x, Part.x), float2(1 - Part.y, Part.y));
}

// Turns a point so that the face that it falls on looks along -Z. Face counts across and down.
float3 ToCubeFace(float3 p, out float2 Face)
{
    float3 a = abs(p);
    bool OnX = a.x >= a.y && a.x >= a.z;
    bool OnY = !OnX && a.y >= a.z;
    float3 Turned = OnX ? p.zyx : OnY ? p.xzy : p.yxz;
    Face = float2(OnX ? 0 : OnY ? 1 : 2, Turned.z < 0);
    return float3(Turned.z < 0 ? -Turned.x : Turned.x, Turned.y, -abs(Turned.z));
}

// The square roots of the visibility of the surface, and of that under it.
float2 SampleShadowMap(FShadowMap Map, FShadowReceiver Receiver)
{
    bool Parallel = Map.Projection == SHADOW_ORTHOGRAPHIC;
    float3 Local = mul(Map.Axes, Receiver.Position - Map.Origin);
    float TexelSize = (Parallel ? 1 : Max3(abs(Local))) / Map.Scale;
    Local += mul(Map.Axes, Receiver.Offset) * TexelSize;
    float2 Face = 0;
    if (Map.Projection == SHADOW_CUBE)
    {
        Local = ToCubeFace(Local, Face);
    }
    float Distance = -Local.z;
    float Shrink = Parallel ? 1 : rcp(Distance);
    float2 FromCentre = Local.xy * float2(1, -1) * (Map.Scale * Shrink);
    float2 Result = 1;
    if (Distance > 0 && all(abs(FromCentre) < 0.5 * Map.Side - 3))
    {
        float2 Texel = Map.Centre + Face * Map.Side + FromCentre;
        float Depth = Parallel ? max((Map.DepthPlanes.x - Distance) / Map.DepthPlanes.y, 0) : Map.DepthPlanes.x * Shrink;
        Result = FilterShadow(Texel, Depth, (Parallel ? Map.DepthPlanes.y : Distance / Depth) / TexelSize);
        if (Receiver.Density > 0)
        {
            Result.y = FilterSubsurfaceShadow(Map, Texel, Distance, Receiver.Density);
        }
    }
    return Result;
}

// Engel 2006, "Cascaded Shadow Maps". Cascades share their axes and their depth planes.
float2 SampleCascades(int First, int Count, float Depth, FShadowReceiver Receiver)
{
    int Chosen = 0;
    float Blend = 0;
    for (int i = 0; i < Count - 1; i++)
    {
        float2 Transition = ShadowMaps[First + i].Transition;
        float Progress = (Depth - Transition.x) / (Transition.y - Transition.x);
        Chosen += Progress >= 1;
        Blend = Progress > 0 && Progress < 1 ? Progress : Blend;
    }
    float2 Sum = 0;
    [loop]
    for (int Next = 0; Next == 0 || (Next == 1 && Blend > 0); Next++)
    {
        FShadowMap Map = ShadowMaps[First];
        Map.Projection = SHADOW_ORTHOGRAPHIC;
        for (int j = 1; j < Count; j++)
        {
            if (j == Chosen + Next)
            {
                Map.Origin = ShadowMaps[First + j].Origin;
                Map.Scale = ShadowMaps[First + j].Scale;
                Map.Centre = ShadowMaps[First + j].Centre;
            }
        }
        Sum += (Next == 0 ? 1 - Blend : Blend) * SampleShadowMap(Map, Receiver);
    }
    return Sum;
}
