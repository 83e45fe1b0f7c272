// Karis 2013, "Real Shading in Unreal Engine 4". Lengths are in centimetres.
#pragma once

#include "AreaLight.hlsl"

#define LIGHT_TYPE_DIRECTIONAL 0
#define LIGHT_TYPE_POINT 1
#define LIGHT_TYPE_SPOT 2

struct FDeferredLightData
{
    float3 Position;
    float InvRadius;
    // Lux for a directional light, otherwise candela times 10^4.
    float3 Color;
    int Type;
    // Against the way the light shines.
    float3 Direction;
    // The cosine of the outer angle, and 1 over its distance from that of the inner.
    float2 SpotAngles;
};

float GetLocalLightAttenuation(FDeferredLightData Light, float DistanceSquared, float3 L)
{
    float Mask = Pow2(saturate(1 - Pow2(DistanceSquared * Pow2(Light.InvRadius))));
    if (Light.Type == LIGHT_TYPE_SPOT)
    {
        Mask *= Pow2(saturate((dot(L, Light.Direction) - Light.SpotAngles.x) * Light.SpotAngles.y));
    }
    return Mask;
}
