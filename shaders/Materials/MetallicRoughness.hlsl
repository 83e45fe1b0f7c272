// The material of glTF 2.0. A texture is present if its coordinate set, such as BASE_COLOR_UV, is defined.
#pragma once

cbuffer Material
{
    float4 BaseColorFactor;
    float MetallicFactor;
    float RoughnessFactor;
    float3 EmissiveFactor;
    float NormalScale;
    float OcclusionStrength;
    float AlphaCutoff;
    float3x2 BaseColorTransform;
    float3x2 MetallicRoughnessTransform;
    float3x2 NormalTransform;
    float3x2 OcclusionTransform;
    float3x2 EmissiveTransform;
};

Texture2D BaseColorTexture;
SamplerState BaseColorSampler;
Texture2D MetallicRoughnessTexture;
SamplerState MetallicRoughnessSampler;
Texture2D NormalTexture;
SamplerState NormalSampler;
Texture2D OcclusionTexture;
SamplerState OcclusionSampler;
Texture2D EmissiveTexture;
SamplerState EmissiveSampler;

float2 TransformUV(float2 UV, float3x2 Transform)
{
#if HAS_TEXTURE_TRANSFORMS
    return mul(float3(UV, 1), Transform);
#else
    return UV;
#endif
}

void CalcPixelMaterialInputs(FMaterialPixelParameters Parameters, inout FPixelMaterialInputs Inputs)
{
    float4 Color = BaseColorFactor * Parameters.VertexColor;
#ifdef BASE_COLOR_UV
    Color *= BaseColorTexture.Sample(BaseColorSampler, TransformUV(Parameters.TexCoords[BASE_COLOR_UV], BaseColorTransform));
#endif
    Inputs.BaseColor = Color.rgb;
    Inputs.OpacityMask = Color.a;
    Inputs.OpacityMaskClipValue = AlphaCutoff;

    float3 Packed = 1;
#ifdef METALLIC_ROUGHNESS_UV
    Packed = MetallicRoughnessTexture.Sample(MetallicRoughnessSampler, TransformUV(Parameters.TexCoords[METALLIC_ROUGHNESS_UV], MetallicRoughnessTransform)).rgb;
#endif
    Inputs.Metallic = MetallicFactor * Packed.b;
    Inputs.Roughness = RoughnessFactor * Packed.g;

#if OCCLUSION_IS_PACKED
    Inputs.AmbientOcclusion = lerp(1, Packed.r, OcclusionStrength);
#elif defined(OCCLUSION_UV)
    float Occlusion = OcclusionTexture.Sample(OcclusionSampler, TransformUV(Parameters.TexCoords[OCCLUSION_UV], OcclusionTransform)).r;
    Inputs.AmbientOcclusion = lerp(1, Occlusion, OcclusionStrength);
#endif

#ifdef NORMAL_UV
    Inputs.Normal = NormalTexture.Sample(NormalSampler, TransformUV(Parameters.TexCoords[NORMAL_UV], NormalTransform)).rgb * 2 - 1;
    Inputs.Normal.xy *= NormalScale;
#endif

    Inputs.EmissiveColor = EmissiveFactor;
#ifdef EMISSIVE_UV
    Inputs.EmissiveColor *= EmissiveTexture.Sample(EmissiveSampler, TransformUV(Parameters.TexCoords[EMISSIVE_UV], EmissiveTransform)).rgb;
#endif
#if MATERIAL_SHADING_MODEL == SHADINGMODELID_UNLIT
    Inputs.EmissiveColor = Color.rgb;
#endif
}
