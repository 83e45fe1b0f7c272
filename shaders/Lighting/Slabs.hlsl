// Lights a layered material, shading model 12, as the weighted sum of its NUM_SLABS slabs. Each slab is a DefaultLit surface.
#pragma once

#include "Energy.hlsl"

struct FSlab
{
    FGBufferData Surface;
    // The amount by which the slab's reflectance at grazing angles exceeds that which DefaultLit would give it.
    float3 ExtraF90;
    // The fraction of the slab's own reflection that reaches the eye.
    float3 Weight;
};

// The slabs of the pixel that is being shaded, from the top down. No G-buffer could hold them, so they are lit as they are drawn.
static FSlab Slabs[NUM_SLABS];

// Returns the fraction of the light that a slab's lobe reflects towards the eye.
float3 GetSlabAlbedo(FSlab Slab, float3 V)
{
    float NoV = saturate(dot(Slab.Surface.WorldNormal, V));
    return GetLobeAlbedo(Slab.Surface.SpecularColor, Slab.Surface.Roughness, NoV, GetSurfaceF90(Slab.Surface)) + Slab.ExtraF90 * GetLobeWeights(Slab.Surface.Roughness, NoV).y;
}

// Returns the glossy slabs as one lobe, for G-buffer D to pass to the screen-space reflections: the square root of their albedo, and their
// mean roughness.
float4 EncodeGlossySlabs(float3 V)
{
    float4 Sum = 0;
    [unroll]
    for (int i = 0; i < NUM_SLABS; i++)
    {
        float3 Albedo = Slabs[i].Surface.Roughness < MAX_MIRROR_ROUGHNESS ? Slabs[i].Weight * GetSlabAlbedo(Slabs[i], V) : 0;
        Sum += float4(Albedo, Max3(Albedo) * Slabs[i].Surface.Roughness);
    }
    return Max3(Sum.rgb) > 0 ? saturate(float4(sqrt(Sum.rgb), Sum.a / Max3(Sum.rgb))) : float4(0, 0, 0, 1);
}

float3 GetSlabsDiffuseAlbedo()
{
    float3 Sum = 0;
    [unroll]
    for (int i = 0; i < NUM_SLABS; i++)
    {
        Sum += Slabs[i].Weight * Slabs[i].Surface.DiffuseColor;
    }
    return Sum;
}

// The light's cosine was taken for the normal N, so each slab corrects it for its own.
FDirectLighting SlabsBxDF(float3 N, float3 V, FLightSample Light)
{
    FDirectLighting Sum = (FDirectLighting)0;
    [unroll]
    for (int i = 0; i < NUM_SLABS; i++)
    {
        FGBufferData Surface = Slabs[i].Surface;
        FLightSample Own = Light;
        Own.NoL = saturate(Light.NoL + dot(Surface.WorldNormal - N, Light.L));
        FDirectLighting Lighting = DefaultLitBxDF(Surface, V, Own);
        if (any(Slabs[i].ExtraF90 != 0))
        {
            // A lobe is linear in F0 and F90, so this difference of two lobes is the part that F90 weighs.
            float3 Grazing = 2 * SpecularGGX(Surface.Roughness, 0.5, Surface.WorldNormal, V, Own) - SpecularGGX(Surface.Roughness, 1, Surface.WorldNormal, V, Own);
            if (Surface.Anisotropy != 0)
            {
                Grazing = GetIlluminance(Own) * (AnisotropicLobe(Surface, Surface.WorldNormal, V, Own) * Pow5(1 - MakeBxDFContext(Surface.WorldNormal, V, Own.L).VoH));
            }
            Lighting.Specular = max(Lighting.Specular + Slabs[i].ExtraF90 * Grazing, 0);
        }
        Sum.Diffuse += Slabs[i].Weight * Lighting.Diffuse;
        Sum.Specular += Slabs[i].Weight * Lighting.Specular;
    }
    return Sum;
}
