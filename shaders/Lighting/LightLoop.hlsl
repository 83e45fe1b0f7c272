// Direct light from every light that reaches a point.
#pragma once

#include "IntegrateBxDF.hlsl"
#include "Lights.hlsl"

struct FLightAccumulator
{
    float3 Color;
    // Diffuse light that the subsurface blur will spread, before the base colour tints it.
    float3 Scattered;
};

bool IsBlurred(FGBufferData GBuffer)
{
#if SUBSURFACE_BLUR
    return GBuffer.ShadingModelID == SHADINGMODELID_SUBSURFACE_PROFILE;
#else
    return false;
#endif
}

void Accumulate(FGBufferData GBuffer, FDirectLighting Lighting, float3 Color, FShadowTerms Shadow, inout FLightAccumulator Sum)
{
    if (IsBlurred(GBuffer))
    {
        Sum.Scattered += Lighting.Diffuse * (Color * Shadow.SurfaceShadow);
        Lighting.Diffuse = 0;
    }
    Sum.Color += (Lighting.Diffuse + Lighting.Specular) * (Color * Shadow.SurfaceShadow);
#if USES_TRANSMISSION
    Sum.Color += Lighting.Transmission * (Color * Shadow.TransmissionShadow);
#endif
}

// A light that does not reach the point leaves every bit as it was, so culling is free.
void GetDynamicLighting(float3 Position, float3 V, FGBufferData GBuffer, FDeferredLightData Light, inout FLightAccumulator Sum)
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
    if (Mask > 0 && (dot(GBuffer.WorldNormal, L) > 0 || HasTransmission(GBuffer)))
    {
        FLightSample Sample = MakePunctualSample(GBuffer.WorldNormal, L, Falloff);
        Accumulate(GBuffer, IntegrateBxDF(GBuffer, V, Sample), Light.Color * Mask, Sample.Shadow, Sum);
    }
}

void AddDirectLighting(float3 Position, float3 V, FGBufferData GBuffer, inout FLightAccumulator Sum)
{
    for (int i = 0; i < NumCulledLights; i++)
    {
        GetDynamicLighting(Position, V, GBuffer, Lights[CulledLightIndices[i]], Sum);
    }
}
