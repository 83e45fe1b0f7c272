// The shadows on the ground plane. The ground lies under everything else, so it is drawn with the background.
#pragma once

#include "../Common/GroundPlane.hlsl"
#include "../Common/SkyLight.hlsl"
#include "../Common/Tables.hlsl"
#include "../Common/View.hlsl"
#include "IncidentLight.hlsl"

Texture2D GroundOcclusionTexture;

// Returns the fraction of the sky's light that does not reach a point of the ground. A sun's shadow is too sharp and too long
// for the map, so it is looked up for each pixel.
float3 GetSkyOcclusion(float2 Place)
{
    float3 Lost = GroundOcclusionTexture.SampleLevel(TableSampler, PlaceToUV(Place), 0).r;
    for (int i = 0; i < NumSharpGroundBeams; i++)
    {
        Lost += GroundBeams[i].Power * (1 - GetGroundBeamVisibility(GroundBeams[i], Place));
    }
    return Lost;
}

// Returns the fraction of the light at a point of the ground that the scene does not block.
float3 GetGroundVisibility(float3 Position)
{
    const float3 Up = float3(0, 1, 0);
    float Whole = 0;
    float3 Lost = 0;
#if HAS_SKY_LIGHT
    Whole = PI * Luminance(GetSkyDiffuse(Up));
    Lost = Whole * GetSkyOcclusion((Position - GroundCentre).xz);
#endif
#if HAS_LIGHTS
    for (int i = 0; i < NumLights; i++)
    {
        FIncidentLight Light = GetIncidentLight(GetLight(i), Position, Up);
        float3 Arriving = Light.Visibility;
#if HAS_SHADOWS
        Arriving *= GetShadowTint(GetLight(i), Position, Up, Light.L);
#endif
#if HAS_SKY_SHADOWS
        // A model's own lamps would wash out the contact shadow, so here only lights that cast shadows count.
        Light.Illuminance *= GetLight(i).ShadowedBits != 0 || GetLight(i).ContactShadowLength != 0;
#endif
        Whole += Luminance(Light.Illuminance);
        Lost += Luminance(Light.Illuminance) * (1 - Arriving);
    }
#endif
    return 1 - saturate(Lost / Whole);
}

// Returns the share of a shadow that is kept at a pixel, which falls to 0 just inside the picture's edges. A faint shadow fades
// over a wide border, where the eye cannot follow its outline. A dark one is close to the object, so it is kept for longer.
float GetShareInsideFrame(float2 Pixel, float Darkness)
{
    float2 Size = 2 / PixelToScreenScale;
    float2 Inside = (min(Pixel, Size - Pixel) - 1.5) / min(Size.x, Size.y);
    float2 Shares = smoothstep(0, 1, Inside / lerp(0.3, 0.05, Darkness * (2 - Darkness)));
    return Shares.x * Shares.y;
}

// Composites the ground's shadow, as translucent black, over the background.
float4 AddGroundShadow(float4 Behind, FViewRay Ray, float2 Pixel)
{
    float Distance = (GroundCentre.y - Ray.Origin.y) / Ray.Direction.y;
    float3 Visibility = 1;
    if (Ray.Direction.y < 0 && Distance > 0 && Distance < 1e12)
    {
        Visibility = GetGroundVisibility(Ray.Origin + Ray.Direction * Distance);
#if GROUND_HAS_STRENGTH
        Visibility = pow(max(Visibility, 1e-6), GroundStrength);
#endif
#if GROUND_FADES
        Visibility = 1 - (1 - Visibility) * GetShareInsideFrame(Pixel, 1 - Min3(Visibility));
#endif
    }
    return float4(Behind.rgb * Visibility, 1 - (1 - Behind.a) * Min3(Visibility));
}
