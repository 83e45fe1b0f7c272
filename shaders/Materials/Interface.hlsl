// The material interface: the parameters that a material receives, and the inputs that it sets. Lengths here are in
// metres. docs/materials.md describes each field.
#pragma once

#include "../Library/ShadingCommon.hlsl"

#define MAX_TEX_COORDS 4

struct FMaterialPixelParameters
{
    float2 TexCoords[MAX_TEX_COORDS];
    float4 VertexColor;
    // The rows are the tangent, the bitangent and the normal of the surface's front side.
    float3x3 TangentToWorld;
    // This is -1 on the back of a two-sided surface, and otherwise 1.
    float TwoSidedSign;
    // The mesh's interpolated normal, flipped to the side that is seen.
    float3 WorldNormal;
    float3 WorldPosition;
    float3 LocalPosition;
    float3 CameraVector;
    float2 PixelPosition;
    float PixelDepth;
    float3 ObjectPosition;
    float ObjectRadius;
    float Time;
    // The ambient occlusion from the lightmap. It is 1 where nothing occludes, and where there is no lightmap.
    float PrecomputedAO;
};

// The outputs of a material. Directions are in tangent space.
struct FPixelMaterialInputs
{
    float3 BaseColor;
    float Metallic;
    float Specular;
    // Unless it is negative, this replaces the F0 that BaseColor, Metallic and Specular would give.
    float3 SpecularColor;
    float Roughness;
    float Anisotropy;
    float3 Tangent;
    float3 Normal;
    float3 SecondNormal;
    float3 BentNormal;
    float3 EmissiveColor;
    float Opacity;
    float OpacityMask;
    float OpacityMaskClipValue;
    float Coverage;
    float AmbientOcclusion;
    float3 SubsurfaceColor;
    float4 CustomData;
    float Transmission;
    // The index of refraction.
    float Refraction;
    float Thickness;
    // The coefficients of absorption and scattering, per metre.
    float3 Absorption;
    float3 Scattering;
    float ScatteringAnisotropy;
    float3 Transmittance;
    float3 WorldPositionOffset;
    float Displacement;
    float PixelDepthOffset;
    int ShadingModel;
    // With SpecularColor, this is a non-metal's reflectance at grazing angles. Only physical shading reads it.
    float GrazingSpecular;
    // Unless it is negative, cloth is glTF's sheen, with this roughness and with SubsurfaceColor as its colour.
    float SheenRoughness;
    // Unless it is negative, foliage transmits this fraction of its diffuse light evenly, tinted by SubsurfaceColor.
    float DiffuseTransmission;
    // The spread of the index of refraction between colours, as 20 over the Abbe number.
    float Dispersion;
    // Unless it is negative, this is a slab's reflectance at grazing angles.
    float3 F90;
};

FPixelMaterialInputs GetDefaultMaterialInputs()
{
    FPixelMaterialInputs Inputs = (FPixelMaterialInputs)0;
    Inputs.Specular = 0.5;
    Inputs.SpecularColor = -1;
    Inputs.Roughness = 0.5;
    Inputs.Tangent = float3(1, 0, 0);
    Inputs.Normal = float3(0, 0, 1);
    Inputs.SecondNormal = float3(0, 0, 1);
    Inputs.BentNormal = float3(0, 0, 1);
    Inputs.Opacity = 1;
    Inputs.OpacityMask = 1;
    Inputs.OpacityMaskClipValue = 0.3333;
    Inputs.Coverage = 1;
    Inputs.AmbientOcclusion = 1;
    Inputs.SubsurfaceColor = 1;
    Inputs.CustomData.x = 1;
    Inputs.Refraction = 1.5;
    Inputs.Transmittance = 1;
    Inputs.GrazingSpecular = 1;
    Inputs.SheenRoughness = -1;
    Inputs.F90 = -1;
    Inputs.DiffuseTransmission = -1;
    Inputs.ShadingModel = SHADINGMODELID_DEFAULT_LIT;
    return Inputs;
}

float3 TangentToWorld(FMaterialPixelParameters Parameters, float3 Direction)
{
    return normalize(mul(Direction, Parameters.TangentToWorld)) * Parameters.TwoSidedSign;
}

// Transforms a world direction to tangent space. An interpolated frame is not exactly orthonormal, so this uses its
// true inverse, from the cofactors.
float3 WorldToTangent(FMaterialPixelParameters Parameters, float3 Direction)
{
    float3x3 m = Parameters.TangentToWorld;
    float3x3 Cofactors = float3x3(cross(m[1], m[2]), cross(m[2], m[0]), cross(m[0], m[1]));
    return normalize(mul(Cofactors, Direction) / dot(m[0], Cofactors[0])) * Parameters.TwoSidedSign;
}

// Returns the tangent-space normal of a bump map, whose Height is in metres (Mikkelsen 2010, "Bump Mapping
// Unparametrized Surfaces on the GPU").
float3 HeightToNormal(FMaterialPixelParameters Parameters, float Height)
{
    float3 N = Parameters.WorldNormal;
    float3 Right = ddx(Parameters.WorldPosition);
    float3 AcrossX = cross(ddy(Parameters.WorldPosition), N);
    float3 AcrossY = cross(N, Right);
    float Area = dot(Right, AcrossX);
    return WorldToTangent(Parameters, Area != 0 ? N - (ddx(Height) * AcrossX + ddy(Height) * AcrossY) / Area : N);
}

// Returns a factor that rises from Base, where the surface faces the eye, to 1 at its silhouette.
float Fresnel(FMaterialPixelParameters Parameters, float Exponent = 5, float Base = 0.04)
{
    return lerp(Base, 1, pow(max(1 - saturate(dot(Parameters.WorldNormal, Parameters.CameraVector)), 1e-30), Exponent));
}

#if ADAPTIVE_SAMPLING
cbuffer PlanKind
{
    int IsResampledPlan;
};
#endif

// Samples a texture with the scene's anisotropic filtering. It takes several probes along the major axis of the pixel's
// footprint, each as wide as the minor axis (McCormack et al. 1999, "Feline").
float4 Texture2DSample(Texture2D Map, SamplerState Filter, float2 UV)
{
#if MAX_ANISOTROPY > 1
    float2 Size;
    Map.GetDimensions(Size.x, Size.y);
    float2 Right = ddx(UV), Down = ddy(UV);
    float2 a = Right * Size, b = Down * Size;
    // The footprint is an ellipse, whose axes are the square roots of the eigenvalues of the derivatives' Gram matrix.
    float Mean = 0.5 * (dot(a, a) + dot(b, b));
    float Skew = 0.5 * (dot(a, a) - dot(b, b));
    float Gap = length(float2(Skew, dot(a, b)));
    float Long = sqrt(Mean + Gap);
    float Short = max(max(sqrt(max(Mean - Gap, 0)), Long / MAX_ANISOTROPY), 1);
    float2 OnScreen = Skew >= 0 ? float2(Skew + Gap, dot(a, b)) : float2(dot(a, b), Gap - Skew);
    float2 Axis = (OnScreen.x * Right + OnScreen.y * Down) * rsqrt(max(dot(OnScreen, OnScreen), 1e-30));

    // The last pair of probes fades in, so that the result does not jump as their number changes.
    float Probes = clamp(Long / Short, 1, MAX_ANISOTROPY);
    float Level = log2(Short);
    float4 Sum = Map.SampleLevel(Filter, UV, Level);
    for (float Step = 1; 2 * Step - 1 < Probes; Step++)
    {
        float Share = min(0.5 * (Probes + 1) - Step, 1);
        float2 Offset = Axis * ((Step - 0.5 + 0.5 * Share) / Probes);
        Sum += Share * (Map.SampleLevel(Filter, UV + Offset, Level) + Map.SampleLevel(Filter, UV - Offset, Level));
    }
    return Sum / Probes;
#elif ADAPTIVE_SAMPLING
    // A pixel's centre often stands alone, so it must see every texel of a thin line. The further samples are averaged,
    // which filters the texture again, so they read a much sharper level.
    return Map.SampleBias(Filter, UV, IsResampledPlan ? -3 : -1);
#elif defined(TEXTURE_MIP_BIAS)
    // Antialiasing averages several samples of each pixel, which filters the texture again, so a sharper level is read.
    return Map.SampleBias(Filter, UV, TEXTURE_MIP_BIAS);
#else
    return Map.Sample(Filter, UV);
#endif
}

float3 GetMaterialF0(FPixelMaterialInputs Inputs)
{
    return Inputs.SpecularColor.g >= 0 ? Inputs.SpecularColor : ComputeF0(Inputs.Specular, Inputs.BaseColor, Inputs.Metallic);
}

// Blends one material over another by the fractions of the surface that they cover.
FPixelMaterialInputs LayerMaterials(FPixelMaterialInputs Top, FPixelMaterialInputs Bottom)
{
    FVerticalLayeringInfo Layers = GetVerticalLayeringInfo(saturate(Top.Coverage), saturate(Bottom.Coverage));
    float t = saturate(Layers.SurfaceTop / Layers.Coverage);
    // A pixel has only one shading model. If the layers' models differ, the inputs that belong to a model switch at 50%
    // and do not blend.
    float Own = Top.ShadingModel == Bottom.ShadingModel ? t : t >= 0.5 ? 1.0 : 0.0;

    FPixelMaterialInputs Inputs;
    Inputs.BaseColor = lerp(Bottom.BaseColor, Top.BaseColor, t);
    Inputs.Metallic = lerp(Bottom.Metallic, Top.Metallic, t);
    Inputs.Specular = lerp(Bottom.Specular, Top.Specular, t);
    Inputs.SpecularColor = lerp(GetMaterialF0(Bottom), GetMaterialF0(Top), t);
    Inputs.Roughness = lerp(Bottom.Roughness, Top.Roughness, t);
    Inputs.Anisotropy = lerp(Bottom.Anisotropy, Top.Anisotropy, t);
    Inputs.Tangent = lerp(Bottom.Tangent, Top.Tangent, t);
    Inputs.Normal = lerp(Bottom.Normal, Top.Normal, t);
    Inputs.SecondNormal = lerp(Bottom.SecondNormal, Top.SecondNormal, Own);
    Inputs.BentNormal = lerp(Bottom.BentNormal, Top.BentNormal, t);
    Inputs.EmissiveColor = lerp(Bottom.EmissiveColor, Top.EmissiveColor, t);
    Inputs.Opacity = lerp(Bottom.Opacity, Top.Opacity, Own);
    Inputs.OpacityMask = lerp(Bottom.OpacityMask, Top.OpacityMask, t);
    Inputs.OpacityMaskClipValue = lerp(Bottom.OpacityMaskClipValue, Top.OpacityMaskClipValue, t);
    Inputs.Coverage = Layers.Coverage;
    Inputs.AmbientOcclusion = lerp(Bottom.AmbientOcclusion, Top.AmbientOcclusion, t);
    Inputs.SubsurfaceColor = lerp(Bottom.SubsurfaceColor, Top.SubsurfaceColor, Own);
    Inputs.CustomData = lerp(Bottom.CustomData, Top.CustomData, Own);
    Inputs.Transmission = lerp(Bottom.Transmission, Top.Transmission, t);
    Inputs.Refraction = lerp(Bottom.Refraction, Top.Refraction, t);
    Inputs.Thickness = lerp(Bottom.Thickness, Top.Thickness, t);
    Inputs.Absorption = lerp(Bottom.Absorption, Top.Absorption, t);
    Inputs.Scattering = lerp(Bottom.Scattering, Top.Scattering, Own);
    Inputs.ScatteringAnisotropy = lerp(Bottom.ScatteringAnisotropy, Top.ScatteringAnisotropy, Own);
    Inputs.Transmittance = lerp(Bottom.Transmittance, Top.Transmittance, Own);
    Inputs.WorldPositionOffset = lerp(Bottom.WorldPositionOffset, Top.WorldPositionOffset, t);
    Inputs.Displacement = lerp(Bottom.Displacement, Top.Displacement, t);
    Inputs.PixelDepthOffset = lerp(Bottom.PixelDepthOffset, Top.PixelDepthOffset, t);
    Inputs.GrazingSpecular = lerp(Bottom.GrazingSpecular, Top.GrazingSpecular, t);
    Inputs.SheenRoughness = t >= 0.5 ? Top.SheenRoughness : Bottom.SheenRoughness;
    Inputs.DiffuseTransmission = t >= 0.5 ? Top.DiffuseTransmission : Bottom.DiffuseTransmission;
    Inputs.Dispersion = lerp(Bottom.Dispersion, Top.Dispersion, t);
    Inputs.F90 = t >= 0.5 ? Top.F90 : Bottom.F90;
    Inputs.ShadingModel = t >= 0.5 ? Top.ShadingModel : Bottom.ShadingModel;
    return Inputs;
}
