// An image pyramid, in which each level is half the size of the one before. Texel addresses are computed from pixels of
// the whole image, so a region gets the same bits as the whole.
#pragma once

#include "../Generated/HostConstants.hlsl"
#include "Neighbours.hlsl"
#include "Tables.hlsl"

cbuffer PyramidLayout
{
    // The first row of each level. The even levels share one texture, and the odd levels another.
    int PyramidRows[HOST_PYRAMID_MAX_LEVEL + 1];
    int PyramidLastLevel;
};

Texture2D PyramidBase;
Texture2D PyramidEven;
Texture2D PyramidOdd;

// Samples bilinearly at a position given in the level's texels. The position is first rounded to the filter's 1/256 of
// a texel, so that subtracting the region's origin cannot change the weights.
float4 SampleHalved(Texture2D Map, int Level, int Row, float2 Texel)
{
    float2 Size;
    Map.GetDimensions(Size.x, Size.y);
    float2 First = FirstPixel >> Level;
    float2 Inside = clamp(round(Texel * 256) * (1.0 / 256), First + 0.5, (LastPixel >> Level) + 0.5);
    return Map.SampleLevel(TableSampler, (Inside - First + float2(0, Row)) / Size, 0);
}

// Sigg and Hadwiger 2005, "Fast Third-Order Texture Filtering": a cubic B-spline from four bilinear taps.
float4 SampleSmoothly(Texture2D Map, int Level, float2 Pixel)
{
    float2 Texel = Pixel / (1 << Level) - 0.5;
    float2 t = frac(Texel);
    float2 Second = 2.0 / 3 - t * t * (1 - 0.5 * t);
    float2 Low = Second + (1 - t) * (1 - t) * (1 - t) * (1.0 / 6);
    float2 Before = floor(Texel) - 0.5 + Second / Low;
    float2 After = floor(Texel) + 1.5 + t * t * t * (1.0 / 6) / (1 - Low);
    float4 Sum = 0;
    [loop]
    for (int i = 0; i < 4; i++)
    {
        bool2 Far = bool2((i & 1) != 0, i >= 2);
        float2 Weight = Far ? 1 - Low : Low;
        Sum += Weight.x * Weight.y * SampleHalved(Map, Level, PyramidRows[Level], Far ? After : Before);
    }
    return Sum;
}

float4 SamplePyramid(float2 Pixel, int Level)
{
    if (Level == 0)
    {
        return SampleHalved(PyramidBase, 0, 0, Pixel);
    }
    if ((Level & 1) != 0)
    {
        return SampleSmoothly(PyramidOdd, Level, Pixel);
    }
    return SampleSmoothly(PyramidEven, Level, Pixel);
}
