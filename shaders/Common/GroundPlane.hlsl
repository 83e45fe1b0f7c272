// The shadow-catching ground plane, and the layout of the map that holds its occlusion of the sky.
#pragma once

#include "../Generated/HostConstants.hlsl"
#include "../Lighting/SkyBeams.hlsl"

cbuffer Ground
{
    // The point of the ground that lies under the middle of the scene.
    float3 GroundCentre;
    // The distance from the centre to the edge of the ground's occlusion map.
    float GroundRadius;
    // The power to which the fraction of the light that arrives is raised.
    float GroundStrength;
};

// The beams from the sky, the sharp ones first, for positions relative to GroundCentre. Their powers are the fractions
// of the ground's light that they bring.
StructuredBuffer<FSkyBeam> GroundBeams;
int NumGroundBeams;
int NumSharpGroundBeams;
Texture2D GroundShadowAtlas;
Texture2D GroundShadowGlassDepths;
Texture2D GroundShadowTints;

// The ground casts no shadow on itself, so it needs no bias, and a shadow starts right at the foot of its caster.
float3 GetGroundBeamVisibility(FSkyBeam Beam, float2 Place)
{
    return GetBeamVisibility(Beam, float3(Place.x, 0, Place.y), 0.01, GroundShadowAtlas, GroundShadowGlassDepths, GroundShadowTints);
}

// Maps a texel to its offset from the centre. The mapping 0.5 p + 0.5 p |p| spends more texels near the centre, where
// shadows are sharpest. PlaceToUV inverts it by the quadratic formula.
float2 TexelToPlace(float2 Texel) { float2 p = Texel * (2.0 / HOST_GROUND_TEXELS) - 1; return GroundRadius * p * (0.5 + 0.5 * abs(p)); }
float2 PlaceToUV(float2 Place) { return 0.5 + 0.5 * sign(Place) * (sqrt(0.25 + 2 * abs(Place) / GroundRadius) - 0.5); }
