// Upsamples screen-space ambient occlusion. It is computed at half resolution, and stored in the low byte of each
// texel's depth.
#pragma once

#include "../Common/Neighbours.hlsl"
#include "../Common/Tables.hlsl"

Texture2D ScreenOcclusionTexture;
// The sky occlusion of the distance fields, which is stored in the same way.
Texture2D FieldOcclusionTexture;

float PackOcclusion(float Depth, float Visibility) { return asfloat(asint(Depth) & ~255 | (int)(saturate(Visibility) * 255 + 0.5)); }
float4 UnpackOcclusion(float4 Packed) { return (asint(Packed) & 255) * (1.0 / 255); }

// Returns the coordinates at which Gather reads this texel of the half-resolution image and its neighbours above and to
// the left.
float2 GetOcclusionUV(int2 Texel) { return (Texel - (FirstPixel >> 1)) * rcp((float2)((LastPixel >> 1) - (FirstPixel >> 1) + 1)); }

// Returns the weights of a bilateral filter, which fall almost to 0 where a sample's depth differs by 10%.
float4 GetDepthLikeness(float4 Packed, float Depth) { return max(1 - abs(Packed - Depth) * (10 / Depth), 1e-3); }

float UpsampleOcclusion(Texture2D Halved, float2 Pixel, float Depth)
{
    int2 Here = (int2)Pixel;
    float4 Packed = Halved.Gather(TableSampler, GetOcclusionUV((Here >> 1) + 1));
    float2 Far = (Here & 1) != 0 ? 0.5 : 0.05;
    float2 Near = 1 - Far;
    float4 Weights = float4(Near.x * Far.y, Far.x * Far.y, Far.x * Near.y, Near.x * Near.y) * GetDepthLikeness(Packed, Depth);
    return dot(UnpackOcclusion(Packed), Weights) / dot(Weights, 1.0.xxxx);
}

float GetScreenOcclusion(float2 Pixel, float Depth)
{
#if HAS_SCREEN_OCCLUSION
    return UpsampleOcclusion(ScreenOcclusionTexture, Pixel, Depth);
#else
    return 1;
#endif
}
