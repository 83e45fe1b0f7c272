// What a material is given, and what it sets. A material defines CalcPixelMaterialInputs.
#pragma once

#include "Interpolants.hlsl"

#define MAX_TEX_COORDS 4

struct FMaterialPixelParameters
{
    float2 TexCoords[MAX_TEX_COORDS];
    float4 VertexColor;
    // The rows are the tangent, the bitangent and the normal.
    float3x3 TangentToWorld;
    // -1 on the back of a two-sided surface.
    float TwoSidedSign;
};

struct FPixelMaterialInputs
{
    float3 BaseColor;
    float Metallic;
    float Specular;
    float Roughness;
    // In tangent space.
    float3 Normal;
    float3 EmissiveColor;
    float AmbientOcclusion;
    // A masked material keeps the pixels where this reaches the clip value.
    float OpacityMask;
    float OpacityMaskClipValue;
};

FMaterialPixelParameters GetMaterialPixelParameters(FVertexFactoryInterpolants Interpolants, bool IsFrontFace)
{
    FMaterialPixelParameters Parameters = (FMaterialPixelParameters)0;
    Parameters.VertexColor = 1;
    Parameters.TangentToWorld[2] = Interpolants.Normal;
    Parameters.TwoSidedSign = 1;
#if MATERIAL_TWO_SIDED
    Parameters.TwoSidedSign = IsFrontFace ? 1.0 : -1.0;
#endif
#if HAS_TANGENTS
    Parameters.TangentToWorld[0] = Interpolants.Tangent.xyz;
    Parameters.TangentToWorld[1] = cross(Interpolants.Normal, Interpolants.Tangent.xyz) * Interpolants.Tangent.w;
#endif
#if HAS_VERTEX_COLOR
    Parameters.VertexColor = Interpolants.Color;
#endif
#if NUM_TEX_COORDS
    [unroll]
    for (int i = 0; i < NUM_TEX_COORDS; i++)
    {
        Parameters.TexCoords[i] = Interpolants.TexCoords[i];
    }
#endif
    return Parameters;
}

FPixelMaterialInputs GetDefaultMaterialInputs()
{
    FPixelMaterialInputs Inputs = (FPixelMaterialInputs)0;
    Inputs.Specular = 0.5;
    Inputs.Roughness = 0.5;
    Inputs.Normal = float3(0, 0, 1);
    Inputs.AmbientOcclusion = 1;
    Inputs.OpacityMask = 1;
    Inputs.OpacityMaskClipValue = 0.3333;
    return Inputs;
}

float3 GetMaterialWorldNormal(FMaterialPixelParameters Parameters, FPixelMaterialInputs Inputs)
{
#if HAS_TANGENTS
    return normalize(mul(Inputs.Normal, Parameters.TangentToWorld)) * Parameters.TwoSidedSign;
#else
    return normalize(Parameters.TangentToWorld[2]) * Parameters.TwoSidedSign;
#endif
}

#include "Materials/MetallicRoughness.hlsl"
