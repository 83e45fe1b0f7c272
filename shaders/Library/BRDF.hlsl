// N, V, L and H are the unit normal, to-eye, to-light and half vectors; a2 is roughness to the fourth.
#pragma once

#include "ShadingCommon.hlsl"

struct BxDFContext
{
    float NoV;
    float NoL;
    float VoL;
    float NoH;
    float VoH;
};

// H itself is never formed: |V + L| follows from V.L.
BxDFContext MakeBxDFContext(float3 N, float3 V, float3 L)
{
    BxDFContext Context;
    Context.NoV = dot(N, V);
    Context.NoL = dot(N, L);
    Context.VoL = dot(V, L);
    float HalfScale = rsqrt(2 + 2 * Context.VoL);
    Context.NoH = saturate((Context.NoL + Context.NoV) * HalfScale);
    Context.VoH = saturate((1 + Context.VoL) * HalfScale);
    return Context;
}

float3 Diffuse_Lambert(float3 DiffuseColor)
{
    return DiffuseColor * (1 / PI);
}

// Walter et al. 2007, "Microfacet Models for Refraction through Rough Surfaces".
float D_GGX(float a2, float NoH)
{
    float d = (NoH * a2 - NoH) * NoH + 1;
    return a2 / (PI * d * d);
}

// Heitz 2014, "Understanding the Masking-Shadowing Function", with its square roots made linear.
float Vis_SmithJointApprox(float a2, float NoV, float NoL)
{
    float a = sqrt(a2);
    return 0.5 * rcp(NoL * (NoV * (1 - a) + a) + NoV * (NoL * (1 - a) + a));
}

// Schlick 1994, "An Inexpensive BRDF Model for Physically-based Rendering".
float3 F_Schlick(float3 SpecularColor, float VoH)
{
    float k = Pow5(1 - VoH);
    return F0ToMicroOcclusion(SpecularColor.g) * k + (1 - k) * SpecularColor;
}

// Karis 2013, "Real Shading in Unreal Engine 4": the second factor of the split sum.
float3 EnvBRDF(float3 SpecularColor, float2 ScaleAndBias)
{
    return SpecularColor * ScaleAndBias.x + F0ToMicroOcclusion(SpecularColor.g) * ScaleAndBias.y;
}

void EnvBRDFApproxFullyRough(inout float3 DiffuseColor, inout float3 SpecularColor)
{
    DiffuseColor = DiffuseColor + SpecularColor * 0.45;
    SpecularColor = 0 * SpecularColor;
}
