#pragma once

#include "BRDF.hlsl"
#include "GBuffer.hlsl"

// Below this, the highlight of a point source is too thin to land on any pixel.
static const float MIN_DIRECT_ROUGHNESS = 0.02;

struct FDirectLighting
{
    float3 Diffuse;
    float3 Specular;
};

FDirectLighting DefaultLitBxDF(FGBufferData GBuffer, float3 V, float3 L, float Falloff)
{
    BxDFContext Context = MakeBxDFContext(GBuffer.WorldNormal, V, L);
    float NoL = saturate(Context.NoL);
    float NoV = saturate(abs(Context.NoV) + 1e-5);
    float a2 = Pow4(max(GBuffer.Roughness, MIN_DIRECT_ROUGHNESS));
    float Weight = Falloff * NoL;

    FDirectLighting Lighting;
    Lighting.Diffuse = Weight * Diffuse_Lambert(GBuffer.DiffuseColor);
    Lighting.Specular = Weight * ((D_GGX(a2, Context.NoH) * Vis_SmithJointApprox(a2, NoV, NoL)) * F_Schlick(GBuffer.SpecularColor, Context.VoH));
    return Lighting;
}

FDirectLighting IntegrateBxDF(FGBufferData GBuffer, float3 V, float3 L, float Falloff)
{
    return DefaultLitBxDF(GBuffer, V, L, Falloff);
}
