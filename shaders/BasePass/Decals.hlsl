// Decals are materials that are projected along the Y axis of a box. The macro DECAL_MATERIALS(Run) lists each
// material's function with its number, and DECAL_MATERIAL_COUNT is their count.
#pragma once

#include "../Materials/Interface.hlsl"

struct FDecal
{
    // Transforms the decal's box to a cube of side 1 that is centred on the origin.
    float4x3 WorldToDecal;
    float3 Right;
    float3 Up;
    // The number of its material, and the factors that multiply what that material computes.
    int Material;
    float4 Color;
    float3 Emissive;
    float Metallic;
    float Roughness;
};

StructuredBuffer<FDecal> Decals;

// Returns the parameters for a decal's material. Weight fades to 0 over the last tenth of the box at each end, and
// where the surface turns away from the projection and the image would smear.
FMaterialPixelParameters GetDecalParameters(FMaterialPixelParameters Parameters, FDecal Decal, out float Weight)
{
    float3 Local = mul(float4(Parameters.WorldPosition, 1), Decal.WorldToDecal);
    float3 N = Parameters.WorldNormal;
    Weight = all(abs(Local) <= 0.5) ? smoothstep(0.1, 0.3, dot(N, Decal.Up)) * saturate((0.5 - abs(Local.y)) * 10) : 0;
    float3 Tangent = NormalizeOr(Decal.Right - N * dot(N, Decal.Right), Decal.Right);
    Parameters.TangentToWorld = float3x3(Tangent, cross(N, Tangent), N);
    Parameters.TwoSidedSign = 1;
    Parameters.VertexColor = Decal.Color;
    Parameters.LocalPosition = Local;
    for (int i = 0; i < MAX_TEX_COORDS; i++)
    {
        Parameters.TexCoords[i] = Local.xz + 0.5;
    }
    return Parameters;
}

FPixelMaterialInputs GetDecalInputs(FMaterialPixelParameters Parameters, FDecal Decal)
{
    FPixelMaterialInputs Inputs = GetDefaultMaterialInputs();
#define RUN_DECAL_MATERIAL(Function, Number) \
    if (DECAL_MATERIAL_COUNT == 1 || Decal.Material == Number) \
    { \
        Function(Parameters, Inputs); \
    }
    DECAL_MATERIALS(RUN_DECAL_MATERIAL)
    Inputs.EmissiveColor *= Decal.Emissive;
    Inputs.Metallic *= Decal.Metallic;
    Inputs.Roughness *= Decal.Roughness;
    return Inputs;
}

float GetDecalShare(FPixelMaterialInputs Decal, float Weight) { return Decal.OpacityMask >= Decal.OpacityMaskClipValue ? Weight * saturate(Decal.Coverage) : 0; }

// Blends a decal into the surface's material. The decal's normal map adds to the surface's rather than replacing it.
void BlendDecal(FMaterialPixelParameters Parameters, FPixelMaterialInputs Decal, float Weight, inout FPixelMaterialInputs Inputs, inout float3 WorldNormal)
{
    if (Weight > 0)
    {
        float t = GetDecalShare(Decal, Weight);
        Inputs.SpecularColor = lerp(GetMaterialF0(Inputs), GetMaterialF0(Decal), t);
        Inputs.BaseColor = lerp(Inputs.BaseColor, Decal.BaseColor, t);
        Inputs.Metallic = lerp(Inputs.Metallic, Decal.Metallic, t);
        Inputs.Specular = lerp(Inputs.Specular, Decal.Specular, t);
        Inputs.Roughness = lerp(Inputs.Roughness, Decal.Roughness, t);
        Inputs.EmissiveColor = lerp(Inputs.EmissiveColor, Decal.EmissiveColor, t);
        WorldNormal = normalize(WorldNormal + t * (TangentToWorld(Parameters, Decal.Normal) - Parameters.WorldNormal));
    }
}

void ApplyDecals(FMaterialPixelParameters Surface, inout FPixelMaterialInputs Inputs, inout float3 WorldNormal)
{
    [loop]
    for (int Index = 0; Index < DECAL_COUNT; Index++)
    {
        float Weight;
        FMaterialPixelParameters Parameters = GetDecalParameters(Surface, Decals[Index], Weight);
        BlendDecal(Parameters, GetDecalInputs(Parameters, Decals[Index]), Weight, Inputs, WorldNormal);
    }
}
