// Microfacet BRDF terms. N, V, L and H are the unit normal, view, light and half vectors, and a2 is roughness to the
// fourth power.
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

// Computes the dot products without forming H, since the length of V + L follows from dot(V, L).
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

// The GGX normal distribution (Walter et al. 2007, "Microfacet Models for Refraction through Rough Surfaces").
float D_GGX(float a2, float NoH)
{
    float d = (NoH * a2 - NoH) * NoH + 1;
    return a2 / (PI * d * d);
}

// The height-correlated Smith visibility term (Heitz 2014, "Understanding the Masking-Shadowing Function"), with its
// square roots approximated linearly.
float Vis_SmithJointApprox(float a2, float NoV, float NoL)
{
    float a = sqrt(a2);
    return 0.5 * rcp(NoL * (NoV * (1 - a) + a) + NoV * (NoL * (1 - a) + a));
}

// The exact height-correlated Smith visibility term for GGX.
float Vis_SmithHeightCorrelated(float a2, float NoV, float NoL)
{
    return 0.5 * rcp(NoL * sqrt(lerp(NoV * NoV, 1, a2)) + NoV * sqrt(lerp(NoL * NoL, 1, a2)));
}

// Returns the lobe's widths along the tangent and across it (Kulla and Conty 2017, "Revisiting Physically Based Shading
// at Imageworks").
float2 GetAnisotropicRoughness(float Alpha, float Anisotropy)
{
    return max(Alpha * float2(1 + Anisotropy, 1 - Anisotropy), 0.001);
}

// The anisotropic GGX distribution (Burley 2012, "Physically-Based Shading at Disney"). H is in tangent space.
float D_GGXaniso(float2 a, float3 H)
{
    float3 Scaled = float3(H.xy / a, H.z);
    return rcp(PI * a.x * a.y * Pow2(dot(Scaled, Scaled)));
}

float Vis_SmithJointAniso(float2 a, float3 V, float3 L)
{
    return 0.5 * rcp(L.z * length(float3(a * V.xy, V.z)) + V.z * length(float3(a * L.xy, L.z)));
}

// Bends the normal so that one environment lookup approximates an anisotropic lobe (McAuley 2015, "Rendering the World
// of Far Cry 4").
float3 GetAnisotropicNormal(float3 N, float3 Tangent, float3 V, float Anisotropy, float Roughness)
{
    float3 Grain = Anisotropy >= 0 ? normalize(cross(N, Tangent)) : Tangent;
    return NormalizeOr(lerp(N, cross(cross(Grain, V), Grain), abs(Anisotropy) * saturate(5 * Roughness)), N);
}

// An inverted GGX distribution, for fibres that stand up from the surface (after Ashikhmin and Premoze 2007,
// "Distribution-based BRDFs").
float D_InvGGX(float a2, float NoH)
{
    return (1 + 4 * Pow2(a2 / ((1 - a2) * NoH * NoH + a2))) / (PI * (1 + 4 * a2));
}

// The visibility term for cloth (Neubelt and Pettineo 2013, "Crafting a Next-Gen Material Pipeline for The Order:
// 1886").
float Vis_Cloth(float NoV, float NoL)
{
    return rcp(4 * (NoL + NoV - NoL * NoV));
}

// Disney's diffuse term, with retroreflection at grazing angles (Burley 2012, "Physically-Based Shading at Disney").
float3 Diffuse_Burley(float3 DiffuseColor, float Roughness, float NoV, float NoL, float VoH)
{
    float Retro = 2 * Roughness * VoH * VoH - 0.5;
    return Diffuse_Lambert(DiffuseColor) * ((1 + Retro * Pow5(1 - NoV)) * (1 + Retro * Pow5(1 - NoL)));
}

// Schlick's approximation of Fresnel reflectance (Schlick 1994, "An Inexpensive BRDF Model for Physically-based
// Rendering").
float3 F_Schlick(float3 SpecularColor, float VoH)
{
    float k = Pow5(1 - VoH);
#if PHYSICAL_SHADING
    return k + (1 - k) * SpecularColor;
#else
    return F0ToMicroOcclusion(SpecularColor.g) * k + (1 - k) * SpecularColor;
#endif
}

// The BRDF factor of the split-sum approximation for image-based lighting (Karis 2013, "Real Shading in Unreal Engine
// 4").
float3 EnvBRDF(float3 SpecularColor, float2 ScaleAndBias)
{
    return SpecularColor * ScaleAndBias.x + F0ToMicroOcclusion(SpecularColor.g) * ScaleAndBias.y;
}

// Folds the specular colour into the diffuse one. The factor 0.45 is about the albedo of the specular lobe at a
// roughness of 1.
void EnvBRDFApproxFullyRough(inout float3 DiffuseColor, inout float3 SpecularColor)
{
    DiffuseColor = DiffuseColor + SpecularColor * 0.45;
    SpecularColor = 0;
}
