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

// Kulla and Conty 2017, "Revisiting Physically Based Shading at Imageworks": the widths along the tangent and across it.
float2 GetAnisotropicRoughness(float Alpha, float Anisotropy)
{
    return max(Alpha * float2(1 + Anisotropy, 1 - Anisotropy), 0.001);
}

// Burley 2012, "Physically-Based Shading at Disney". Vectors are in the frame of the tangent, bitangent and normal.
float D_GGXaniso(float2 a, float3 H)
{
    float3 Scaled = float3(H.xy / a, H.z);
    return rcp(PI * a.x * a.y * Pow2(dot(Scaled, Scaled)));
}

float Vis_SmithJointAniso(float2 a, float3 V, float3 L)
{
    return 0.5 * rcp(L.z * length(float3(a * V.xy, V.z)) + V.z * length(float3(a * L.xy, L.z)));
}

// McAuley 2015, "Rendering the World of Far Cry 4": the normal whose mirror image stands for a stretched lobe.
float3 GetAnisotropicNormal(float3 N, float3 Tangent, float3 V, float Anisotropy, float Roughness)
{
    float3 Grain = Anisotropy >= 0 ? normalize(cross(N, Tangent)) : Tangent;
    return NormalizeOr(lerp(N, cross(cross(Grain, V), Grain), abs(Anisotropy) * saturate(5 * Roughness)), N);
}

// Ashikhmin and Premoze 2007, "Distribution-based BRDFs": fibres that stand up from the surface.
float D_InvGGX(float a2, float NoH)
{
    return (1 + 4 * Pow2(a2 / ((1 - a2) * NoH * NoH + a2))) / (PI * (1 + 4 * a2));
}

// Neubelt and Pettineo 2013, "Crafting a Next-Gen Material Pipeline for The Order: 1886".
float Vis_Cloth(float NoV, float NoL)
{
    return rcp(4 * (NoL + NoV - NoL * NoV));
}

// Burley 2012.
float3 Diffuse_Burley(float3 DiffuseColor, float Roughness, float NoV, float NoL, float VoH)
{
    float Retro = 2 * Roughness * VoH * VoH - 0.5;
    return Diffuse_Lambert(DiffuseColor) * ((1 + Retro * Pow5(1 - NoV)) * (1 + Retro * Pow5(1 - NoL)));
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
