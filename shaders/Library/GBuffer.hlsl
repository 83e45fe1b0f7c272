// A: normal and per-object bits (RGB10A2). B: metallic, specular, roughness, shading model and flags (RGBA8).
// C: base colour and occlusion (sRGB).
#pragma once

#include "ShadingCommon.hlsl"

struct FGBufferData
{
    float3 WorldNormal;
    float3 BaseColor;
    float3 DiffuseColor;
    float3 SpecularColor;
    float Metallic;
    float Specular;
    float Roughness;
    float GBufferAO;
    float PerObjectGBufferData;
    int ShadingModelID;
    int SelectiveOutputMask;
};

void DeriveGBufferColors(inout FGBufferData GBuffer)
{
    GBuffer.SpecularColor = ComputeF0(GBuffer.Specular, GBuffer.BaseColor, GBuffer.Metallic);
    GBuffer.DiffuseColor = ComputeDiffuseAlbedo(GBuffer.BaseColor, GBuffer.Metallic);
}

void EncodeGBuffer(FGBufferData GBuffer, out float4 A, out float4 B, out float4 C)
{
    A = 0;
    B = 0;
    C = 0;
    if (GBuffer.ShadingModelID != SHADINGMODELID_UNLIT)
    {
        A = float4(GBuffer.WorldNormal * 0.5 + 0.5, GBuffer.PerObjectGBufferData);
        B = float4(GBuffer.Metallic, GBuffer.Specular, GBuffer.Roughness, (GBuffer.ShadingModelID | GBuffer.SelectiveOutputMask) / 255.0);
        C = float4(GBuffer.BaseColor, GBuffer.GBufferAO);
    }
}

FGBufferData DecodeGBufferData(float4 A, float4 B, float4 C)
{
    FGBufferData GBuffer = (FGBufferData)0;
    int ModelAndFlags = (int)(B.a * 255 + 0.5);
    GBuffer.ShadingModelID = ModelAndFlags & SHADINGMODELID_MASK;
    GBuffer.SelectiveOutputMask = ModelAndFlags & ~SHADINGMODELID_MASK;
    GBuffer.WorldNormal = normalize(A.xyz * 2 - 1);
    GBuffer.PerObjectGBufferData = A.a;
    GBuffer.Metallic = B.r;
    GBuffer.Specular = B.g;
    GBuffer.Roughness = B.b;
    GBuffer.BaseColor = C.rgb;
    GBuffer.GBufferAO = C.a;
    DeriveGBufferColors(GBuffer);
    return GBuffer;
}

// The change in normalised device coordinates since the last frame, for RG16. A stored 0 means "not written".
float2 EncodeVelocity(float2 Velocity) { return clamp(Velocity, -2, 2) * 0.2495 + 32767.0 / 65535; }
float2 DecodeVelocity(float2 Stored) { return (round(Stored * 65535) - 32767) / (0.2495 * 65535); }
