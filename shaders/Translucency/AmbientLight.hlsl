// All the direct light at a point, as a sum and a mean direction. For a single light that is exact.
#pragma once

#include "../Lighting/IncidentLight.hlsl"

struct FAmbientLight
{
    float3 Illuminance : AMBIENT_LIGHT0;
    // The sum of the directions, each times its luminance.
    float3 Direction : AMBIENT_LIGHT1;
};

FAmbientLight GatherLights(float3 Position, int Channels)
{
    FAmbientLight Sum = (FAmbientLight)0;
#if HAS_LIGHTS
    for (int i = 0; i < NumLights; i++)
    {
        FDeferredLightData Light = GetLight(i);
        if ((Light.LightingChannelMask & Channels) != 0)
        {
            FIncidentLight Incident = GetIncidentLight(Light, Position);
            Sum.Illuminance += Incident.Illuminance * Incident.Visibility;
            Sum.Direction += Incident.L * (Luminance(Incident.Illuminance) * Incident.Visibility);
        }
    }
#endif
    return Sum;
}

// The part that has no direction comes evenly from all round, and a surface catches a quarter of that.
float3 ShadeByAmbientLight(FGBufferData GBuffer, FAmbientLight Light)
{
    float3 Mean = Light.Direction / max(Luminance(Light.Illuminance), 1e-20);
    float Share = saturate(dot(Mean, GBuffer.WorldNormal)) + 0.25 * saturate(1 - length(Mean));
#if NON_DIRECTIONAL_LIGHTING
    Share = 1;
#endif
    return max(Light.Illuminance, 0) * Share * Diffuse_Lambert(GBuffer.DiffuseColor);
}
