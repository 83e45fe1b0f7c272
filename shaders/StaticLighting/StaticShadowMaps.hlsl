// The shadows that static objects cast on whatever has no lightmap. Each stationary light has a depth map of them.
#pragma once
#include "../Library/MonteCarlo.hlsl"
#include "../Lighting/ShadowMaps.hlsl"

struct FStaticShadowLight
{
    // The sphere that the light reaches. Those of the lights on one channel do not overlap.
    float4 Bounds;
    int Channel;
    float Bias;
    // The radius of the light's source in centimetres, or for a sun the tangent of half its angular diameter.
    float SourceRadius;
};

StructuredBuffer<FStaticShadowLight> StaticShadowLights;
StructuredBuffer<FShadowMap> StaticShadowMaps;
Texture2D StaticShadowAtlas;

cbuffer StaticShadowSettings
{
    float2 StaticShadowTexelSize;
    int NumStaticShadowMaps;
};

// Returns the distance in centimetres from the light's plane to the caster in a texel, which is very large if it has none.
float GetCasterDistance(FShadowMap Map, FShadowTexel Place)
{
    float Depth = Place.IsInside ? StaticShadowAtlas.Load(int3(Place.Texel, 0)).r : 0;
    return Depth <= 0 ? 1e30 : Map.Projection == SHADOW_ORTHOGRAPHIC ? Map.DepthPlanes.x - Depth * Map.DepthPlanes.y : Map.DepthPlanes.x / Depth;
}

// Returns where a tap of a spiral lies in the map. Across holds the two radii of the spiral's disc. The taps are moved in the world, so
// they can cross the faces of a cube.
FShadowTexel GetSpiralTap(FShadowMap Map, FShadowReceiver Receiver, float2x3 Across, int Tap, float Share)
{
    Receiver.Position += mul(SpiralDirection(Tap) * Share, Across);
    return GetShadowTexel(Map, Receiver);
}

// Softens a shadow by the size of its light, with percentage-closer soft shadows (Fernando 2005). Sharp is the shadow of a point.
float AddPenumbra(FShadowMap Map, FShadowReceiver Receiver, FShadowTexel Centre, float3 N, float3 L, float SourceRadius, float Sharp)
{
    const int Taps = 32;
    bool Parallel = Map.Projection == SHADOW_ORTHOGRAPHIC;
    // The disc faces the light, and is then slid along it onto the receiver's plane, so that this does not shadow itself.
    float3x3 Basis = GetTangentBasis(L);
    float3 Slope = N * (dot(N, L) < 0 ? -1.0 : 1.0) / max(abs(dot(N, L)), 0.1);
    float2x3 Across = float2x3(Basis[0] - L * dot(Basis[0], Slope), Basis[1] - L * dot(Basis[1], Slope));

    // A caster counts if its own penumbra reaches at least half way to the tap that finds it. The taps crowd near the middle.
    float Search = SourceRadius * (Parallel ? Centre.Distance : 1.5);
    float2 Widths = 0;
    [loop]
    for (int i = 0; i < Taps; i++)
    {
        float Share = Pow2(i * (1.0 / Taps));
        FShadowTexel Place = GetSpiralTap(Map, Receiver, Across * Search, i, Share);
        float Caster = GetCasterDistance(Map, Place);
        float Width = SourceRadius * (Place.Distance - Caster) / (Parallel ? 1 : Caster);
        Widths += 2 * Width > Search * Share ? float2(Width, 1) : 0;
    }
    float Width = Widths.x / max(Widths.y, 1);
    float Softness = saturate(Width * Map.Scale / (Parallel ? 1 : Centre.Distance) - 1.5);
    float Lit = 0;
    [loop]
    for (int j = 0; j < Taps && Softness > 0; j++)
    {
        FShadowTexel Place = GetSpiralTap(Map, Receiver, Across * Width, j, sqrt((j + 0.5) / Taps));
        Lit += Place.IsInside ? FilterShadow(StaticShadowAtlas, StaticShadowTexelSize, Place.Texel, Place.Depth, Place.Sharpness) : 1;
    }
    return Softness > 0 ? lerp(Sharp, Lit / Taps, Softness) : Sharp;
}

// Returns the four static shadow factors of a point. Channels has a bit for each that is wanted, and the others are 1.
float4 GetStaticShadows(float3 Position, float3 N, int Channels = 15)
{
    float4 Factors = 1;
#if HAS_STATIC_SHADOW_MAPS
    for (int i = 0; i < NumStaticShadowMaps; i++)
    {
        FStaticShadowLight Light = StaticShadowLights[i];
        if ((Channels >> Light.Channel & 1) != 0 && distance(Position, Light.Bounds.xyz) < Light.Bounds.w)
        {
            FShadowMap Map = StaticShadowMaps[i];
            float3 L = Map.Projection == SHADOW_ORTHOGRAPHIC ? Map.Axes[2] : normalize(Map.Origin - Position);
            FShadowReceiver Receiver = { Position, GetShadowOffset(N, L, Light.Bias), 0 };
            FShadowTexel Place = GetShadowTexel(Map, Receiver);
            if (Place.IsInside)
            {
                float Root = FilterShadow(StaticShadowAtlas, StaticShadowTexelSize, Place.Texel, Place.Depth, Place.Sharpness);
                float Visibility = Root * Root;
#if HAS_STATIC_PENUMBRAS
                if (Light.SourceRadius > 0)
                {
                    Visibility = AddPenumbra(Map, Receiver, Place, N, L, Light.SourceRadius, Visibility);
                }
#endif
                Factors *= int4(0, 1, 2, 3) == Light.Channel ? Visibility : 1;
            }
        }
    }
#endif
    return Factors;
}
