// Turns the layers of a material into weighted slabs. What a slab neither reflects nor scatters goes on to the one below, which is
// the albedo scaling of Kelemen and Szirmay-Kalos 2001, "A Microfacet Based Coupled Specular-Matte BRDF Model".
#pragma once

#include "../Lighting/Slabs.hlsl"
#include "FillGBuffer.hlsl"

// Returns a slab without its weight. Through is the fraction of the light that passes it, down and up again.
FSlab MakeSlab(FMaterialPixelParameters Parameters, FPixelMaterialInputs Inputs, float3 N, out float3 Through)
{
    FGBufferData Surface = (FGBufferData)0;
    Surface.ShadingModelID = SHADINGMODELID_DEFAULT_LIT;
    Surface.WorldNormal = N;
    Surface.BaseColor = saturate(Inputs.BaseColor);
    Surface.Metallic = saturate(Inputs.Metallic);
    Surface.Specular = saturate(Inputs.Specular);
    Surface.Roughness = saturate(Inputs.Roughness);
#if MATERIAL_SETS_ANISOTROPY && !MATERIAL_FULLY_ROUGH && !MOBILE_SHADING
    SetAnisotropy(Parameters, Inputs, Surface);
#endif
#if MATERIAL_CURVATURE_TO_ROUGHNESS
    Surface.Roughness = max(Surface.Roughness, NormalCurvatureToRoughness(Parameters.WorldNormal));
#endif
    Surface.SpecularColor = Inputs.SpecularColor.g >= 0 ? saturate(Inputs.SpecularColor) : ComputeF0(Surface.Specular, Surface.BaseColor, Surface.Metallic);
    Surface.DiffuseColor = ComputeDiffuseAlbedo(Surface.BaseColor, Surface.Metallic) * saturate(Inputs.Opacity);
    if (IsFullyRough(Surface))
    {
        EnvBRDFApproxFullyRough(Surface.DiffuseColor, Surface.SpecularColor);
    }

    float NoV = saturate(dot(N, Parameters.CameraVector));
    float2 Weights = GetLobeWeights(Surface.Roughness, NoV);
#if PHYSICAL_SHADING
    float OwnF90 = GetSurfaceF90(Surface);
    float Entering = GetShareUnderSpecular(Surface, Weights);
#else
    float OwnF90 = F0ToMicroOcclusion(Surface.SpecularColor.g);
    float Entering = 1 - Max3(EnvBRDF(Surface.SpecularColor, Weights));
#endif
    FSlab Slab;
    Slab.ExtraF90 = Inputs.F90.g >= 0 && !IsFullyRough(Surface) ? saturate(Inputs.F90) - OwnF90 : 0;
    Slab.Weight = 1;
    // A higher F90 reflects light that would otherwise have entered.
    float Kept = saturate(1 - max(Max3(Slab.ExtraF90), 0) * Weights.y / max(Entering, 1e-6));
    Surface.DiffuseColor *= Kept;
    ConserveEnergy(Surface, Parameters.CameraVector);
    Slab.Surface = Surface;
    Through = saturate(Entering) * Kept * (1 - Surface.Metallic) * (1 - saturate(Inputs.Opacity)) * saturate(Inputs.Transmittance);
    return Slab;
}

// Fills Slabs. Coverage is the fraction of the pixel that any of them covers, by which their weights are normalised.
void StackSlabs(FMaterialPixelParameters Parameters, float Coverage)
{
    FPixelMaterialInputs Layers[NUM_SLABS];
    int Count = 0;
#define RUN_SLAB(Function) Layers[Count] = GetDefaultMaterialInputs(); Function(Parameters, Layers[Count]); Count++;
    MATERIAL_LAYERS(RUN_SLAB)

    float3 Reaching = rcp(max(Coverage, 1e-6));
    [unroll]
    for (int i = 0; i < NUM_SLABS; i++)
    {
        float3 N = GetMaterialDirection(Parameters, Layers[i].Normal);
#if RECEIVES_DECALS
        ApplyDecals(Parameters, Layers[i], N);
#endif
        float3 Through;
        Slabs[i] = MakeSlab(Parameters, Layers[i], N, Through);
        FVerticalLayeringInfo Info = GetVerticalLayeringInfo(saturate(Layers[i].Coverage), 1);
        Slabs[i].Weight = Reaching * Info.SurfaceTop;
        Reaching *= Info.SurfaceBottom + Info.TransmittanceTopAndBottom * Through;
    }
}
