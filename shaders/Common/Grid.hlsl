// A grid of lines on a plane. It lies behind everything else, so it is drawn with the background.
#pragma once

#include "View.hlsl"

cbuffer Grid
{
    float3 GridCentre;
    float3 GridAcross;
    float3 GridAlong;
    // The coordinates of the centre, in cells from a heavy line.
    float2 GridPhase;
    float GridSpacing;
    float GridHeavyEvery;
    // The distance from the centre at which the grid has faded away.
    float GridRadius;
};

// Returns the offset from the centre, along the grid's two axes, at which a pixel's ray meets the plane, and how far along the ray that is.
float3 GetGridPlace(float2 Pixel)
{
    FViewRay Ray = GetRayThrough(Pixel, 0);
    float3 Normal = cross(GridAcross, GridAlong);
    float Distance = dot(GridCentre - Ray.Origin, Normal) / dot(Ray.Direction, Normal);
    float3 Offset = Ray.Origin + Ray.Direction * Distance - GridCentre;
    return float3(dot(Offset, GridAcross), dot(Offset, GridAlong), Distance);
}

// Returns the coverage of lines one pixel wide at whole coordinates. They fade where they come too close to tell apart.
float GetGridLines(float2 Cells, float2 CellsPerPixel)
{
    float2 Lines = saturate(1 - abs(Cells - round(Cells)) / max(CellsPerPixel, 1e-9)) * saturate(1.5 - 4 * CellsPerPixel);
    return max(Lines.x, Lines.y);
}

// The lines are a middle grey, which shows on light and dark backgrounds.
float4 AddGrid(float4 Behind, float2 Pixel)
{
    float3 Place = GetGridPlace(Pixel);
    float2 Right = GetGridPlace(Pixel + float2(1, 0)).xy - Place.xy;
    float2 Down = GetGridPlace(Pixel + float2(0, 1)).xy - Place.xy;
    float2 CellsPerPixel = sqrt(Right * Right + Down * Down) / GridSpacing;
    float2 Cells = Place.xy / GridSpacing + GridPhase;
    float Coverage = max(0.4 * GetGridLines(Cells, CellsPerPixel), 0.8 * GetGridLines(Cells / GridHeavyEvery, CellsPerPixel / GridHeavyEvery));
    // The grid ends inside the picture, which keeps the views of a sheet apart.
    float2 Size = 2 / PixelToScreenScale;
    float2 Inside = saturate((min(Pixel, Size - Pixel) - 1) / (0.03 * min(Size.x, Size.y)) - 0.5);
    Coverage *= Inside.x * Inside.y;
    float Reach = length(Place.xy) / GridRadius;
    return Place.z > 0 && Reach < 1 ? lerp(Behind, float4((0.25 / Exposure).xxx, 1), Coverage * smoothstep(1, 0.55, Reach)) : Behind;
}
