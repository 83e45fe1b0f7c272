// Samples the lightmap, which is a virtual texture. Only the pages in view are resident, and a page table says where
// each lies.
#pragma once

#include "../Generated/HostConstants.hlsl"
#include "../Common/Tables.hlsl"
#include "Settings.hlsl"

// The corner of each page in the physical textures, packed as y << 16 | x.
StructuredBuffer<int> PageTable;
Texture2D LightmapIrradiance;
Texture2D LightmapGradients;
Texture2D LightmapShadows;

struct FLightmapSample
{
    // The irradiance for the mesh's own normal, divided by pi.
    float3 Irradiance;
    // The relative change of the irradiance as the shading normal leans away from the mesh's.
    float3 Gradient;
    float Occlusion;
    float4 Shadows;
};

FLightmapSample SampleLightmap(float2 Texel)
{
    // The position is rounded to the filter's 1/256 of a texel first, so that the result does not depend on where the
    // page lies.
    int2 Steps = (int2)round(Texel * 256);
    int2 Page = (int2)(((Steps >> 8) + 0.5) * (1.0 / HOST_PAGE_CONTENT));
    int Corner = PageTable[Page.y * PagesAcross + Page.x];
    float2 Size;
    LightmapIrradiance.GetDimensions(Size.x, Size.y);
    float2 UV = (Steps + (int2(Corner & 0xffff, Corner >> 16) + 1 - Page * HOST_PAGE_CONTENT) * 256) / (Size * 256);

    float4 Packed = LightmapGradients.SampleLevel(TableSampler, UV, 0);
    float3 Squeezed = DecodeSigned(Packed).xyz;
    float4 Roots = LightmapShadows.SampleLevel(TableSampler, UV, 0);
    FLightmapSample Sample = { LightmapIrradiance.SampleLevel(TableSampler, UV, 0).rgb * BakeScale, Squeezed / max(1 - length(Squeezed), 0.2), Packed.a, Roots * Roots };
    return Sample;
}
