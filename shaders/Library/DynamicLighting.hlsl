// Karis 2013, "Real Shading in Unreal Engine 4". Lengths are in centimetres.
#pragma once

#include "ShadingModels.hlsl"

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

// Adds one light to Color. A light that does not reach the point leaves every bit as it was, so culling is free.
void GetDynamicLighting(float3 Position, float3 V, FGBufferData GBuffer, FDeferredLightData Light, inout float3 Color)
{
    float3 L = Light.Direction;
    float Mask = 1;
    float Falloff = 1;
    if (Light.Type != LIGHT_TYPE_DIRECTIONAL)
    {
        float3 ToLight = Light.Position - Position;
        float DistanceSquared = dot(ToLight, ToLight);
        L = ToLight * rsqrt(DistanceSquared);
        Falloff = rcp(DistanceSquared + 1);
        Mask = GetLocalLightAttenuation(Light, DistanceSquared, L);
    }
    if (Mask > 0 && dot(GBuffer.WorldNormal, L) > 0)
    {
        FDirectLighting Lighting = IntegrateBxDF(GBuffer, V, L, Falloff);
        Color += (Lighting.Diffuse + Lighting.Specular) * (Light.Color * Mask);
    }
}
