// What the light loop takes from images when it lights a stored G-buffer, because no scene is there to compute it from.
#pragma once

#include "../Library/DynamicLighting.hlsl"
#include "../Common/View.hlsl"

// The kinds of image that a light can have. The last holds the shadow of the distance fields in red, and that of the capsules in green.
#define SHADOW_MASK_IMAGE 0
#define LIGHT_FUNCTION_IMAGE 1
#define SHADOW_TINT_IMAGE 2
#define ANALYTIC_SHADOW_IMAGE 3

// For each light by its Number, the slice of each kind of image, or a negative number if it has none.
StructuredBuffer<int4> LightImageSlices;
Texture2DArray ShadowMasks;
Texture2DArray LightImages;

bool HasLightImage(FDeferredLightData Light, int Kind) { return LightImageSlices[Light.Number][Kind] >= 0; }

float4 LoadLightImage(FDeferredLightData Light, int Kind, float2 Pixel)
{
    int4 Texel = int4(Pixel, max(LightImageSlices[Light.Number][Kind], 0), 0);
    return !HasLightImage(Light, Kind) ? 1 : Kind == SHADOW_MASK_IMAGE ? ShadowMasks.Load(Texel) : LightImages.Load(Texel);
}

// The engine draws one light after another into a target that holds pre-exposed colour, and that may have only 16 bits.
float3 BlendIntoSceneColor(float3 Stored, float3 Added)
{
    float3 Sum = Stored + Added * PreExposure;
#if HALF_SCENE_COLOR
    Sum = f16tof32(f32tof16(min(Sum, 65504)));
#endif
    return Sum;
}
