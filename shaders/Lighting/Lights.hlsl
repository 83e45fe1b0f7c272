#pragma once

#include "../Library/DynamicLighting.hlsl"

StructuredBuffer<FDeferredLightData> Lights;

// The backend lists, in order, at least the lights that reach the pixels being shaded.
StructuredBuffer<int> CulledLightIndices;

cbuffer LightGridCell
{
    int NumCulledLights;
};
