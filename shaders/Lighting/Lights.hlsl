#pragma once

#include "../Library/DynamicLighting.hlsl"

StructuredBuffer<FDeferredLightData> Lights;
int NumLights;
// Unshadowed lights come first, and then the shadowed ones: the directional, then the local.
int2 FirstShadowedLights;

// The backend lists, in order, at least the lights that reach the pixels being shaded, and then the captures, which are
// numbered after them.
StructuredBuffer<int> CulledLightIndices;

cbuffer LightGridCell
{
    int NumCulledLights;
    int NumCulledEntries;
};

// What no light of the frame uses becomes a constant, and its code drops out.
FDeferredLightData GetLight(int Index)
{
    FDeferredLightData Light = Lights[Index];
#if !HAS_FALLOFF_EXPONENTS
    Light.FalloffExponent = 0;
#endif
#if !HAS_SPECULAR_SCALES
    Light.SpecularScale = 1;
#endif
    return Light;
}
